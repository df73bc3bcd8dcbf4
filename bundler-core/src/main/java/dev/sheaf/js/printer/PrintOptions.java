package dev.sheaf.js.printer;

import dev.sheaf.js.ast.Features;

/**
 * How text is written. Whatever the options, it is safe inside a {@code <script>} element.
 *
 * @param minify leave out optional whitespace, semicolons and {@code #__PURE__} comments
 * @param asciiOnly escape every other character, outside tagged templates
 * @param unsupported syntax that the printer must not bring in to save bytes; it does not lower
 * @param indent how many levels deep readable text starts
 */
public record PrintOptions(boolean minify, boolean asciiOnly, Features unsupported, int indent) {
  public static final PrintOptions READABLE = new PrintOptions(false, false, Features.NONE, 0);
  public static final PrintOptions MINIFIED = new PrintOptions(true, false, Features.NONE, 0);

  public PrintOptions withAsciiOnly(boolean value) {
    return new PrintOptions(minify, value, unsupported, indent);
  }

  public PrintOptions withUnsupported(Features value) {
    return new PrintOptions(minify, asciiOnly, value, indent);
  }
}
