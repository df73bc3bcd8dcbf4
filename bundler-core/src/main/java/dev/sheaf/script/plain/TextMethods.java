package dev.sheaf.script.plain;

import dev.sheaf.api.Value;
import dev.sheaf.value.JsRegex;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;

/** The methods of strings and regular expressions. */
final class TextMethods {
  private TextMethods() {}

  static Datum call(Datum receiver, String name, List<Datum> arguments) {
    if (receiver instanceof Datum.Regex regex && name.equals("test")) {
      return Datum.of(compile(regex.value(), "i").test(ascii(only(arguments).text())));
    }
    String text = receiver.string();
    return switch (name) {
      case "includes" -> Datum.of(text.contains(only(arguments).string()));
      case "startsWith" -> Datum.of(text.startsWith(only(arguments).string()));
      case "endsWith" -> Datum.of(text.endsWith(only(arguments).string()));
      case "indexOf" -> Datum.of(text.indexOf(only(arguments).string()));
      case "toLowerCase" -> Datum.of(ascii(text).toLowerCase(Locale.ROOT));
      case "toUpperCase" -> Datum.of(ascii(text).toUpperCase(Locale.ROOT));
      case "trim" -> Datum.of(ascii(text).trim());
      case "toString" -> receiver;
      case "slice" -> {
        ArrayMethods.Range range = ArrayMethods.Range.of(arguments, text.length());
        yield Datum.of(text.substring(range.start(), range.end()));
      }
      case "split" -> split(text, only(arguments).string());
      case "replace" ->
          Datum.of(replace(text, Datum.at(arguments, 0), Datum.at(arguments, 1).string()));
      default -> throw new NeedsEngine("the string method '" + name + "'");
    };
  }

  private static Datum only(List<Datum> arguments) {
    if (arguments.size() != 1) {
      throw new NeedsEngine("a string method with more arguments");
    }
    return arguments.get(0);
  }

  /** Java and JavaScript agree on letter case and white space only within everyday ASCII. */
  static String ascii(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c > '~' || (c < ' ' && c != '\n' && c != '\r' && c != '\t')) {
        throw new NeedsEngine("text beyond ASCII");
      }
    }
    return text;
  }

  private static JsRegex compile(Value.Regex regex, String allowedFlags) {
    if (!allowedFlags.contains(regex.flags())) {
      throw new NeedsEngine("a regular expression with the flags '" + regex.flags() + "'");
    }
    return JsRegex.of(regex);
  }

  private static Datum split(String text, String separator) {
    if (separator.isEmpty()) {
      throw new NeedsEngine("a split into characters");
    }
    List<String> parts = new ArrayList<>();
    int start = 0;
    for (int end = text.indexOf(separator); end >= 0; end = text.indexOf(separator, start)) {
      parts.add(text.substring(start, end));
      start = end + separator.length();
    }
    parts.add(text.substring(start));
    return Datum.ofStrings(parts);
  }

  private static String replace(String text, Datum pattern, String replacement) {
    if (replacement.contains("$") || (long) text.length() * replacement.length() > 1_000_000) {
      throw new NeedsEngine("a replacement that is not plain");
    }
    if (pattern instanceof Datum.Regex regex) {
      Matcher matcher = compile(regex.value(), "gi").pattern().matcher(ascii(text));
      String literal = Matcher.quoteReplacement(replacement);
      return regex.value().flags().contains("g")
          ? matcher.replaceAll(literal)
          : matcher.replaceFirst(literal);
    }
    int at = text.indexOf(pattern.string());
    return at < 0
        ? text
        : text.substring(0, at) + replacement + text.substring(at + pattern.string().length());
  }
}
