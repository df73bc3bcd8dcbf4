package dev.sheaf.css.minify;

import dev.sheaf.css.syntax.Node;
import dev.sheaf.css.syntax.Token;
import dev.sheaf.css.syntax.TokenKind;
import java.util.ArrayList;
import java.util.List;

/** Shortens the properties that give a value for each side of a box. */
final class BoxShorthands {
  private static final List<String> SIDES = List.of("-top", "-right", "-bottom", "-left");

  private BoxShorthands() {}

  /** Drops the sides that repeat the opposite one: {@code 1px 2px 1px 2px} is {@code 1px 2px}. */
  static List<Token> withoutRepeatedSides(List<Token> sides) {
    if (sides.size() > SIDES.size()) {
      return sides;
    }
    for (Token side : sides) {
      // A function may be var(), which can stand for several sides.
      if (side.is(TokenKind.FUNCTION) || side.is(TokenKind.DELIM) || isCssWideKeyword(side)) {
        return sides;
      }
    }
    int size = sides.size();
    while (size > 1 && sides.get(size - 1).text().equals(sides.get(size == 4 ? 1 : 0).text())) {
      size--;
    }
    return sides.subList(0, size);
  }

  private static boolean isCssWideKeyword(Token token) {
    return switch (token.lowerCase()) {
      case "inherit", "initial", "unset", "revert", "revert-layer" -> true;
      default -> false;
    };
  }

  /** Replaces four neighbouring sides of {@code margin} or {@code padding} by the shorthand. */
  static List<Node> merge(List<Node> block) {
    if (block.size() < SIDES.size()) {
      return block;
    }
    List<Node> merged = new ArrayList<>(block.size());
    int at = 0;
    while (at < block.size()) {
      List<Node> run = block.subList(at, Math.min(block.size(), at + SIDES.size()));
      boolean joined = mergeInto(merged, run, "margin") || mergeInto(merged, run, "padding");
      if (!joined) {
        merged.add(block.get(at));
      }
      at += joined ? SIDES.size() : 1;
    }
    return merged;
  }

  private static boolean mergeInto(List<Node> merged, List<Node> run, String shorthand) {
    if (run.size() < SIDES.size() || !(run.get(0) instanceof Node.Declaration first)) {
      return false;
    }
    Token[] sides = new Token[SIDES.size()];
    for (Node node : run) {
      if (!(node instanceof Node.Declaration side) || !side.name().text().startsWith(shorthand)) {
        return false;
      }
      int index = SIDES.indexOf(side.name().text().substring(shorthand.length()));
      if (index < 0
          || sides[index] != null
          || side.important() != first.important()
          || !isSurelyValid(side.value(), shorthand)) {
        return false;
      }
      sides[index] = side.value().get(0).withSpaceBefore(true);
    }
    Token name = first.name().replacedBy(TokenKind.IDENT, shorthand);
    merged.add(
        new Node.Declaration(
            name, withoutRepeatedSides(List.of(sides)), first.important(), first.end()));
    return true;
  }

  /** One side that a browser rejects would take the other three with it. */
  private static boolean isSurelyValid(List<Token> value, String shorthand) {
    if (value.size() != 1) {
      return false;
    }
    Token side = value.get(0);
    String text = side.text();
    if (side.isIdent("auto") || text.startsWith("-")) {
      return shorthand.equals("margin") && (side.isIdent("auto") || isLength(side));
    }
    return text.equals("0") || isLength(side);
  }

  private static boolean isLength(Token token) {
    return token.is(TokenKind.PERCENTAGE)
        || (token.is(TokenKind.DIMENSION)
            && Numbers.isUniversalLength(
                token.text().substring(Numbers.numberLength(token.text()))));
  }
}
