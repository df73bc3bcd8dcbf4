package dev.sheaf.scan;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Members;
import java.util.Set;

/** Rewrites what an assignment, an update or {@code delete} writes to. */
final class Targets {
  private static final Set<String> READ_ONLY =
      Set.of(
          "__webpack_require__",
          "__webpack_modules__",
          "__webpack_hash__",
          "__webpack_chunkname__",
          "__webpack_runtime_id__",
          "__system_context__");

  private Targets() {}

  static Expr rewrite(ModuleWalk walk, Expr target) {
    if (target instanceof Expr.Identifier name) {
      return variable(walk, name);
    }
    String export = walk.commonJs.exportNameOf(target);
    if (export != null) {
      return walk.commonJs.write(target, export);
    }
    Expr root = MemberPath.root(target);
    if (root instanceof Expr.ImportMeta && Members.objectOf(target) == root) {
      return walk.importMeta().target(target);
    }
    // Only a property of the runtime or of the module can be written through a free name.
    boolean isFree =
        root != target
            && walk.names.roleOf(root) != FreeNames.Role.NONE
            && !"hot".equals(MemberPath.nameOf(target));
    Expr replaced = isFree ? walk.chain(target, false) : null;
    return replaced != null && isAssignable(replaced) ? replaced : walk.children(target);
  }

  private static Expr variable(ModuleWalk walk, Expr.Identifier name) {
    if (walk.imports.isImport(name)) {
      return walk.imports.readOnly(name);
    }
    if (walk.sloppyForms != null) {
      walk.sloppyForms.checkWrite(name);
    }
    walk.names.alias(name.symbol(), FreeNames.Role.NONE);
    FreeNames.Role role = walk.names.roleOf(name);
    if (role == FreeNames.Role.REQUIRE || role == FreeNames.Role.DEFINE) {
      // What the module makes of these names must not leak into the global scope.
      return walk.found.declare(name.name(), null);
    }
    if (role == FreeNames.Role.OTHER && READ_ONLY.contains(name.name())) {
      walk.found.error(
          name.pos(), "'" + name.name() + "' is read-only", "Declare a variable of your own.");
    }
    Expr replaced = walk.identifier(name, false);
    return isAssignable(replaced) ? replaced : name;
  }

  private static boolean isAssignable(Expr expr) {
    return switch (expr.kind()) {
      case IDENTIFIER, MEMBER, INDEX, PLACEHOLDER -> true;
      default -> false;
    };
  }
}
