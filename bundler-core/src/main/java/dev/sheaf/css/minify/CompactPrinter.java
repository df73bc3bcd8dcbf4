package dev.sheaf.css.minify;

import dev.sheaf.css.minify.TokenText.Context;
import dev.sheaf.css.print.CssWriter;
import dev.sheaf.css.syntax.Node;
import java.util.List;

/** Prints a tree with no white space that it can do without. */
final class CompactPrinter {
  private final CssWriter out;

  CompactPrinter(CssWriter out) {
    this.out = out;
  }

  void print(List<Node> nodes) {
    items(nodes, false);
  }

  /** A block as text, by which two blocks are compared. */
  static String text(List<Node> block) {
    CssWriter out = new CssWriter(false);
    new CompactPrinter(out).items(block, true);
    return out.finish().text();
  }

  static String text(Node.Declaration declaration) {
    Context context = ValueMinifier.isOpaque(declaration) ? Context.OPAQUE : Context.VALUE;
    String value = TokenText.of(declaration.value(), context);
    // Some browsers take an empty custom property for an invalid one.
    String filled = value.isEmpty() && declaration.isCustomProperty() ? " " : value;
    return declaration.name().text() + ':' + filled + (declaration.important() ? "!important" : "");
  }

  private void items(List<Node> nodes, boolean inBlock) {
    for (int i = 0; i < nodes.size(); i++) {
      Node node = nodes.get(i);
      out.mark(node.start());
      boolean needsSemicolon = item(node);
      if (needsSemicolon && !(inBlock && i == nodes.size() - 1)) {
        out.append(";");
      }
    }
  }

  /** Returns whether a semicolon must come between the item and the next one. */
  private boolean item(Node node) {
    if (node instanceof Node.Declaration declaration) {
      out.append(text(declaration));
      return true;
    }
    if (node instanceof Node.StyleRule rule) {
      out.append(TokenText.of(rule.selectors(), Context.SELECTOR));
      block(rule.block());
      return false;
    }
    if (node instanceof Node.AtRule rule) {
      return atRule(rule);
    }
    if (node instanceof Node.Unparsed unparsed) {
      out.append(TokenText.of(unparsed.tokens(), Context.OPAQUE));
      return true;
    }
    out.append(((Node.Comment) node).text());
    return false;
  }

  private boolean atRule(Node.AtRule rule) {
    out.append(heading(rule));
    List<Node> block = rule.block();
    if (block != null) {
      block(block);
    }
    return block == null;
  }

  /** An at-rule up to its block. */
  static String heading(Node.AtRule rule) {
    String prelude = TokenText.of(rule.prelude(), Context.PRELUDE);
    return '@' + rule.name() + (prelude.isEmpty() ? "" : " ") + prelude;
  }

  private void block(List<Node> nodes) {
    out.append("{");
    items(nodes, true);
    out.append("}");
  }
}
