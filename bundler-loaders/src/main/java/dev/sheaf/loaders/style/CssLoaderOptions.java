package dev.sheaf.loaders.style;

import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.loader.LoaderSetup;
import java.util.List;

/**
 * The options of {@code css-loader}, in the spelling of its newest version and with the defaults of
 * the project's.
 *
 * @param url {@code false}, a filter function, or anything else for all addresses
 * @param imports likewise, for {@code @import}
 * @param modules {@code false}, or the options of CSS modules
 * @param sourceMap undefined to follow {@code devtool}
 * @param minimize an option of version 0
 */
record CssLoaderOptions(
    int version,
    Value url,
    Value imports,
    Value modules,
    Value sourceMap,
    int importLoaders,
    boolean esModule,
    boolean minimize,
    String exportType) {

  private static final int NEWEST = 7;

  private static final List<String> MODULE_OPTIONS =
      List.of(
          "auto",
          "mode",
          "localIdentName",
          "localIdentContext",
          "localIdentHashSalt",
          "localIdentHashFunction",
          "localIdentHashDigest",
          "localIdentHashDigestLength",
          "hashStrategy",
          "localIdentRegExp",
          "getLocalIdent",
          "namedExport",
          "exportGlobals",
          "exportLocalsConvention",
          "exportOnlyLocals",
          "compileType",
          "context",
          "hashPrefix",
          "localIdentHashPrefix");

  static CssLoaderOptions read(LoaderSetup setup) {
    setup.supportOnly(
        "url",
        "import",
        "modules",
        "sourceMap",
        "importLoaders",
        "esModule",
        "exportType",
        // Those of versions 0 to 3.
        "module",
        "localIdentName",
        "localIdentRegExp",
        "getLocalIdent",
        "context",
        "hashPrefix",
        "camelCase",
        "localsConvention",
        "onlyLocals",
        "exportOnlyLocals",
        "minimize");
    int version = setup.majorVersion(NEWEST);
    Value.Dict options = setup.options();
    boolean esModule = options.get("esModule").bool(version >= 4);
    String exportType = options.get("exportType").string("array");
    if (!List.of("array", "string", "css-style-sheet").contains(exportType)) {
      throw new BuildFailure("The exportType of css-loader cannot be '" + exportType + "'");
    }
    boolean namedByDefault = !exportType.equals("array") || (version >= 7 && esModule);
    return new CssLoaderOptions(
        version,
        filter(options.get("url")),
        filter(options.get("import")),
        modules(setup, version, namedByDefault),
        options.get("sourceMap").or(version >= 4 ? Value.UNDEFINED : Value.FALSE),
        count(options.get("importLoaders")),
        esModule,
        options.get("minimize").isTruthy(),
        exportType);
  }

  boolean namedExport() {
    return modules.get("namedExport").isTruthy();
  }

  private static Value filter(Value option) {
    return option instanceof Value.Dict ? option.get("filter") : option;
  }

  /** A number, which a query spells as text. */
  private static int count(Value option) {
    if (option instanceof Value.Str text) {
      try {
        return Integer.parseInt(text.value());
      } catch (NumberFormatException notANumber) {
        throw new BuildFailure("The importLoaders of css-loader must be a number");
      }
    }
    return (int) option.number(option.isTruthy() ? 1 : 0);
  }

  private static Value modules(LoaderSetup setup, int version, boolean namedByDefault) {
    Value.Dict options = setup.options();
    Value given = options.get("modules").or(options.get("module"));
    for (String key : given.entries().keySet()) {
      if (!MODULE_OPTIONS.contains(key) && given.get(key).isPresent()) {
        throw new LoaderSetup.Declined("the option 'modules." + key + "'");
      }
    }
    if (version >= 4 && given.isFalse()) {
      return Value.FALSE;
    }
    boolean named = given.get("namedExport").bool(namedByDefault);
    Value onlyLocals = options.get("onlyLocals").or(options.get("exportOnlyLocals"));
    return Value.dict()
        .put("auto", given.isPresent() || version < 4 ? null : Value.TRUE)
        .put("mode", mode(given, version))
        .put("localIdentName", options.get("localIdentName"))
        .put("localIdentRegExp", options.get("localIdentRegExp"))
        .put("getLocalIdent", options.get("getLocalIdent"))
        .put("localIdentContext", given.get("context").or(options.get("context")))
        .put(
            "localIdentHashSalt",
            given
                .get("localIdentHashPrefix")
                .or(given.get("hashPrefix"))
                .or(options.get("hashPrefix")))
        .put("exportOnlyLocals", setup.subpath().contains("locals") ? Value.TRUE : onlyLocals)
        .put("exportLocalsConvention", convention(options, version, named))
        .put("namedExport", named)
        .build()
        .withAll(withoutAbsent(given));
  }

  private static Value withoutAbsent(Value options) {
    Value.DictBuilder present = Value.dict();
    for (String key : options.entries().keySet()) {
      present.put(key, options.get(key).isPresent() ? options.get(key) : null);
    }
    return present.build();
  }

  /** Before version 4, {@code :import} and {@code :export} work in every file. */
  private static String mode(Value modules, int version) {
    boolean icss = modules.get("compileType").string("").equals("icss");
    return icss || (version < 4 && !modules.isTruthy()) ? "icss" : modules.string("local");
  }

  private static Value convention(Value options, int version, boolean named) {
    Value camelCase = options.get("camelCase");
    if (camelCase.isTruthy()) {
      String kind = camelCase.string("camelCase");
      return Value.of(kind.equals("only") ? "camelCaseOnly" : kind);
    }
    boolean changesCase = version >= 7 ? !named : named;
    return options.get("localsConvention").or(Value.of(changesCase ? "camelCaseOnly" : "asIs"));
  }
}
