package dev.sheaf.fs;

import java.util.regex.Pattern;

/** A file pattern with {@code *}, {@code **}, {@code ?}, {@code [a-z]} and {@code {a,b}}. */
public final class Glob {
  private final Pattern pattern;

  private Glob(Pattern pattern) {
    this.pattern = pattern;
  }

  public static Glob of(String glob) {
    StringBuilder regex = new StringBuilder();
    int openBraces = 0;
    for (int i = 0; i < glob.length(); i++) {
      char c = glob.charAt(i);
      boolean startsName = i == 0 || glob.charAt(i - 1) == '/';
      if (startsName && glob.startsWith("**/", i)) {
        regex.append("(?:.*/)?");
        i += 2;
      } else if (startsName && glob.startsWith("**", i) && i + 2 == glob.length()) {
        regex.append(".*");
        i++;
      } else if (c == '[' && glob.indexOf(']', i + 2) > 0) {
        int end = glob.indexOf(']', i + 2);
        appendClass(regex, glob.substring(i + 1, end));
        i = end;
      } else if (c == '{' && glob.indexOf('}', i) > 0) {
        regex.append("(?:");
        openBraces++;
      } else if (openBraces > 0 && (c == ',' || c == '}')) {
        regex.append(c == ',' ? '|' : ')');
        openBraces -= c == '}' ? 1 : 0;
      } else if (c == '*' || c == '?') {
        regex.append(c == '*' ? "[^/]*" : "[^/]");
      } else {
        appendLiteral(regex, c == '\\' && i + 1 < glob.length() ? glob.charAt(++i) : c);
      }
    }
    return new Glob(Pattern.compile(regex.append(")".repeat(openBraces)).toString()));
  }

  public boolean matches(String path) {
    return pattern.matcher(path).matches();
  }

  private static void appendClass(StringBuilder regex, String members) {
    boolean negated = members.length() > 1 && "!^".indexOf(members.charAt(0)) >= 0;
    regex.append(negated ? "[^/" : "[");
    for (int i = negated ? 1 : 0; i < members.length(); i++) {
      boolean range =
          members.charAt(i) == '-'
              && i > 0
              && i + 1 < members.length()
              && members.charAt(i - 1) <= members.charAt(i + 1);
      if (range) {
        regex.append('-');
      } else {
        appendLiteral(regex, members.charAt(i));
      }
    }
    regex.append(']');
  }

  private static void appendLiteral(StringBuilder regex, char c) {
    if (c < 128 && !Character.isLetterOrDigit(c)) {
      regex.append('\\');
    }
    regex.append(c);
  }
}
