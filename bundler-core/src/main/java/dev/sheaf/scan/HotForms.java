package dev.sheaf.scan;

import dev.sheaf.api.Value;
import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Nodes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code hot.accept} and {@code hot.decline}, whose requests become module ids. */
final class HotForms {
  private HotForms() {}

  /** The rewritten call; null if it names no modules. */
  static @Nullable Expr rewrite(ModuleWalk walk, Expr.Call call, boolean accepts) {
    List<Expr> arguments = call.arguments();
    Value requests = arguments.isEmpty() ? null : Constants.of(arguments.get(0));
    if (requests == null || requests.strings().isEmpty()) {
      return null;
    }
    Findings found = walk.found;
    int pos = arguments.get(0).pos();
    List<Integer> dependencies = new ArrayList<>();
    List<Expr> ids = new ArrayList<>();
    for (String request : requests.strings()) {
      Dependency dependency =
          found.request(
              accepts ? DependencyKind.HOT_ACCEPT : DependencyKind.HOT_DECLINE, request, pos);
      int index =
          found.add(dependency.asWeak(true).inCategory(walk.isEsModule ? "esm" : "commonjs"));
      dependencies.add(index);
      ids.add(found.placeholder(pos, Marker.of(Marker.Kind.ID, index)));
    }
    List<Expr> rewritten = new ArrayList<>(walk.exprs(arguments.subList(1, arguments.size())));
    if (accepts && walk.isEsModule) {
      Expr callback = rewritten.isEmpty() ? Trees.undefined() : rewritten.remove(0);
      rewritten.add(0, reimporting(found, dependencies, callback));
    }
    rewritten.add(0, requests instanceof Value.Array ? Trees.array(ids) : ids.get(0));
    return call.with(walk.expr(call.callee()), rewritten);
  }

  /** A callback that first points the module's imports at the new exports. */
  private static Expr reimporting(Findings found, List<Integer> dependencies, Expr callback) {
    Expr.Identifier original = found.newParameter("callback");
    Expr.Identifier outdated = found.newParameter("outdated");
    Expr body = Trees.binary(original, BinaryOp.AND, Trees.call(original, outdated));
    for (int i = dependencies.size() - 1; i >= 0; i--) {
      body =
          found.placeholder(
              Expr.NO_POS, Marker.of(Marker.Kind.REIMPORT, dependencies.get(i)), Nodes.of(body));
    }
    Expr function =
        Trees.function(
            false,
            List.of(Trees.binding(original), Trees.binding(outdated)),
            List.of(Trees.returning(body)));
    return Trees.invoke(function, "bind", Trees.nullValue(), callback);
  }
}
