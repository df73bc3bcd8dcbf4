package dev.sheaf.js.parser;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Identifiers;

/**
 * Scans a regular expression and checks it. An engine refuses a whole script for one bad literal,
 * even in code that never runs.
 */
final class RegexLiterals {
  private RegexLiterals() {}

  static Expr parse(ParseState p) {
    Lexer lexer = p.lexer;
    int pos = lexer.start;
    int close = findClosingSlash(lexer);
    int end = close + 1;
    while (lexer.at(end) > 0 && Identifiers.isPart(lexer.at(end))) {
      end++;
    }
    String pattern = lexer.source.text(pos + 1, close);
    String flags = lexer.source.text(close + 1, end);
    checkFlags(p, close + 1, flags);
    new RegexGroups(new RegexText(p, pos, pattern, flags)).check();
    lexer.end = end;
    lexer.next();
    return new Expr.Regex(pos, pattern, flags);
  }

  private static int findClosingSlash(Lexer lexer) {
    boolean inClass = false;
    boolean escaped = false;
    for (int i = lexer.start + 1; i < lexer.text.length && !Utf8.isLineBreak(lexer.text, i); i++) {
      int c = escaped ? 0 : lexer.text[i];
      if (c == '/' && !inClass) {
        return i;
      }
      escaped = c == '\\';
      inClass = c == '[' || (inClass && c != ']');
    }
    throw lexer.error(lexer.start, "This regular expression is never closed");
  }

  private static void checkFlags(ParseState p, int pos, String flags) {
    for (int i = 0; i < flags.length(); i++) {
      char flag = flags.charAt(i);
      if ("dgimsuvy".indexOf(flag) < 0
          || flags.indexOf(flag) < i
          || (flag == 'v' && flags.indexOf('u') >= 0)) {
        throw p.error(pos + i, "Invalid flag '" + flag + "' on a regular expression");
      }
      switch (flag) {
        case 'd' -> p.note(Feature.REGEX_INDICES);
        case 's' -> p.note(Feature.REGEX_DOT_ALL);
        case 'u' -> p.note(Feature.REGEX_UNICODE);
        case 'v' -> p.note(Feature.REGEX_UNICODE_SETS);
        case 'y' -> p.note(Feature.REGEX_STICKY);
        default -> {}
      }
    }
  }
}
