package dev.sheaf.js.minify;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Rewriter;
import java.util.HashMap;
import java.util.Map;

/** Shortens the private names of classes. One name always gets one other, so none can clash. */
final class PrivateNames extends Rewriter {
  private final Map<String, String> shortened = new HashMap<>();

  private String shorten(String name) {
    String known = shortened.get(name);
    if (known == null) {
      known = "#" + ShortNames.spell(shortened.size());
      shortened.put(name, known);
    }
    return known;
  }

  @Override
  public Key key(Key key) {
    return key instanceof Key.Private name
        ? new Key.Private(key.pos(), shorten(name.name()))
        : super.key(key);
  }

  @Override
  protected Expr leave(Expr expr) {
    if (expr instanceof Expr.Member member && member.isPrivate()) {
      return new Expr.Member(
          member.pos(), member.object(), shorten(member.name()), member.namePos(), member.chain());
    }
    return expr instanceof Expr.PrivateIn test
        ? new Expr.PrivateIn(test.pos(), shorten(test.name()), test.object())
        : expr;
  }
}
