package dev.sheaf.value;

import dev.sheaf.api.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Spells out an expression such as {@code /\.(jsx?|mjs)$/} as the few endings that it matches. */
final class Suffixes {
  private static final int MAX_ENDINGS = 32;

  private final String source;
  private int position;

  private Suffixes(String source) {
    this.source = source;
  }

  /** Returns the endings, or null if the expression is anything more than that. */
  static @Nullable List<String> of(Value.Regex regex) {
    String source = regex.source();
    if (!(regex.flags().isEmpty() || regex.flags().equals("i")) || !source.endsWith("$")) {
      return null;
    }
    Suffixes reader = new Suffixes(source);
    List<String> endings = reader.sequence();
    return reader.position == source.length() - 1 ? endings : null;
  }

  private @Nullable List<String> sequence() {
    List<String> texts = List.of("");
    while (position < source.length() && "$|)".indexOf(source.charAt(position)) < 0) {
      List<String> choices = atom();
      if (choices == null || texts.size() * choices.size() > MAX_ENDINGS) {
        return null;
      }
      List<String> longer = new ArrayList<>(eat("?") ? texts : List.of());
      for (String text : texts) {
        for (String choice : choices) {
          longer.add(text + choice);
        }
      }
      texts = longer;
    }
    return texts;
  }

  private @Nullable List<String> atom() {
    if (eat("\\.")) {
      return List.of(".");
    }
    if (eat("(?:") || eat("(")) {
      return alternatives();
    }
    char c = source.charAt(position++);
    return Character.isLetterOrDigit(c) ? List.of(String.valueOf(c)) : null;
  }

  private @Nullable List<String> alternatives() {
    List<String> all = new ArrayList<>();
    do {
      List<String> one = sequence();
      if (one == null) {
        return null;
      }
      all.addAll(one);
    } while (eat("|"));
    return eat(")") ? all : null;
  }

  private boolean eat(String text) {
    boolean found = source.startsWith(text, position);
    position += found ? text.length() : 0;
    return found;
  }
}
