package dev.sheaf.css.minify;

/** What the minifier needs to know about properties. Of any other, it assumes nothing. */
final class Properties {
  private Properties() {}

  /**
   * Whether {@code 0} means {@code 0px}. It does not in {@code flex}, {@code line-height} or {@code
   * border-image}, where a plain number has a meaning of its own.
   */
  static boolean takesBareZero(String property) {
    return switch (property) {
      case "top",
          "right",
          "bottom",
          "left",
          "width",
          "height",
          "min-width",
          "min-height",
          "max-width",
          "max-height",
          "gap",
          "row-gap",
          "column-gap",
          "box-shadow",
          "text-shadow",
          "text-indent",
          "letter-spacing",
          "word-spacing",
          "font-size",
          "background",
          "background-position",
          "background-size",
          "transform-origin" ->
          true;
      default ->
          property.startsWith("margin")
              || property.startsWith("padding")
              || property.startsWith("inset")
              || property.startsWith("outline")
              || isBorder(property);
    };
  }

  /** Whether a word such as {@code white} is a colour, rather than an animation or a font. */
  static boolean takesColors(String property) {
    return switch (property) {
      case "background",
          "background-image",
          "outline",
          "box-shadow",
          "text-shadow",
          "fill",
          "stroke",
          "text-decoration",
          "column-rule" ->
          true;
      default -> property.endsWith("color") || isBorder(property);
    };
  }

  /** Whether the value lists top, right, bottom and left, with the usual defaults. */
  static boolean listsSides(String property) {
    return switch (property) {
      case "margin",
          "padding",
          "inset",
          "border-width",
          "border-style",
          "border-color",
          "border-radius" ->
          true;
      default -> false;
    };
  }

  private static boolean isBorder(String property) {
    return property.startsWith("border") && !property.startsWith("border-image");
  }
}
