package dev.sheaf.loaders.style;

import dev.sheaf.api.Value;
import dev.sheaf.css.compile.LocalNames;
import dev.sheaf.css.compile.ModuleScoping;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.loader.LoaderCall;
import dev.sheaf.resolve.Resource;
import dev.sheaf.value.JsRegex;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code modules} option of {@code css-loader}, applied to one file. */
record CssModuleScoping(Mode mode, Value options, LoaderCall call, LocalNameTemplate template)
    implements ModuleScoping {

  /** Null if the file is no CSS module. */
  static @Nullable CssModuleScoping of(Value options, LoaderCall call) {
    Resource file = call.chain().plan().nominalResource();
    Value auto = options.get("auto");
    boolean icssByName = auto instanceof Value.Bool && LocalNames.isIcssFile(file.path());
    if (options.isFalse() || !(icssByName || isModule(auto, file))) {
      return null;
    }
    Value mode = options.get("mode");
    String word =
        (mode instanceof Value.Function chooses ? ask(chooses, file) : mode).string("local");
    String root =
        FilePaths.resolve(call.rootFolder(), options.get("localIdentContext").string("."));
    return new CssModuleScoping(
        icssByName ? Mode.ICSS : modeNamed(word),
        options,
        call,
        new LocalNameTemplate(options, file.path(), FilePaths.relative(root, file.path())));
  }

  private static boolean isModule(Value auto, Resource file) {
    if (auto instanceof Value.Regex pattern) {
      return JsRegex.of(pattern).test(file.path());
    }
    if (auto instanceof Value.Function decides) {
      return ask(decides, file).isTruthy();
    }
    return !auto.isPresent() || (auto.isTruthy() && LocalNames.isModuleFile(file.path()));
  }

  private static Value ask(Value.Function function, Resource file) {
    return function.call(Value.of(file.path()), Value.of(file.query()), Value.of(file.fragment()));
  }

  private static Mode modeNamed(String word) {
    return switch (word) {
      case "local" -> Mode.LOCAL;
      case "global" -> Mode.GLOBAL;
      case "pure" -> Mode.PURE;
      case "icss" -> Mode.ICSS;
      default ->
          throw new BuildFailure(
              "The modules.mode of css-loader must be local, global, pure or icss, not '"
                  + word
                  + "'");
    };
  }

  @Override
  public String scopedName(String localName) {
    if (options.get("getLocalIdent") instanceof Value.Function names) {
      Value settings =
          Value.dict()
              .put("context", options.get("localIdentContext").string(call.rootFolder()))
              .put("hashSalt", options.get("localIdentHashSalt"))
              .put("regExp", options.get("localIdentRegExp"))
              .build();
      Value chosen =
          names.call(
              ScriptContexts.of(call), Value.of(template.text()), Value.of(localName), settings);
      if (chosen instanceof Value.Str name) {
        return LocalNames.toClassName(name.value()).replace("[local]", localName);
      }
    }
    return template.expand(localName);
  }

  @Override
  public List<String> exportNames(String name) {
    List<String> names = byConvention(name);
    boolean clashes = options.get("namedExport").isTruthy() && names.contains("default");
    return clashes ? List.of("_default") : names;
  }

  private List<String> byConvention(String name) {
    Value convention = options.get("exportLocalsConvention");
    if (convention instanceof Value.Function converts) {
      return converts.call(Value.of(name)).strings();
    }
    return switch (convention.string("asIs")) {
      case "asIs", "as-is" -> List.of(name);
      case "camelCase", "camel-case" -> List.of(name, CamelCase.of(name));
      case "camelCaseOnly", "camel-case-only" -> List.of(CamelCase.of(name));
      case "dashes" -> List.of(name, CamelCase.ofDashes(name));
      case "dashesOnly", "dashes-only" -> List.of(CamelCase.ofDashes(name));
      default ->
          throw new BuildFailure(
              "css-loader has no exportLocalsConvention named '" + convention.string("") + "'");
    };
  }

  @Override
  public boolean exportsGlobals() {
    return options.get("exportGlobals").isTruthy();
  }
}
