package dev.sheaf.codegen;

import dev.sheaf.config.Config;
import dev.sheaf.config.Minimizer;
import org.jspecify.annotations.Nullable;

/**
 * One of the two ways in which a script is written: readable, or minified by {@code minimizer}.
 *
 * <p>Code of our own is only ever minified as a function with no module inside it. Modules are
 * passed to it as arguments, so that its short names cannot hide a global from them.
 */
record Form(Config config, Pieces pieces, @Nullable Minimizer minimizer) {
  boolean isMinified() {
    return minimizer != null;
  }

  String space() {
    return isMinified() ? "" : " ";
  }

  String newline() {
    return isMinified() ? "" : "\n";
  }

  /** The start of a function, up to its brace. An arrow keeps the {@code this} of the script. */
  String open(String parameters) {
    return config.output().environment().arrowFunction()
        ? "(" + parameters + ")=>{"
        : "function(" + parameters + "){";
  }

  /** A function expression around code of our own. */
  String function(String parameters, String body) {
    return finish(open(parameters) + "\n" + body + "}");
  }

  /** The function that takes the module table. Analyzers find the table only if it is no arrow. */
  String bootstrap(String body) {
    boolean needsOuterThis = config.output().globalObject().contains("this");
    return needsOuterThis ? function("modules", body) : finish("function(modules){\n" + body + "}");
  }

  private String finish(String text) {
    return minimizer == null ? text : pieces.minify(text, minimizer, config);
  }
}
