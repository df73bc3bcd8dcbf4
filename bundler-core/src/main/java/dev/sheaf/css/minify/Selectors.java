package dev.sheaf.css.minify;

import dev.sheaf.css.minify.TokenText.Context;
import dev.sheaf.css.syntax.Escapes;
import dev.sheaf.css.syntax.Token;
import dev.sheaf.css.syntax.TokenKind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Shortens selectors, and knows which of them every browser accepts. */
final class Selectors {
  /** The pseudo-elements of CSS 2, which may be written with one colon. */
  private static final Set<String> OLD_PSEUDO_ELEMENTS =
      Set.of("before", "after", "first-line", "first-letter");

  private static final Set<String> UNIVERSAL_PSEUDO_CLASSES =
      Set.of(
          "link",
          "visited",
          "hover",
          "active",
          "focus",
          "first-child",
          "last-child",
          "only-child",
          "first-of-type",
          "last-of-type",
          "only-of-type",
          "root",
          "empty",
          "target",
          "enabled",
          "disabled",
          "checked");

  private Selectors() {}

  static List<Token> minify(List<Token> tokens) {
    List<Token> shortened = new ArrayList<>(tokens.size());
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      if (!isSpareColon(tokens, i)) {
        shortened.add(token.is(TokenKind.BRACKETS) ? withoutQuotes(token) : token);
      }
    }
    return withoutRepeats(shortened);
  }

  private static boolean isSpareColon(List<Token> tokens, int i) {
    return i > 0
        && i + 1 < tokens.size()
        && tokens.get(i).is(TokenKind.COLON)
        && tokens.get(i - 1).is(TokenKind.COLON)
        && !tokens.get(i).spaceBefore()
        && tokens.get(i + 1).is(TokenKind.IDENT)
        && OLD_PSEUDO_ELEMENTS.contains(tokens.get(i + 1).lowerCase());
  }

  private static Token withoutQuotes(Token attribute) {
    List<Token> inside = new ArrayList<>(attribute.children());
    int last = inside.size() - 1;
    if (last < 2 || !inside.get(last).is(TokenKind.STRING) || !inside.get(last - 1).isDelim('=')) {
      return attribute;
    }
    String value = inside.get(last).value();
    if (value.isEmpty() || value.startsWith("--") || !Escapes.identifier(value).equals(value)) {
      return attribute;
    }
    inside.set(last, inside.get(last).replacedBy(TokenKind.IDENT, value));
    return attribute.withChildren(inside);
  }

  static List<Token> withoutRepeats(List<Token> list) {
    List<List<Token>> selectors = Token.splitAtCommas(list);
    if (selectors.size() == 1) {
      return list;
    }
    List<Token> kept = new ArrayList<>(list.size());
    Set<String> seen = new HashSet<>();
    int start = 0;
    for (List<Token> selector : selectors) {
      if (seen.add(TokenText.of(selector, Context.SELECTOR))) {
        kept.addAll(list.subList(Math.max(0, start - 1), start + selector.size()));
      }
      start += selector.size() + 1;
    }
    return kept;
  }

  /** Shortens the selectors of a step of {@code @keyframes}. */
  static List<Token> minifySteps(List<Token> tokens) {
    List<Token> shortened = new ArrayList<>(tokens.size());
    for (Token token : tokens) {
      if (token.isIdent("from")) {
        shortened.add(token.replacedBy(TokenKind.PERCENTAGE, "0%"));
      } else if (token.text().equals("100%") && tokens.size() == 1) {
        shortened.add(token.replacedBy(TokenKind.IDENT, "to"));
      } else {
        shortened.add(token);
      }
    }
    return shortened;
  }

  /** Whether each selector of the list is well formed and uses only what every browser knows. */
  static boolean workEverywhere(List<Token> list) {
    for (List<Token> selector : Token.splitAtCommas(list)) {
      if (!worksEverywhere(selector)) {
        return false;
      }
    }
    return true;
  }

  private static boolean worksEverywhere(List<Token> selector) {
    boolean afterCombinator = true;
    int at = 0;
    while (at < selector.size()) {
      Token token = selector.get(at);
      boolean combinator = token.isDelim('>') || token.isDelim('+') || token.isDelim('~');
      boolean startsCompound = afterCombinator || token.spaceBefore();
      int length = combinator ? 1 : simpleSelectorLength(selector, at, startsCompound);
      if (length == 0 || (combinator && afterCombinator)) {
        return false;
      }
      afterCombinator = combinator;
      at += length;
    }
    return !afterCombinator;
  }

  /** How many tokens the simple selector at this place takes, or 0 if it is in any doubt. */
  private static int simpleSelectorLength(List<Token> selector, int at, boolean startsCompound) {
    Token token = selector.get(at);
    if (token.is(TokenKind.IDENT) || token.isDelim('*')) {
      return startsCompound ? 1 : 0;
    }
    if (token.is(TokenKind.HASH)) {
      return Escapes.isNameStart(token.text().charAt(1)) ? 1 : 0;
    }
    if (token.is(TokenKind.BRACKETS)) {
      return isPlainAttribute(token.children()) ? 1 : 0;
    }
    Token name = at + 1 < selector.size() ? selector.get(at + 1) : token;
    if (!name.is(TokenKind.IDENT) || name.spaceBefore()) {
      return 0;
    }
    boolean known =
        UNIVERSAL_PSEUDO_CLASSES.contains(name.lowerCase())
            || (OLD_PSEUDO_ELEMENTS.contains(name.lowerCase()) && at + 2 == selector.size());
    return token.isDelim('.') || (token.is(TokenKind.COLON) && known) ? 2 : 0;
  }

  private static boolean isPlainAttribute(List<Token> inside) {
    if (inside.isEmpty() || !inside.get(0).is(TokenKind.IDENT)) {
      return false;
    }
    if (inside.size() < 3) {
      return inside.size() == 1;
    }
    Token value = inside.get(inside.size() - 1);
    String operator = TokenText.of(inside.subList(1, inside.size() - 1), Context.OPAQUE);
    return (value.is(TokenKind.IDENT) || value.is(TokenKind.STRING))
        && List.of("=", "~=", "|=", "^=", "$=", "*=").contains(operator);
  }
}
