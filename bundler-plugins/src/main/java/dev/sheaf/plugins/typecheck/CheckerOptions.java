package dev.sheaf.plugins.typecheck;

import dev.sheaf.api.Compiler;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.loaders.typecheck.CheckSettings;
import dev.sheaf.plugins.files.PluginOptions;
import java.util.ArrayList;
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
        "ignoreLints",
        "ignoreLintWarnings",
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
    PluginOptions.allowOnly(NAME, typeScript.get("extensions"), "vue");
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

  CheckerHooks hooks() {
    return new CheckerHooks(options.get("sheafHooks"));
  }

  IssueReport report() {
    return new IssueReport(options, root);
  }

  CheckSettings settings() {
    String configFile =
        FilePaths.resolve(
            root, typeScript.get("configFile").or(options.get("tsconfig")).string("tsconfig.json"));
    Value.Dict overwrite = typeScript.get("configOverwrite").asDict();
    if (options.get("compilerOptions").isPresent()) {
      overwrite = overwrite.with("compilerOptions", options.get("compilerOptions"));
    }
    Value.Dict diagnostics =
        Value.dict()
            .put("syntactic", options.get("checkSyntacticErrors").isTruthy())
            .build()
            .withAll(typeScript.get("diagnosticOptions"));
    return new CheckSettings(
        typeScript.get("typescriptPath").or(typeScript).string("typescript"),
        configFile,
        FilePaths.resolve(root, typeScript.get("context").string(FilePaths.parent(configFile))),
        overwrite,
        typeScript.get("build").isTruthy(),
        mode(),
        Value.dict()
            .put("diagnostics", diagnostics)
            .put("eslint", eslint())
            .put("vue", vue())
            .build());
  }

  private CheckSettings.Mode mode() {
    String word =
        typeScript
            .get("mode")
            .string(typeScript.get("build").isTruthy() ? "write-tsbuildinfo" : "readonly");
    List<String> words = new ArrayList<>();
    for (CheckSettings.Mode mode : CheckSettings.Mode.values()) {
      if (mode.word().equals(word)) {
        return mode;
      }
      words.add(mode.word());
    }
    throw new BuildFailure(
        Diagnostic.error(NAME + " has no typescript.mode '" + word + "'")
            .hint("The modes are " + String.join(", ", words) + "."));
  }

  private @Nullable Value vue() {
    Value vue = options.get("vue").or(typeScript.get("extensions").get("vue"));
    return isOn(vue) ? Value.dict().put("compiler", vue.get("compiler")).build() : null;
  }

  private @Nullable Value eslint() {
    Value eslint = options.get("eslint");
    if (!isOn(eslint)) {
      return null;
    }
    return Value.dict()
        .put("files", Value.ofStrings(eslint.get("files").strings()))
        .put("options", eslint.get("options").or(options.get("eslintOptions")))
        .build();
  }

  private static boolean isOn(Value option) {
    return option.isTruthy() && !option.get("enabled").isFalse();
  }
}
