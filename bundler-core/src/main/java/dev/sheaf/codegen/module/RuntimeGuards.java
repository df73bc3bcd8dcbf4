package dev.sheaf.codegen.module;

import dev.sheaf.chunk.Chunk;
import dev.sheaf.chunk.RuntimeUsage;
import dev.sheaf.codegen.RuntimeNeed;
import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.ClassDef;
import dev.sheaf.js.ast.ClassMember;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.scan.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Keeps code from running under the runtimes that have no use for it. See {@link RuntimeUsage}. */
final class RuntimeGuards {
  private RuntimeGuards() {}

  /** An expression that is true under the runtimes that the condition admits. */
  static Expr test(Inputs in, RuntimeUsage.Condition condition, Variables variables) {
    Expr test = null;
    for (Chunk runtime : condition.runtimes()) {
      Expr one =
          Trees.binary(
              variables.runtime(RuntimeNeed.RUNTIME_ID),
              condition.among() ? BinaryOp.STRICT_EQ : BinaryOp.STRICT_NE,
              Trees.literal(Expr.NO_POS, in.ids().chunk(runtime).toValue()));
      BinaryOp joint = condition.among() ? BinaryOp.OR : BinaryOp.AND;
      test = test == null ? one : Trees.binary(test, joint, one);
    }
    return Objects.requireNonNull(test);
  }

  /** Makes a statement without effects declare its names, but evaluate nothing unless it passes. */
  static Stmt guard(Stmt stmt, Expr test) {
    if (stmt instanceof Stmt.FunctionDecl) {
      return stmt;
    }
    if (stmt instanceof Stmt.ClassDecl declaration) {
      return new Stmt.ClassDecl(stmt.pos(), guard(declaration.definition(), test));
    }
    if (!(stmt instanceof Stmt.Var variables)) {
      return new Stmt.If(stmt.pos(), test, stmt, null);
    }
    List<Stmt.Declarator> declarators = new ArrayList<>();
    for (Stmt.Declarator declarator : variables.declarators()) {
      Expr init = declarator.init();
      if (init != null && declarator.target() instanceof Pattern.Binding) {
        init = guard(init, test);
      } else if (init != null) {
        init = Trees.conditional(test, init, Trees.array(List.of()));
      }
      declarators.add(new Stmt.Declarator(declarator.target(), init));
    }
    return new Stmt.Var(stmt.pos(), variables.varKind(), Nodes.copyOf(declarators));
  }

  /** Functions and classes stay where they are, since that gives them their names. */
  static Expr guard(Expr value, Expr test) {
    if (value instanceof Expr.ClassExpr literal) {
      return new Expr.ClassExpr(value.pos(), guard(literal.definition(), test));
    }
    return value instanceof Expr.FunctionExpr || value instanceof Expr.Arrow
        ? value
        : Trees.conditional(test, value, Trees.nullValue());
  }

  private static ClassDef guard(ClassDef definition, Expr test) {
    List<ClassMember> members = new ArrayList<>();
    for (ClassMember member : definition.members()) {
      Key key =
          member.key() instanceof Key.Computed computed
              ? new Key.Computed(computed.pos(), guard(computed.value(), test))
              : member.key();
      Expr value = member.value();
      if (member.kind() == ClassMember.Kind.STATIC_BLOCK) {
        Stmt body = guard(new Stmt.Block(member.pos(), member.function().body()), test);
        value = new Expr.FunctionExpr(member.pos(), member.function().withBody(Nodes.of(body)));
      } else if (member.isStatic() && value != null) {
        value = guard(value, test);
      }
      members.add(member.with(key, value));
    }
    Expr base = definition.superClass();
    return new ClassDef(
        definition.name(),
        base == null ? null : guard(base, test),
        Nodes.copyOf(members),
        definition.decorators());
  }
}
