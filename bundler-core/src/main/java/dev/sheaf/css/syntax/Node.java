package dev.sheaf.css.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An item of a stylesheet or of a block. Its span takes in its closing semicolon or brace. */
public sealed interface Node {
  int start();

  int end();

  /** Selectors and a block. A step of {@code @keyframes} is one too. */
  record StyleRule(List<Token> selectors, List<Node> block, int start, int end) implements Node {}

  /**
   * A rule that starts with {@code @}.
   *
   * @param name in lower case, without the {@code @}
   * @param block null if a semicolon ends the rule
   */
  record AtRule(String name, List<Token> prelude, @Nullable List<Node> block, int start, int end)
      implements Node {
    /** Whether this is {@code @keyframes}, with or without a vendor's prefix. */
    public boolean isKeyframes() {
      return name.equals("keyframes") || (name.startsWith("-") && name.endsWith("-keyframes"));
    }
  }

  /** A property and its value, which does not include {@code !important}. */
  record Declaration(Token name, List<Token> value, boolean important, int end) implements Node {
    @Override
    public int start() {
      return name.start();
    }

    public boolean isCustomProperty() {
      return name.text().startsWith("--");
    }
  }

  /** A comment between rules or declarations, with its delimiters. */
  record Comment(String text, int start, int end) implements Node {}

  /** Something in a block that is no declaration, such as the old hack {@code *zoom: 1}. */
  record Unparsed(List<Token> tokens, int start, int end) implements Node {}
}
