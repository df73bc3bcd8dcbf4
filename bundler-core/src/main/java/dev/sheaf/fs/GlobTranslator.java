package dev.sheaf.fs;

/**
 * Translates a glob into a regular expression. A bracket that is never closed stands for itself.
 */
final class GlobTranslator {
  private final String glob;
  private final boolean extended;
  private final String notHidden;
  private int at;

  GlobTranslator(String glob, boolean extended, boolean dotFiles) {
    this.glob = glob;
    this.extended = extended;
    notHidden = dotFiles ? "" : "(?!\\.)";
  }

  String translate() {
    return sequence("");
  }

  /** Translates up to the end, or up to one of the given characters. */
  private String sequence(String terminators) {
    StringBuilder regex = new StringBuilder();
    while (at < glob.length() && terminators.indexOf(glob.charAt(at)) < 0) {
      regex.append(piece());
    }
    return regex.toString();
  }

  private String piece() {
    boolean startsName = at == 0 || glob.charAt(at - 1) == '/';
    String guard = startsName ? notHidden : "";
    char c = glob.charAt(at++);
    if (extended && "?*+@!".indexOf(c) >= 0 && glob.startsWith("(", at) && closes(')')) {
      at++;
      return guard + group(c, alternatives('|', ')'));
    }
    if (c == '*') {
      boolean isWholeName = startsName && (at + 1 == glob.length() || glob.startsWith("*/", at));
      return glob.startsWith("*", at) && (extended || isWholeName) ? anyFolders() : guard + "[^/]*";
    }
    if (c == '?') {
      return guard + "[^/]";
    }
    if (c == '{' && closes('}')) {
      return alternatives(',', '}');
    }
    if (extended && c == '(' && closes(')') && closes('|')) {
      return alternatives('|', ')');
    }
    if (c == '[' && glob.indexOf(']', at + 1) >= 0) {
      return characterClass();
    }
    return literal(c == '\\' && at < glob.length() ? glob.charAt(at++) : c);
  }

  private static String literal(char c) {
    return c < 128 && !Character.isLetterOrDigit(c) ? "\\" + c : String.valueOf(c);
  }

  private boolean closes(char closer) {
    return glob.indexOf(closer, at) >= 0;
  }

  private String anyFolders() {
    at++;
    String folders = notHidden.isEmpty() ? "(?:.*/)?" : "(?:" + notHidden + "[^/]+/)*";
    if (glob.startsWith("/", at)) {
      at++;
      return folders;
    }
    return folders + notHidden + "[^/]*";
  }

  private String alternatives(char separator, char closer) {
    StringBuilder regex = new StringBuilder("(?:");
    while (true) {
      regex.append(sequence("" + separator + closer));
      if (at >= glob.length() || glob.charAt(at++) == closer) {
        return regex.append(')').toString();
      }
      regex.append('|');
    }
  }

  private String group(char operator, String group) {
    if (operator != '!') {
      return operator == '@' ? group : group + operator;
    }
    String following = new GlobTranslator(glob.substring(at), true, true).translate();
    return "(?!" + group + following + "$)[^/]*";
  }

  private String characterClass() {
    int close = glob.indexOf(']', at + 1);
    String inside = glob.substring(at, close);
    at = close + 1;
    boolean negated = inside.length() > 1 && (inside.startsWith("!") || inside.startsWith("^"));
    StringBuilder regex = new StringBuilder(negated ? "[^/" : "[");
    for (int i = negated ? 1 : 0; i < inside.length(); i++) {
      char c = inside.charAt(i);
      boolean range =
          c == '-'
              && i > 0
              && i + 1 < inside.length()
              && inside.charAt(i - 1) <= inside.charAt(i + 1);
      regex.append(range ? "-" : literal(c));
    }
    return regex.append(']').toString();
  }
}
