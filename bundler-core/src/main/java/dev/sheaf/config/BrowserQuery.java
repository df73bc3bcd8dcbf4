package dev.sheaf.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * One clause of a browserslist query.
 *
 * @param text as it was written, without {@code not}
 * @param words in lower case; a comparison and a dash between versions are words of their own
 */
record BrowserQuery(Joining joining, String text, List<String> words) {
  /** What a clause does to the browsers that were selected before it. */
  enum Joining {
    ADD,
    INTERSECT,
    REMOVE
  }

  /** Splits queries at commas, {@code or} and {@code and}. */
  static List<BrowserQuery> parse(List<String> queries) {
    List<BrowserQuery> clauses = new ArrayList<>();
    String all = String.join(",", queries).replace('\t', ' ').replace('\n', ' ');
    Joining joining = Joining.ADD;
    List<String> parts = new ArrayList<>();
    for (String part : all.replace(",", " , ").concat(" ,").split(" ", -1)) {
      boolean isAnd = part.equalsIgnoreCase("and");
      if (isAnd || part.equals(",") || part.equalsIgnoreCase("or")) {
        if (!parts.isEmpty()) {
          String text = String.join(" ", parts);
          clauses.add(new BrowserQuery(joining, text, wordsOf(text.toLowerCase(Locale.ROOT))));
          parts.clear();
          joining = Joining.ADD;
        }
        joining = isAnd ? Joining.INTERSECT : joining;
      } else if (parts.isEmpty() && part.equalsIgnoreCase("not")) {
        joining = Joining.REMOVE;
      } else if (!part.isEmpty()) {
        parts.add(part);
      }
    }
    return clauses;
  }

  private static List<String> wordsOf(String text) {
    List<String> words = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= text.length(); end++) {
      if (end == text.length() || endsWord(text.charAt(end - 1), text.charAt(end))) {
        if (text.charAt(start) != ' ') {
          words.add(text.substring(start, end));
        }
        start = end;
      }
    }
    return words;
  }

  private static boolean endsWord(char last, char next) {
    return last == ' '
        || next == ' '
        || next == '%'
        || isComparing(last) != isComparing(next)
        || (next == '-' && Character.isDigit(last))
        || (last == '-' && Character.isDigit(next));
  }

  private static boolean isComparing(char c) {
    return c == '<' || c == '>' || c == '=';
  }

  /**
   * Whether the words follow a form, in which {@code #} is a number, {@code <} any comparison and
   * {@code *} any word. A word may also be the plural of the form's.
   */
  boolean is(String form) {
    String[] wanted = form.split(" ", -1);
    if (wanted.length != words.size()) {
      return false;
    }
    for (int i = 0; i < wanted.length; i++) {
      String word = words.get(i);
      boolean fits =
          switch (wanted[i]) {
            case "*" -> true;
            case "#" -> isNumber(word, form.endsWith("%") ? 1 : 2);
            case "<" -> List.of("<", "<=", ">", ">=").contains(word);
            default -> word.equals(wanted[i]) || word.equals(wanted[i].concat("s"));
          };
      if (!fits) {
        return false;
      }
    }
    return true;
  }

  private static boolean isNumber(String word, int mostDots) {
    int dots = 0;
    for (int i = 0; i < word.length(); i++) {
      if (word.charAt(i) == '.' ? ++dots > mostDots : !Character.isDigit(word.charAt(i))) {
        return false;
      }
    }
    return Character.isDigit(word.charAt(word.length() - 1));
  }

  String word(int index) {
    return words.get(index);
  }

  double number(int index) {
    return Versions.asNumber(words.get(index));
  }

  /** The clause that consists of its first words. */
  BrowserQuery firstWords(int count) {
    return new BrowserQuery(joining, text, words.subList(0, count));
  }
}
