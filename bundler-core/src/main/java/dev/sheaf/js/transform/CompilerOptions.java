package dev.sheaf.js.transform;

import dev.sheaf.api.Value;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads what TypeScript's {@code compilerOptions} say about the language of a file. */
public final class CompilerOptions {
  /** The edition that stands for {@code esnext}: nothing is newer. */
  public static final int NEWEST = 9999;

  private CompilerOptions() {}

  /** The edition that a target such as "ES6" or "es2020" names. ES5 is 5. */
  public static int edition(@Nullable String target, int fallback) {
    String name = target == null ? "" : target.toLowerCase(Locale.ROOT);
    return switch (name) {
      case "es3", "es5" -> 5;
      case "es6" -> 2015;
      case "es7" -> 2016;
      case "esnext", "latest" -> NEWEST;
      default ->
          name.length() == 6
                  && name.startsWith("es20")
                  && Character.isDigit(name.charAt(4))
                  && Character.isDigit(name.charAt(5))
              ? Integer.parseInt(name.substring(2))
              : fallback;
    };
  }

  /** The value of an option that TypeScript reads without regard to case, or "". */
  public static String word(Value options, String key) {
    return options.get(key).string("").toLowerCase(Locale.ROOT);
  }

  public static TypeScriptOptions typeScript(Value options, int edition) {
    TypeScriptOptions.UnusedImports unusedImports = TypeScriptOptions.UnusedImports.DROP;
    String notUsedAsValues = word(options, "importsNotUsedAsValues");
    if (options.get("verbatimModuleSyntax").bool(false)
        || options.get("preserveValueImports").bool(false)) {
      unusedImports = TypeScriptOptions.UnusedImports.KEEP;
    } else if (notUsedAsValues.equals("preserve") || notUsedAsValues.equals("error")) {
      unusedImports = TypeScriptOptions.UnusedImports.KEEP_STATEMENT;
    }
    boolean defines = options.get("useDefineForClassFields").bool(edition >= 2022);
    return new TypeScriptOptions(
        defines ? TypeScriptOptions.Fields.DEFINE : TypeScriptOptions.Fields.ASSIGN,
        unusedImports,
        options.get("experimentalDecorators").bool(false));
  }

  /**
   * The classic runtime for {@code "jsx": "react"} or a factory, and otherwise the automatic one.
   */
  public static JsxOptions jsx(Value options) {
    String mode = word(options, "jsx");
    boolean classic =
        mode.equals("react")
            || (!mode.startsWith("react-jsx") && options.get("jsxFactory").isPresent());
    String namespace = options.get("reactNamespace").string("React");
    return new JsxOptions(
        !classic,
        mode.equals("react-jsxdev"),
        options.get("jsxImportSource").string("react"),
        options.get("jsxFactory").string(namespace.concat(".createElement")),
        options.get("jsxFragmentFactory").string(namespace.concat(".Fragment")),
        true);
  }
}
