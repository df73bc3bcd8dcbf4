package dev.sheaf.plugins.html;

import dev.sheaf.api.Value;
import dev.sheaf.plugins.html.HtmlScanner.Attribute;
import dev.sheaf.plugins.html.HtmlScanner.Piece;
import java.util.Locale;
import java.util.Set;

/** Shortens a start tag's attributes for the {@link HtmlMinifier}. */
final class StartTags {
  private static final Set<String> BOOLEAN_ATTRIBUTES =
      Set.of(
          "allowfullscreen",
          "async",
          "autofocus",
          "autoplay",
          "checked",
          "controls",
          "defer",
          "disabled",
          "loop",
          "multiple",
          "muted",
          "nomodule",
          "novalidate",
          "open",
          "readonly",
          "required",
          "selected");

  private static final Set<String> IDLE_WHEN_EMPTY =
      Set.of("class", "id", "style", "title", "lang", "dir");

  private StartTags() {}

  static String minify(Piece tag, String written, Value options) {
    // What a template language puts among the attributes would not survive being taken for some.
    if (!written.endsWith(">")
        || written.contains("{{")
        || written.contains("{%")
        || written.indexOf('<', 1) > 0) {
      return written;
    }
    StringBuilder out = new StringBuilder(written.substring(0, 1 + tag.name().length()));
    boolean endsUnquoted = false;
    for (Attribute attribute : tag.attributes()) {
      String name = attribute.name().toLowerCase(Locale.ROOT);
      String value = attribute.value();
      if (value != null
          && isRemovable(tag.name(), name, value.strip().toLowerCase(Locale.ROOT), options)) {
        continue;
      }
      out.append(' ').append(attribute.name());
      endsUnquoted = false;
      if (value != null
          && !(BOOLEAN_ATTRIBUTES.contains(name)
              && options.get("collapseBooleanAttributes").isTruthy())) {
        String quote =
            options.get("removeAttributeQuotes").isTruthy() && needsNoQuotes(value)
                ? ""
                : attribute.quote();
        out.append('=').append(quote).append(value).append(quote);
        endsUnquoted = quote.isEmpty();
      }
    }
    // The slash stays whatever keepClosingSlash says, since in SVG it closes the element.
    boolean closesItself =
        written.endsWith("/>") && !(endsUnquoted && out.charAt(out.length() - 1) == '/');
    return out.append(closesItself ? (endsUnquoted ? " />" : "/>") : ">").toString();
  }

  /** An input's {@code type="text"} is redundant too, but selectors such as [type=text] need it. */
  private static boolean isRemovable(String element, String name, String value, Value options) {
    if (name.equals("type") && element.equals("script")) {
      return isDefaultScriptType(value) && options.get("removeScriptTypeAttributes").isTruthy();
    }
    if (name.equals("type") && (element.equals("style") || element.equals("link"))) {
      return value.equals("text/css") && options.get("removeStyleLinkTypeAttributes").isTruthy();
    }
    if (value.isEmpty()) {
      return IDLE_WHEN_EMPTY.contains(name) && options.get("removeEmptyAttributes").isTruthy();
    }
    return options.get("removeRedundantAttributes").isTruthy()
        && switch (element + ' ' + name + '=' + value) {
          case "form method=get", "script language=javascript", "area shape=rect" -> true;
          default -> false;
        };
  }

  static boolean isDefaultScriptType(String type) {
    return type.isEmpty()
        || type.equals("text/javascript")
        || type.equals("application/javascript");
  }

  private static boolean needsNoQuotes(String value) {
    for (int i = 0; i < value.length(); i++) {
      if (HtmlScanner.isSpace(value.charAt(i)) || "\"'`=<>".indexOf(value.charAt(i)) >= 0) {
        return false;
      }
    }
    return !value.isEmpty() && !value.endsWith("/");
  }
}
