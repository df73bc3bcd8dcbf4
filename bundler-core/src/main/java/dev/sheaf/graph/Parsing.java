package dev.sheaf.graph;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.js.transform.TransformOptions;
import dev.sheaf.loader.LoaderChain;
import dev.sheaf.loader.LoaderResult;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Parses what the loaders left as text, and says which rule is missing if it is not a script. */
final class Parsing {
  private Parsing() {}

  static LoaderResult.Parsed parse(LoaderChain chain, LoaderResult result) {
    if (result instanceof LoaderResult.Parsed parsed) {
      return parsed;
    }
    String path = chain.plan().nominalResource().path();
    String extension = FilePaths.extension(path);
    boolean dialect = namesDialect(extension);
    if (dialect && chain.plan().loaders().isEmpty()) {
      return chain.parse(result.content(), DefaultDialects.of(chain, path));
    }
    try {
      return chain.parse(result.content(), TransformOptions.DEFAULT);
    } catch (BuildFailure notJavaScript) {
      if (dialect) {
        // The file's loaders had other business than compiling it.
        return chain.parse(result.content(), DefaultDialects.of(chain, path));
      }
      throw withRuleHint(notJavaScript, chain, extension.toLowerCase(Locale.ROOT));
    }
  }

  /** The dialect that {@link #parse} tries first. */
  static TransformOptions firstDialect(LoaderChain chain) {
    String path = chain.plan().nominalResource().path();
    return chain.plan().loaders().isEmpty() && namesDialect(FilePaths.extension(path))
        ? DefaultDialects.of(chain, path)
        : TransformOptions.DEFAULT;
  }

  private static boolean namesDialect(String extension) {
    return switch (extension) {
      case ".ts", ".tsx", ".mts", ".cts", ".jsx" -> true;
      default -> false;
    };
  }

  private static BuildFailure withRuleHint(
      BuildFailure failure, LoaderChain chain, String extension) {
    String hint = ruleHint(extension);
    if (hint == null) {
      return failure;
    }
    if (!chain.plan().loaders().isEmpty()) {
      String last = chain.plan().loaders().get(0).name();
      hint =
          "This is what '" + last + "' made of the file, and the last loader must make JavaScript.";
    }
    Diagnostic first = failure.diagnostics().get(0);
    Diagnostic.Location place = first.location();
    if (place != null && place.excerpt().chars().anyMatch(c -> c == 0xFFFD || c < '\t')) {
      first = Diagnostic.error("This is a binary file, not JavaScript");
    }
    return new BuildFailure(first.hint(hint));
  }

  private static @Nullable String ruleHint(String extension) {
    String handling =
        switch (extension) {
          case "", ".js", ".mjs", ".cjs" -> null;
          case ".css" -> "use: [\"style-loader\", \"css-loader\"]";
          case ".scss", ".sass" -> "use: [\"style-loader\", \"css-loader\", \"sass-loader\"]";
          case ".less" -> "use: [\"style-loader\", \"css-loader\", \"less-loader\"]";
          case ".vue", ".svelte", ".coffee", ".yaml", ".pug" ->
              "loader: \"" + extension.substring(1) + "-loader\"";
          case ".wasm" -> "type: \"webassembly/async\"";
          case ".txt", ".md", ".html", ".glsl", ".csv", ".xml", ".graphql" ->
              "type: \"asset/source\"";
          default -> "type: \"asset\"";
        };
    return handling == null
        ? null
        : "No rule handles this file. Add to module.rules: { test: /\\"
            + extension
            + "$/, "
            + handling
            + " }";
  }
}
