package dev.sheaf.value;

import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** A JavaScript regular expression, matched in Java. Compile once; it is safe to share. */
public final class JsRegex {
  private final Value.Regex regex;

  /** Set for the usual file name test, such as {@code /\.tsx?$/}, which needs no regex engine. */
  private final @Nullable List<String> suffixes;

  private volatile @Nullable Pattern pattern;

  private JsRegex(Value.Regex regex) {
    this.regex = regex;
    this.suffixes = Suffixes.of(regex);
  }

  /** Compiles an expression, or throws a {@link BuildFailure} that quotes it. */
  public static JsRegex of(Value.Regex regex) {
    JsRegex compiled = new JsRegex(regex);
    if (compiled.suffixes == null) {
      compiled.pattern = translate(regex);
    }
    return compiled;
  }

  public static JsRegex of(String source, String flags) {
    return of(new Value.Regex(source, flags));
  }

  /** Whether the expression matches anywhere in the text. */
  public boolean test(String text) {
    if (suffixes == null) {
      return pattern().matcher(text).find();
    }
    boolean anyCase = !regex.flags().isEmpty();
    for (String suffix : suffixes) {
      if (text.regionMatches(
          anyCase, text.length() - suffix.length(), suffix, 0, suffix.length())) {
        return true;
      }
    }
    return false;
  }

  /** Returns the equivalent Java pattern, with the same group numbers. */
  public Pattern pattern() {
    Pattern compiled = pattern;
    if (compiled == null) {
      compiled = translate(regex);
      pattern = compiled;
    }
    return compiled;
  }

  public Value.Regex value() {
    return regex;
  }

  private static Pattern translate(Value.Regex regex) {
    String flags = regex.flags();
    int javaFlags = 0;
    if (flags.contains("i")) {
      javaFlags |= Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE;
    }
    if (flags.contains("m")) {
      javaFlags |= Pattern.MULTILINE;
    }
    if (flags.contains("s")) {
      javaFlags |= Pattern.DOTALL;
    }
    try {
      return Pattern.compile(new RegexTranslator(regex).translate(), javaFlags);
    } catch (PatternSyntaxException problem) {
      throw new BuildFailure(
          "The regular expression "
              + literal(regex)
              + " cannot be used: "
              + problem.getDescription());
    }
  }

  private static String literal(Value.Regex regex) {
    return "/" + regex.source() + "/" + regex.flags();
  }

  @Override
  public String toString() {
    return literal(regex);
  }
}
