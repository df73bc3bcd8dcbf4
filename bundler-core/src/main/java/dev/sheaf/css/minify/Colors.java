package dev.sheaf.css.minify;

import dev.sheaf.css.syntax.Escapes;
import dev.sheaf.css.syntax.Token;
import dev.sheaf.css.syntax.TokenKind;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives opaque colours their shortest spelling. Translucent ones keep their notation, since older
 * browsers know {@code rgba()} but not eight hexadecimal digits.
 */
final class Colors {
  private Colors() {}

  /** The same colour, or the same token if it is none that can be shortened. */
  static Token minify(Token token) {
    String digits =
        switch (token.kind()) {
          case HASH -> hexDigits(token.lowerCase().substring(1));
          case IDENT -> digitsOfLongName(token.lowerCase());
          case FUNCTION -> token.isFunction("rgb") || token.isFunction("rgba") ? rgb(token) : null;
          default -> null;
        };
    if (digits == null) {
      return token;
    }
    String name = shortName(digits);
    return name != null
        ? token.replacedBy(TokenKind.IDENT, name)
        : token.replacedBy(TokenKind.HASH, '#' + halved(digits));
  }

  /** Six digits for an opaque colour, eight for another. */
  private static @Nullable String hexDigits(String text) {
    StringBuilder digits = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      if (!Escapes.isHexDigit(text.charAt(i))) {
        return null;
      }
      digits.append(text.substring(i, i + 1).repeat(text.length() <= 4 ? 2 : 1));
    }
    return digits.length() == 6 || digits.length() == 8 ? digits.toString() : null;
  }

  private static String halved(String digits) {
    StringBuilder half = new StringBuilder();
    for (int i = 0; i < digits.length(); i += 2) {
      if (digits.charAt(i) != digits.charAt(i + 1)) {
        return digits;
      }
      half.append(digits.charAt(i));
    }
    return half.toString();
  }

  /** Reads {@code rgb(1, 2, 3)}, {@code rgb(1 2 3)} and {@code rgba(1, 2, 3, 1)}. */
  private static @Nullable String rgb(Token function) {
    List<Token> arguments = function.children();
    int size = arguments.size();
    boolean opaque = size == 3 || size == 5 || (size == 7 && arguments.get(6).text().equals("1"));
    if (!opaque) {
      return null;
    }
    int step = size == 3 ? 1 : 2;
    for (int i = 1; step == 2 && i < size; i += 2) {
      if (!arguments.get(i).is(TokenKind.COMMA)) {
        return null;
      }
    }
    byte[] channels = new byte[3];
    for (int i = 0; i < channels.length; i++) {
      int value = channel(arguments.get(i * step).text());
      if (value < 0) {
        return null;
      }
      channels[i] = (byte) value;
    }
    return HexFormat.of().formatHex(channels);
  }

  private static int channel(String text) {
    int value = 0;
    for (int i = 0; i < text.length(); i++) {
      value = value * 10 + text.charAt(i) - '0';
      if (!Escapes.isDigit(text.charAt(i)) || value > 255) {
        return -1;
      }
    }
    return value;
  }

  private static @Nullable String digitsOfLongName(String name) {
    return switch (name) {
      case "black" -> "000000";
      case "white" -> "ffffff";
      case "yellow" -> "ffff00";
      case "fuchsia", "magenta" -> "ff00ff";
      case "darkgray", "darkgrey" -> "a9a9a9";
      case "lightgray", "lightgrey" -> "d3d3d3";
      case "whitesmoke" -> "f5f5f5";
      default -> null;
    };
  }

  private static @Nullable String shortName(String digits) {
    return switch (digits) {
      case "ff0000" -> "red";
      case "d2b48c" -> "tan";
      case "000080" -> "navy";
      case "008080" -> "teal";
      case "808080" -> "gray";
      case "ffd700" -> "gold";
      case "ffc0cb" -> "pink";
      case "008000" -> "green";
      case "808000" -> "olive";
      case "800000" -> "maroon";
      case "800080" -> "purple";
      case "c0c0c0" -> "silver";
      case "ffa500" -> "orange";
      default -> null;
    };
  }
}
