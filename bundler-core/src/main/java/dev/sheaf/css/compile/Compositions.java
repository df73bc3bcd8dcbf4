package dev.sheaf.css.compile;

import dev.sheaf.css.Part;
import dev.sheaf.css.syntax.CssSyntaxException;
import dev.sheaf.css.syntax.Node;
import dev.sheaf.css.syntax.Token;
import dev.sheaf.css.syntax.TokenKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads {@code composes}, which adds other classes to the string that a class exports. */
final class Compositions {
  private Compositions() {}

  static boolean isComposes(Node.Declaration declaration) {
    return declaration.name().isIdent("composes") || declaration.name().isIdent("compose-with");
  }

  static void read(Node.Declaration declaration, Scope scope, ModuleNames names) {
    if (scope.composers().isEmpty()) {
      throw new CssSyntaxException(
          "'composes' needs a rule whose selector is a single local class",
          declaration.start(),
          declaration.name().end(),
          "It changes the class names of an element, so it cannot depend on a selector.");
    }
    for (List<Token> group : Token.splitAtCommas(declaration.value())) {
      group(group, scope.composers(), names);
    }
  }

  /** Reads {@code a b}, {@code a b from global} or {@code a b from "./file.css"}. */
  private static void group(List<Token> tokens, List<String> composers, ModuleNames names) {
    int size = tokens.size();
    Token origin = size >= 3 && tokens.get(size - 2).isIdent("from") ? tokens.get(size - 1) : null;
    for (Token token : origin == null ? tokens : tokens.subList(0, size - 2)) {
      Part part = composedClass(token, origin, names);
      for (String composer : composers) {
        names.compose(composer, token, part);
      }
    }
  }

  /** Null stands for a local class of this file, which may be defined further down. */
  private static @Nullable Part composedClass(
      Token token, @Nullable Token origin, ModuleNames names) {
    if (token.isFunction("global") && token.children().size() == 1) {
      return new Part.Text(token.children().get(0).value());
    }
    if (!token.is(TokenKind.IDENT)) {
      throw new CssSyntaxException("Expected the name of a class, without its dot", token);
    }
    if (origin == null) {
      List<Part> value = names.value(token.text());
      return value == null || value.size() != 1 ? null : value.get(0);
    }
    return origin.isIdent("global")
        ? new Part.Text(token.value())
        : new Part.Name(names.namesRequest(origin), token.value());
  }
}
