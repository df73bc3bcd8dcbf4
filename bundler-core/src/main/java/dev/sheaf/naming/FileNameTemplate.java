package dev.sheaf.naming;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file name with placeholders, such as {@code js/[name].[contenthash:8].js}. */
public record FileNameTemplate(String text, List<Part> parts) {
  /**
   * Literal text, or a placeholder.
   *
   * @param written the text, which for a placeholder includes its brackets
   * @param name the placeholder's name, or the empty string for literal text
   * @param digest the encoding that it asks for, if any
   * @param length the length that it asks for, or 0
   */
  public record Part(String written, String name, @Nullable String digest, int length) {
    static Part literal(String text) {
      return new Part(text, "", null, 0);
    }

    /** The part's text under the given data. */
    public String expand(PathData data) {
      HashValue hash = data.hashOf(name);
      if (hash != null) {
        return hash.text(digest, length);
      }
      String text = data.textOf(name);
      return text != null ? text : written;
    }
  }

  public static FileNameTemplate parse(String template) {
    List<Part> parts = new ArrayList<>();
    int literalStart = 0;
    for (int open = template.indexOf('['); open >= 0; open = template.indexOf('[', open + 1)) {
      int close = template.indexOf(']', open);
      Part part = close < 0 ? null : placeholder(template.substring(open, close + 1));
      if (part != null) {
        parts.add(Part.literal(template.substring(literalStart, open)));
        parts.add(part);
        literalStart = close + 1;
      }
    }
    parts.add(Part.literal(template.substring(literalStart)));
    return new FileNameTemplate(template, List.copyOf(parts));
  }

  /** Parses and expands a template in one step. */
  public static String expand(String template, PathData data) {
    return template.indexOf('[') < 0 ? template : parse(template).expand(data);
  }

  public String expand(PathData data) {
    StringBuilder name = new StringBuilder();
    for (Part part : parts) {
      name.append(part.expand(data));
    }
    return name.toString();
  }

  public boolean has(String placeholder) {
    for (Part part : parts) {
      if (part.name().equals(placeholder)) {
        return true;
      }
    }
    return false;
  }

  /** The distinct texts that a placeholder expands to here, for an asset's info. */
  public List<String> valuesOf(String placeholder, PathData data) {
    List<String> values = new ArrayList<>();
    for (Part part : parts) {
      if (part.name().equals(placeholder) && !values.contains(part.expand(data))) {
        values.add(part.expand(data));
      }
    }
    return values;
  }

  /** An asset's name without its query and fragment, which is its path on disk. */
  public static String withoutQuery(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) == '?' || name.charAt(i) == '#') {
        return name.substring(0, i);
      }
    }
    return name;
  }

  private static @Nullable Part placeholder(String written) {
    String inner = written.substring(1, written.length() - 1);
    if (inner.length() > 2 && inner.startsWith("\\") && inner.endsWith("\\")) {
      return Part.literal("[" + inner.substring(1, inner.length() - 1) + "]");
    }
    String[] words = inner.split(":", -1);
    if (words.length > 1 && words[1].endsWith("hash")) {
      // Older plugins name a function first, as in [md5:contenthash:hex:8].
      words = Arrays.copyOfRange(words, 1, words.length);
    }
    if (words.length > 3 || !isWord(words[0])) {
      return null;
    }
    String digest = null;
    int length = 0;
    for (int i = 1; i < words.length; i++) {
      if (isNumber(words[i])) {
        length = Integer.parseInt(words[i]);
      } else if (Digests.isEncoding(words[i])) {
        digest = words[i];
      } else {
        return null;
      }
    }
    return new Part(written, words[0], digest, length);
  }

  private static boolean isWord(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (!Character.isLetter(text.charAt(i))) {
        return false;
      }
    }
    return !text.isEmpty();
  }

  private static boolean isNumber(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return !text.isEmpty() && text.length() < 6;
  }
}
