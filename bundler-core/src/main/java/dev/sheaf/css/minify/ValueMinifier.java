package dev.sheaf.css.minify;

import dev.sheaf.css.syntax.Escapes;
import dev.sheaf.css.syntax.Node;
import dev.sheaf.css.syntax.Token;
import dev.sheaf.css.syntax.TokenKind;
import java.util.ArrayList;
import java.util.List;

/** Shortens the value of one declaration. */
final class ValueMinifier {
  private ValueMinifier() {}

  /** Whether a value must keep its tokens: scripts read it, or it is not made of usual ones. */
  static boolean isOpaque(Node.Declaration declaration) {
    if (declaration.isCustomProperty() || declaration.name().isIdent("unicode-range")) {
      return true;
    }
    for (Token token : declaration.value()) {
      if (token.is(TokenKind.COLON) || token.isFunction("expression")) {
        return true; // Internet Explorer's filters and scripts.
      }
    }
    return false;
  }

  static Node.Declaration minify(Node.Declaration declaration) {
    if (isOpaque(declaration)) {
      return declaration;
    }
    String property = declaration.name().lowerCase();
    List<Token> value =
        tokens(
            declaration.value(),
            Properties.takesBareZero(property),
            Properties.takesColors(property));
    if (Properties.listsSides(property)) {
      value = BoxShorthands.withoutRepeatedSides(value);
    } else if (property.equals("font-weight") && value.size() == 1) {
      value = List.of(fontWeight(value.get(0)));
    }
    return new Node.Declaration(
        declaration.name(), value, declaration.important(), declaration.end());
  }

  private static Token fontWeight(Token weight) {
    if (weight.isIdent("normal")) {
      return weight.replacedBy(TokenKind.NUMBER, "400");
    }
    return weight.isIdent("bold") ? weight.replacedBy(TokenKind.NUMBER, "700") : weight;
  }

  private static List<Token> tokens(List<Token> tokens, boolean bareZero, boolean colors) {
    List<Token> shortened = new ArrayList<>(tokens.size());
    for (Token token : tokens) {
      shortened.add(
          switch (token.kind()) {
            case NUMBER, PERCENTAGE, DIMENSION -> Numbers.minify(token, bareZero);
            case HASH, IDENT -> colors ? Colors.minify(token) : token;
            case FUNCTION -> function(token, colors);
            case PARENS -> token.withChildren(tokens(token.children(), false, false));
            default -> token;
          });
    }
    return shortened;
  }

  private static Token function(Token function, boolean colors) {
    List<Token> arguments = function.children();
    if (function.isFunction("url")) {
      boolean plain = arguments.size() == 1 && arguments.get(0).is(TokenKind.STRING);
      String url = plain ? Escapes.url(arguments.get(0).value()) : "url(\"";
      return url.startsWith("url(\"") ? function : function.replacedBy(TokenKind.URL, url);
    }
    if (TokenText.isStyleQuery(function)) {
      return function;
    }
    String name = function.lowerCase();
    boolean colorArguments = colors && name.endsWith("gradient");
    Token shortened =
        function.withChildren(tokens(arguments, name.startsWith("translate"), colorArguments));
    return colors ? Colors.minify(shortened) : shortened;
  }
}
