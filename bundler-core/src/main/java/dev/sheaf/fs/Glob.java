package dev.sheaf.fs;

import java.util.regex.Pattern;

/**
 * A file pattern with {@code *}, {@code **}, {@code ?}, {@code [a-z]} and {@code {a,b}}. The JDK's
 * own globs differ in what matters most: there, {@code **}{@code /a} does not match {@code a}.
 */
public final class Glob {
  private final Pattern pattern;

  private Glob(GlobTranslator translator) {
    this.pattern = Pattern.compile(translator.translate());
  }

  public static Glob of(String glob) {
    return new Glob(new GlobTranslator(glob, false, true));
  }

  /**
   * A pattern as npm's glob packages read it, which adds groups such as {@code !(a|b)}.
   *
   * @param dotFiles whether wildcards match names that start with a dot
   */
  public static Glob extended(String glob, boolean dotFiles) {
    return new Glob(new GlobTranslator(glob, true, dotFiles));
  }

  public boolean matches(String path) {
    return pattern.matcher(path).matches();
  }
}
