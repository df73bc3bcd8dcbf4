package dev.sheaf.css.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * A token, or a bracket with its contents.
 *
 * @param text as written, escapes and quotes included; of a function, the name alone
 * @param spaceBefore whether white space precedes it, which a comment is not
 * @param children what a function or a bracket holds
 */
public record Token(
    TokenKind kind, String text, int start, int end, boolean spaceBefore, List<Token> children) {

  /** The items of a list that commas separate. There is always at least one. */
  public static List<List<Token>> splitAtCommas(List<Token> tokens) {
    List<List<Token>> items = new ArrayList<>(2);
    int itemStart = 0;
    for (int i = 0; i < tokens.size(); i++) {
      if (tokens.get(i).is(TokenKind.COMMA)) {
        items.add(tokens.subList(itemStart, i));
        itemStart = i + 1;
      }
    }
    items.add(tokens.subList(itemStart, tokens.size()));
    return items;
  }

  public boolean is(TokenKind other) {
    return kind == other;
  }

  public boolean isDelim(char character) {
    return kind == TokenKind.DELIM && text.charAt(0) == character;
  }

  /** Whether this is the given keyword, in any case. */
  public boolean isIdent(String keyword) {
    return kind == TokenKind.IDENT && text.equalsIgnoreCase(keyword);
  }

  public boolean isFunction(String name) {
    return kind == TokenKind.FUNCTION && text.equalsIgnoreCase(name);
  }

  public String lowerCase() {
    return text.toLowerCase(Locale.ROOT);
  }

  /** What a name, hash, string or address stands for, without its syntax and escapes. */
  public String value() {
    return switch (kind) {
      case STRING -> Escapes.decode(text.substring(1, text.length() - 1));
      case URL -> Escapes.decode(text.substring("url(".length(), text.length() - 1).strip());
      case HASH, AT_KEYWORD -> Escapes.decode(text.substring(1));
      default -> Escapes.decode(text);
    };
  }

  /** Another token in this one's place. */
  public Token replacedBy(TokenKind newKind, String newText) {
    return new Token(newKind, newText, start, end, spaceBefore, List.of());
  }

  public Token withChildren(List<Token> newChildren) {
    return new Token(kind, text, start, end, spaceBefore, newChildren);
  }

  public Token withSpaceBefore(boolean space) {
    return space == spaceBefore ? this : new Token(kind, text, start, end, space, children);
  }
}
