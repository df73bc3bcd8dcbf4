package dev.sheaf.scan;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.minify.SideEffects;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells whether a scanned top-level statement does anything but declare. */
final class StatementEffects extends SideEffects {
  private final ModuleWalk walk;
  private final List<String> pureFunctions;
  private final List<Integer> calledImports = new ArrayList<>(0);
  private final List<Integer> readImports = new ArrayList<>(0);

  /**
   * Make it after the statement is scanned, which may add symbols.
   *
   * @param pureFunctions the top-level functions that the parser option of that name lists
   */
  StatementEffects(ModuleWalk walk, List<String> pureFunctions) {
    super(walk.found.symbols());
    this.walk = walk;
    this.pureFunctions = pureFunctions;
  }

  /**
   * Whether the statement has effects for sure. If it has none but for calls of imported functions,
   * those are linked to the current part, since only linking can tell whether they are pure.
   */
  boolean hasEffects(Stmt stmt) {
    calledImports.clear();
    readImports.clear();
    if (!canDrop(withoutDeadLoop(stmt))) {
      return true;
    }
    for (int use : calledImports) {
      walk.found.parts.link(walk.found.part, Parts.Link.CALL, use);
    }
    for (int use : readImports) {
      walk.found.parts.link(walk.found.part, Parts.Link.READ, use);
    }
    return false;
  }

  /** What runs of a loop whose test fails at once. */
  private static Stmt withoutDeadLoop(Stmt stmt) {
    if (stmt instanceof Stmt.For loop && isFalse(loop.test())) {
      return loop.init() == null ? new Stmt.Empty(stmt.pos()) : loop.init();
    }
    return stmt instanceof Stmt.While loop && isFalse(loop.test())
        ? new Stmt.Empty(stmt.pos())
        : stmt;
  }

  private static boolean isFalse(@Nullable Expr test) {
    return test instanceof Expr.Bool bool && !bool.value();
  }

  @Override
  protected boolean isPureCallee(Expr callee) {
    Marker marker = walk.found.markerOf(callee);
    if (marker != null
        && (marker.kind() == Marker.Kind.IMPORT || marker.kind() == Marker.Kind.IMPORT_CALLEE)) {
      calledImports.add(marker.index());
      return true;
    }
    if (callee instanceof Expr.Identifier name && pureFunctions.contains(name.name())) {
      return name.symbol() >= 0 && walk.found.symbols().isTopLevel(name.symbol());
    }
    return super.isPureCallee(callee);
  }

  /** As in webpack, an unused template is not kept for the sake of a {@code toString}. */
  @Override
  protected boolean convertsQuietly(Expr value) {
    return true;
  }

  @Override
  protected boolean canDropPlaceholder(Expr.Placeholder placeholder) {
    Marker marker = walk.found.markers.get(placeholder.index());
    return switch (marker.kind()) {
      case IMPORT, IMPORT_CALLEE -> {
        readImports.add(marker.index());
        yield walk.imports.isPlainRead(marker);
      }
      case REQUIRE -> walk.found.dependencies.get(marker.index()).kind() == DependencyKind.URL;
      case RUNTIME, EXPORTS, IS_INCLUDED, CHUNK_VARIABLE, FLAG -> true;
      default -> false;
    };
  }
}
