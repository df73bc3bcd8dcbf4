package dev.sheaf.plugins.html;

import dev.sheaf.api.Value;
import dev.sheaf.value.Json;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A template in lodash's syntax: {@code <%= raw %>}, {@code <%- escaped %>}, {@code <% code %>}.
 */
record LodashTemplate(List<Part> parts) {
  /** What a part does. */
  enum Role {
    TEXT,
    RAW,
    ESCAPED,
    CODE
  }

  record Part(Role role, String text) {}

  /**
   * Splits a template into its parts.
   *
   * @param dollarBraces whether <code>${raw}</code> counts too, as it did before version 4
   */
  static LodashTemplate parse(String text, boolean dollarBraces) {
    List<Part> parts = new ArrayList<>();
    int copied = 0;
    int at = 0;
    while (at < text.length()) {
      boolean dollar = dollarBraces && text.startsWith("${", at);
      String closer = dollar ? "}" : "%>";
      int close = dollar || text.startsWith("<%", at) ? text.indexOf(closer, at + 2) : -1;
      if (close < 0) {
        at++;
        continue;
      }
      parts.add(new Part(Role.TEXT, text.substring(copied, at)));
      String inside = text.substring(at + 2, close);
      parts.add(dollar ? new Part(Role.RAW, inside) : delimited(inside));
      copied = close + closer.length();
      at = copied;
    }
    parts.add(new Part(Role.TEXT, text.substring(copied)));
    return new LodashTemplate(parts);
  }

  private static Part delimited(String inside) {
    if (inside.startsWith("=") || inside.startsWith("-")) {
      return new Part(inside.startsWith("=") ? Role.RAW : Role.ESCAPED, inside.substring(1));
    }
    return new Part(Role.CODE, inside);
  }

  /** Fills in a template that only looks values up, as in {@code a.b.c}. Null for any other. */
  @Nullable String fill(Value parameters) {
    StringBuilder page = new StringBuilder();
    for (Part part : parts) {
      String text =
          switch (part.role()) {
            case TEXT -> part.text();
            case RAW, ESCAPED -> lookUp(part.text().strip(), parameters);
            case CODE -> null;
          };
      if (text == null) {
        return null;
      }
      page.append(part.role() == Role.ESCAPED ? Markup.escape(text) : text);
    }
    return page.toString();
  }

  /** Anything that is not plainly there is left to JavaScript, which knows what to make of it. */
  private static @Nullable String lookUp(String path, Value parameters) {
    Value value = parameters;
    for (String name : path.split("\\.", -1)) {
      value = value.get(name);
    }
    if (value instanceof Value.Num || value instanceof Value.Bool) {
      return Json.stringify(value);
    }
    return value.stringOrNull();
  }

  /**
   * A CommonJS module that exports the template as a function of its parameters and of the two
   * helpers in {@code host/builtins/html.js}. Each part stays on its line, so that errors point at
   * it.
   */
  String toModule() {
    StringBuilder code =
        new StringBuilder("module.exports = function (templateParams, __write) { ");
    code.append("var print = __write.raw; with (templateParams) { ");
    for (Part part : parts) {
      boolean endsInComment =
          part.text().substring(part.text().lastIndexOf('\n') + 1).contains("//");
      String source = part.text() + (endsInComment ? "\n" : "");
      code.append(
          switch (part.role()) {
            case TEXT ->
                part.text().isEmpty()
                    ? ""
                    : ";__write.raw(" + Json.quote(part.text()) + ");" + lineBreaksOf(part.text());
            case RAW -> ";__write.raw((" + source + "));";
            case ESCAPED -> ";__write.escaped((" + source + "));";
            case CODE -> source + " ";
          });
    }
    return code.append(" } };\nmodule.exports.isLodashTemplate = true;\n").toString();
  }

  private static String lineBreaksOf(String text) {
    return "\n".repeat(text.length() - text.replace("\n", "").length());
  }
}
