package dev.sheaf.plugins.report;

import dev.sheaf.api.Asset;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Property;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.Walker;
import dev.sheaf.js.transform.Transform;
import dev.sheaf.js.transform.TransformOptions;
import dev.sheaf.source.Source;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds each module's text in a finished bundle. It reads the final bytes, so it sees what
 * minifiers and plugins did to them.
 */
final class FactorySpans extends Walker {
  /** A range of byte offsets. */
  record Span(int start, int end) {}

  private final Set<String> ids;
  private final Map<String, Span> spans = new HashMap<>();
  private @Nullable String open;
  private int openedAt;

  private FactorySpans(Set<String> ids) {
    this.ids = ids;
  }

  /** Returns the spans of the modules that have a place in a module table, by id. */
  static Map<String, Span> find(Asset bundle, Set<String> ids) {
    FactorySpans finder = new FactorySpans(ids);
    byte[] bytes = bundle.content().bytes();
    try {
      finder.walk(
          Transform.run(Source.of(bundle.name(), bytes), TransformOptions.forFile("bundle.js"))
              .body());
    } catch (BuildFailure notJavaScript) {
      return Map.of();
    }
    finder.close(bytes.length);
    return finder.spans;
  }

  /** The tree has no end positions: a factory ends where the next thing begins. */
  @Override
  protected boolean visit(Expr expr) {
    close(expr.pos());
    if (!(expr instanceof Expr.ObjectLiteral table) || !spans.isEmpty() || !isModuleTable(table)) {
      return true;
    }
    for (Property property : table.properties()) {
      close(property.value().pos());
      open = idOf(property.key());
      openedAt = property.value().pos();
    }
    return false;
  }

  @Override
  protected boolean visit(Stmt stmt) {
    close(stmt.pos());
    return true;
  }

  private void close(int position) {
    if (open != null && position > openedAt) {
      spans.put(open, new Span(openedAt, position));
      open = null;
    }
  }

  private boolean isModuleTable(Expr.ObjectLiteral table) {
    for (Property property : table.properties()) {
      boolean factory =
          property.value() instanceof Expr.Arrow || property.value() instanceof Expr.FunctionExpr;
      if (!factory || !ids.contains(idOf(property.key()))) {
        return false;
      }
    }
    return !table.properties().isEmpty();
  }

  private static String idOf(Key key) {
    return key instanceof Key.Name name ? name.name() : "";
  }
}
