package dev.sheaf.css.compile;

import dev.sheaf.css.syntax.Node;
import org.jspecify.annotations.Nullable;

/** Comments that instruct the bundler. */
final class MagicComments {
  private static final String IGNORE = "webpackIgnore:";

  private MagicComments() {}

  /** Whether the node is a comment that leaves the addresses of the next node to the browser. */
  static boolean ignores(@Nullable Node node) {
    return node instanceof Node.Comment comment && ignores(comment.text());
  }

  static boolean ignores(String comments) {
    int at = comments.lastIndexOf(IGNORE);
    return at >= 0 && comments.substring(at + IGNORE.length()).stripLeading().startsWith("true");
  }

  /** Whether the node is a comment that lets the next rule have no local name. */
  static boolean excusesImpureRule(@Nullable Node node) {
    return node instanceof Node.Comment comment
        && comment.text().contains("cssmodules-pure-ignore");
  }

  /** Whether the node is a comment that lets all rules of the file have no local name. */
  static boolean excusesImpureFile(Node node) {
    return node instanceof Node.Comment comment
        && comment.text().contains("cssmodules-pure-no-check");
  }
}
