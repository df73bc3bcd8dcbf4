package dev.sheaf.js.ast;

import java.util.Set;

/** Which texts are names in JavaScript. */
public final class Identifiers {
  private static final Set<String> RESERVED =
      Set.of(
          "await",
          "break",
          "case",
          "catch",
          "class",
          "const",
          "continue",
          "debugger",
          "default",
          "delete",
          "do",
          "else",
          "enum",
          "export",
          "extends",
          "false",
          "finally",
          "for",
          "function",
          "if",
          "implements",
          "import",
          "in",
          "instanceof",
          "interface",
          "let",
          "new",
          "null",
          "package",
          "private",
          "protected",
          "public",
          "return",
          "static",
          "super",
          "switch",
          "this",
          "throw",
          "true",
          "try",
          "typeof",
          "var",
          "void",
          "while",
          "with",
          "yield",
          "arguments",
          "eval");

  private static final int ZERO_WIDTH_NON_JOINER = 0x200C;
  private static final int ZERO_WIDTH_JOINER = 0x200D;

  /** Java counts this modifier letter as part of a name, and Unicode does not. */
  private static final int VERTICAL_TILDE = 0x2E2F;

  private Identifiers() {}

  /** Whether it can follow a dot in every engine: letters, digits, {@code $} and {@code _}. */
  public static boolean isAsciiName(String text) {
    int length = text.length();
    for (int i = 0; i < length; i++) {
      char c = text.charAt(i);
      if (c >= 128 || !(i == 0 ? isStart(c) : isPart(c))) {
        return false;
      }
    }
    return length > 0;
  }

  /** Whether it is an identifier or a reserved word. */
  public static boolean isName(String text) {
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      if (!(i == 0 ? isStart(c) : isPart(c))) {
        return false;
      }
      i += Character.charCount(c);
    }
    return !text.isEmpty();
  }

  /** Whether a module may not declare a variable of this name. */
  public static boolean isReserved(String name) {
    return RESERVED.contains(name);
  }

  public static boolean isStart(int c) {
    if (c < 128) {
      return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '$' || c == '_';
    }
    return c != VERTICAL_TILDE && Character.isUnicodeIdentifierStart(c);
  }

  public static boolean isPart(int c) {
    if (c < 128) {
      return isStart(c) || (c >= '0' && c <= '9');
    }
    if (c == ZERO_WIDTH_NON_JOINER || c == ZERO_WIDTH_JOINER || c == 0x30FB || c == 0xFF65) {
      return true;
    }
    return c != VERTICAL_TILDE
        && Character.isUnicodeIdentifierPart(c)
        && !Character.isIdentifierIgnorable(c);
  }
}
