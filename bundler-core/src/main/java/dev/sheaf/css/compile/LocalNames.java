package dev.sheaf.css.compile;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.dynatrace.hash4j.hashing.Hashing;
import dev.sheaf.css.syntax.Escapes;
import java.util.Locale;

/** The ingredients of the names that a CSS module's classes get. */
public final class LocalNames {
  private static final String HEX = "0123456789abcdef";
  private static final String LETTERS_AND_DIGITS =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
  private static final int LETTERS = 52;
  private static final int CHARACTERS_PER_ROUND = 10;

  private LocalNames() {}

  /** Whether the file is named like {@code button.module.css} or {@code button.modules.scss}. */
  public static boolean isModuleFile(String path) {
    String stem = stem(path);
    return stem.endsWith(".module") || stem.endsWith(".modules");
  }

  /** Whether the file is named like {@code colors.icss.css}. */
  public static boolean isIcssFile(String path) {
    return stem(path).endsWith(".icss");
  }

  private static String stem(String path) {
    return path.substring(0, Math.max(0, path.lastIndexOf('.'))).toLowerCase(Locale.ROOT);
  }

  /**
   * A hash that is a valid class name by itself, since it starts with a letter.
   *
   * @param digest {@code hex}, or anything else for letters and digits
   */
  public static String hash(String content, String digest, int length) {
    boolean hex = digest.equals("hex");
    String alphabet = hex ? HEX : LETTERS_AND_DIGITS;
    byte[] bytes = content.getBytes(UTF_8);
    StringBuilder hash = new StringBuilder(length);
    long bits = 0;
    for (int i = 0; i < length; i++) {
      if (i % CHARACTERS_PER_ROUND == 0) {
        bits = Hashing.komihash5_0(i).hashBytesToLong(bytes) >>> 1;
      }
      int first = i == 0 && hex ? HEX.indexOf('a') : 0;
      int choices = i == 0 && !hex ? LETTERS : alphabet.length() - first;
      hash.append(alphabet.charAt(first + (int) (bits % choices)));
      bits /= choices;
    }
    return hash.toString();
  }

  /**
   * Replaces what would split a class attribute or trouble a selector, such as dots and slashes.
   */
  public static String toClassName(String text) {
    StringBuilder name = new StringBuilder(text.length() + 1);
    int first = text.startsWith("-") ? 1 : 0;
    if (first < text.length() && (Escapes.isDigit(text.charAt(first)) || text.startsWith("--"))) {
      name.append('_');
    }
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean reserved = c <= ' ' || (c >= 0x80 && c <= 0x9F) || "<>:\"/\\|?*.".indexOf(c) >= 0;
      name.append(reserved ? '-' : c);
    }
    return name.toString();
  }
}
