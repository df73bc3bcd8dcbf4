package dev.sheaf.scan;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Members;
import dev.sheaf.js.ast.Numbers;
import dev.sheaf.js.ast.Pattern;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads chains of properties with fixed names, such as {@code a.b["c"]}. */
final class MemberPath {
  private MemberPath() {}

  /** The fixed name that an expression reads from its object; null if it is no such read. */
  static @Nullable String nameOf(Expr expr) {
    if (expr instanceof Expr.Member member) {
      return member.isPrivate() ? null : member.name();
    }
    if (!(expr instanceof Expr.Index index)) {
      return null;
    }
    if (index.index() instanceof Expr.Num number) {
      return Numbers.toString(number.value());
    }
    return index.index() instanceof Expr.Str string ? string.value() : null;
  }

  static Expr withObject(Expr access, Expr object) {
    if (access instanceof Expr.Index index) {
      return index.with(object, index.index());
    }
    return ((Expr.Member) access).withObject(object);
  }

  /** What the chain starts from; the expression itself if it is no chain. */
  static Expr root(Expr expr) {
    Expr root = expr;
    while (nameOf(root) != null) {
      root = Members.objectOf(root);
    }
    return root;
  }

  /** The chain with something else at its start. */
  static Expr withRoot(Expr expr, Expr root) {
    return nameOf(expr) == null ? root : withObject(expr, withRoot(Members.objectOf(expr), root));
  }

  static List<String> names(Expr expr) {
    String name = nameOf(expr);
    if (name == null) {
      return List.of();
    }
    List<String> names = new ArrayList<>(2);
    for (Expr link = expr; name != null; name = nameOf(link)) {
      names.add(name);
      link = Members.objectOf(link);
    }
    Collections.reverse(names);
    return names;
  }

  /** Whether any link of the chain is, or comes after, a {@code ?.}. */
  static boolean isOptional(Expr expr) {
    for (Expr link = expr; nameOf(link) != null; link = Members.objectOf(link)) {
      Expr.Chain chain =
          link instanceof Expr.Member member ? member.chain() : ((Expr.Index) link).chain();
      if (chain != Expr.Chain.NONE) {
        return true;
      }
    }
    return false;
  }

  static @Nullable String nameOf(Key key) {
    if (key instanceof Key.Computed computed) {
      return computed.value() instanceof Expr.Str string ? string.value() : null;
    }
    return key instanceof Key.Name name ? name.name() : null;
  }

  /** The paths that a pattern takes out of an object; null if it may take any. */
  static @Nullable List<List<String>> picks(Pattern pattern) {
    if (!(pattern instanceof Pattern.ObjectPattern object) || object.rest() != null) {
      return null;
    }
    List<List<String>> picks = new ArrayList<>();
    for (Pattern.Entry entry : object.entries()) {
      String name = nameOf(entry.key());
      if (name == null) {
        return null;
      }
      List<List<String>> nested = picks(entry.value());
      if (nested == null || nested.isEmpty()) {
        picks.add(List.of(name));
        continue;
      }
      for (List<String> rest : nested) {
        picks.add(ExportPaths.join(List.of(name), rest));
      }
    }
    return picks;
  }
}
