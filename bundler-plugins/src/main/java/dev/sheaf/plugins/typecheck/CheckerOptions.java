package dev.sheaf.plugins.typecheck;

import dev.sheaf.api.Compiler;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Logger;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.fs.Glob;
import dev.sheaf.loaders.typecheck.Issues;
import dev.sheaf.plugins.files.PluginOptions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The options of {@code fork-ts-checker-webpack-plugin}, in the spellings of versions 4 to 9. */
final class CheckerOptions {
  static final String NAME = "fork-ts-checker-webpack-plugin";

  private final Value options;
  private final Value typeScript;
  private final String root;

  CheckerOptions(Value options, String root) {
    if (options.get("tslint").isTruthy()) {
      throw new BuildFailure("The built-in " + NAME + " does not support the option 'tslint'");
    }
    PluginOptions.allowOnly(
        NAME,
        options,
        "async",
        "typescript",
        "issue",
        "formatter",
        "formatterOptions",
        "logger",
        "devServer",
        "eslint",
        "eslintOptions",
        "tslint",
        "tsconfig",
        "compilerOptions",
        "checkSyntacticErrors",
        "ignoreDiagnostics",
        "reportFiles",
        "memoryLimit",
        "silent",
        "vue",
        "watch",
        "workers",
        "colors",
        "useTypescriptIncrementalApi",
        "measureCompilationTime",
        "sheafHooks");
    this.options = options;
    this.typeScript = options.get("typescript");
    this.root = root;
    PluginOptions.allowOnly(
        NAME,
        typeScript,
        "enabled",
        "configFile",
        "configOverwrite",
        "context",
        "build",
        "mode",
        "memoryLimit",
        "diagnosticOptions",
        "extensions",
        "profile",
        "typescriptPath");
    Value vue = options.get("vue").or(typeScript.get("extensions").get("vue"));
    if (vue.isTruthy() && !vue.get("enabled").isFalse()) {
      throw new BuildFailure(
          Diagnostic.error("The built-in " + NAME + " does not support the option 'vue'")
              .hint("Check single-file components with vue-tsc."));
    }
  }

  boolean isEnabled() {
    return !typeScript.isFalse() && !typeScript.get("enabled").isFalse();
  }

  /** Whether a watching build goes on without waiting for the check. */
  boolean isAsync(Compiler compiler) {
    return options
        .get("async")
        .bool(compiler.options().get("mode").string("").equals("development"));
  }

  boolean showsInPage() {
    return !options.get("devServer").isFalse() && !options.get("logger").get("devServer").isFalse();
  }

  Value memoryLimit() {
    return typeScript.get("memoryLimit").or(options.get("memoryLimit"));
  }

  String configFile() {
    return FilePaths.resolve(
        root, typeScript.get("configFile").or(options.get("tsconfig")).string("tsconfig.json"));
  }

  /** The argument of the checker's script. */
  Value request() {
    Value.Dict overwrite = typeScript.get("configOverwrite").asDict();
    if (options.get("compilerOptions").isPresent()) {
      overwrite = overwrite.with("compilerOptions", options.get("compilerOptions"));
    }
    Value.Dict diagnostics =
        Value.dict()
            .put("syntactic", options.get("checkSyntacticErrors").isTruthy())
            .build()
            .withAll(typeScript.get("diagnosticOptions"));
    return Value.dict()
        .put("root", root)
        .put("compiler", typeScript.get("typescriptPath").or(typeScript).string("typescript"))
        .put("configFile", configFile())
        .put(
            "context",
            typeScript.get("context").isPresent()
                ? FilePaths.resolve(root, typeScript.get("context").string("."))
                : null)
        .put("overwrite", overwrite)
        .put("build", typeScript.get("build").isTruthy())
        .put("mode", typeScript.get("mode").string("readonly"))
        .put("diagnostics", diagnostics)
        .put("eslint", eslint())
        .build();
  }

  private @Nullable Value eslint() {
    Value eslint = options.get("eslint");
    if (!eslint.isTruthy() || eslint.get("enabled").isFalse()) {
      return null;
    }
    return Value.dict()
        .put(
            "files",
            Value.ofStrings(eslint.get("files").or(Value.of("src/**/*.{ts,tsx}")).strings()))
        .put("options", eslint.get("options").or(options.get("eslintOptions")))
        .build();
  }

  boolean wants(Value issue) {
    Value include = options.get("issue").get("include");
    if ((!include.items().isEmpty() && !matches(include, issue))
        || matches(options.get("issue").get("exclude"), issue)) {
      return false;
    }
    return Issues.passes(issue, options, root);
  }

  private boolean matches(Value filters, Value issue) {
    for (Value filter : filters.items()) {
      if (filter instanceof Value.Function test
          ? test.call(issue).isTruthy()
          : matchesFields(filter, issue)) {
        return true;
      }
    }
    return false;
  }

  private boolean matchesFields(Value filter, Value issue) {
    for (String field : List.of("severity", "code")) {
      if (filter.get(field).isPresent() && !filter.get(field).equals(issue.get(field))) {
        return false;
      }
    }
    if (filter.get("origin") instanceof Value.Str origin
        && origin.value().equals("typescript") != issue.get("code").string("").startsWith("TS")) {
      return false;
    }
    String file = issue.get("file").stringOrNull();
    return !(filter.get("file") instanceof Value.Str pattern)
        || (file != null
            && Glob.of(
                    FilePaths.withForwardSlashes(
                        pattern.value().startsWith("./")
                            ? pattern.value().substring(2)
                            : pattern.value()))
                .matches(FilePaths.relative(root, file)));
  }

  Diagnostic format(Value issue) {
    Diagnostic diagnostic = Issues.toDiagnostic(issue);
    Value formatter = options.get("formatter");
    if (formatter instanceof Value.Function custom) {
      diagnostic = diagnostic.withMessage(custom.call(issue).string(diagnostic.message()));
    }
    Diagnostic.Location place = diagnostic.location();
    boolean hasFrame =
        !(formatter instanceof Value.Function)
            && !formatter.get("type").or(formatter).string("").equals("basic");
    return hasFrame || place == null
        ? diagnostic
        : diagnostic.at(
            new Diagnostic.Location(place.file(), place.line(), place.column(), 0, "", 1));
  }

  /**
   * Calls one of the hooks that the plugin's JavaScript class offers, and gives what it returns.
   */
  Value callHook(String name, Value argument) {
    return options.get("sheafHooks") instanceof Value.Function hooks
        ? hooks.call(Value.of(name), argument)
        : argument;
  }

  /** Writes a line about a check that ended after its build. */
  void log(Compiler compiler, Logger.Level level, String text) {
    Value logger = options.get("logger").get("issues").or(options.get("logger"));
    if (logger.get(level == Logger.Level.ERROR ? "error" : "log") instanceof Value.Function write) {
      write.call(Value.of(text));
    } else if (!options.get("silent").isTruthy() && !logger.string("").equals("silent")) {
      compiler.logger("type-check").log(level, text);
    }
  }
}
