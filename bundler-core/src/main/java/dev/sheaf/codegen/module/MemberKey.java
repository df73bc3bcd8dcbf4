package dev.sheaf.codegen.module;

import dev.sheaf.api.Value;
import dev.sheaf.cache.Encoder;
import dev.sheaf.cache.NotStorable;
import dev.sheaf.cache.StoredValues;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Property;
import dev.sheaf.js.ast.Stmt;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Spells out a {@link MemberPlan} for a key of the persistent cache. It knows the few kinds of node
 * that generated code is made of; a plan with any other is {@link NotStorable}.
 */
final class MemberKey {
  private final Encoder out;

  private MemberKey(Encoder out) {
    this.out = out;
  }

  /** Adds all but the module itself. */
  static void write(Encoder out, MemberPlan plan) {
    new MemberKey(out).plan(plan);
  }

  static void write(Encoder out, Expr expr) {
    new MemberKey(out).expr(expr);
  }

  private void plan(MemberPlan plan) {
    out.bits(plan.deadStatements()).bits(plan.sharedSymbols()).bits(plan.settledSymbols());
    out.flag(plan.nearCycle()).choices(plan.needs());
    out.number(plan.guards().size());
    for (Map.Entry<Integer, Expr> guard : new TreeMap<>(plan.guards()).entrySet()) {
      out.number(guard.getKey());
      expr(guard.getValue());
    }
    statements(plan.opening());
    statements(plan.closing());
    expr(plan.hoistedExports());
    if (plan.data() != null) {
      DataValues.writeKey(out, plan.data(), plan.module());
    }
    for (MemberPlan.Import value : plan.imports()) {
      expr(value == null ? null : value.start());
      out.optionalTexts(value == null ? null : value.members());
    }
    for (MemberPlan.Target target : plan.targets()) {
      StoredValues.write(out, target.id());
      out.flag(target.missing())
          .flag(target.included())
          .flag(target.async())
          .flag(target.unwrapped());
      out.number(target.namespaceMode());
      expr(target.variable());
      exprs(target.refreshes());
    }
    for (List<Value> ids : plan.chunks()) {
      StoredValues.writeAll(out, ids);
    }
    out.number(plan.answers().size());
    for (Map.Entry<Integer, Value> answer : new TreeMap<>(plan.answers()).entrySet()) {
      StoredValues.write(out.number(answer.getKey()), answer.getValue());
    }
    for (Slot slot : plan.addedVariables()) {
      out.choice(slot.kind()).text(slot.name());
    }
  }

  private void statements(List<Stmt> statements) {
    out.number(statements.size());
    for (Stmt stmt : statements) {
      out.choice(stmt.kind());
      if (stmt instanceof Stmt.Expression statement) {
        expr(statement.value());
      } else if (stmt instanceof Stmt.Return statement) {
        expr(statement.value());
      } else if (stmt instanceof Stmt.Var variables
          && variables.declarators().size() == 1
          && variables.declarators().get(0).target() instanceof Pattern.Binding name) {
        out.choice(variables.varKind()).text(name.name()).number(name.symbol());
        expr(variables.declarators().get(0).init());
      } else {
        throw new NotStorable();
      }
    }
  }

  private void exprs(List<Expr> exprs) {
    out.number(exprs.size());
    for (Expr expr : exprs) {
      expr(expr);
    }
  }

  private void expr(@Nullable Expr expr) {
    out.choice(expr == null ? null : expr.kind());
    if (expr == null || expr instanceof Expr.Null || expr instanceof Expr.Undefined) {
      return;
    }
    if (expr instanceof Expr.Identifier name) {
      out.text(name.name()).number(name.symbol());
    } else if (expr instanceof Expr.Str string) {
      out.text(string.value());
    } else if (expr instanceof Expr.Num number) {
      out.wide(Double.doubleToLongBits(number.value()));
    } else if (expr instanceof Expr.Bool bool) {
      out.flag(bool.value());
    } else if (expr instanceof Expr.Placeholder placeholder && placeholder.children().isEmpty()) {
      out.number(placeholder.index());
    } else if (expr instanceof Expr.Verbatim verbatim) {
      out.text(verbatim.code());
    } else {
      compound(expr);
    }
  }

  private void compound(Expr expr) {
    if (expr instanceof Expr.Member member) {
      out.text(member.name()).choice(member.chain());
      expr(member.object());
    } else if (expr instanceof Expr.Call call) {
      out.flag(call.pure()).choice(call.chain());
      expr(call.callee());
      exprs(call.arguments());
    } else if (expr instanceof Expr.Index index) {
      out.choice(index.chain());
      exprs(List.of(index.object(), index.index()));
    } else if (expr instanceof Expr.Binary binary) {
      out.choice(binary.op());
      exprs(List.of(binary.left(), binary.right()));
    } else if (expr instanceof Expr.Assign assign) {
      out.choice(assign.op());
      exprs(List.of(assign.target(), assign.value()));
    } else if (expr instanceof Expr.Conditional choice) {
      exprs(List.of(choice.test(), choice.yes(), choice.no()));
    } else if (expr instanceof Expr.Await await) {
      expr(await.value());
    } else if (expr instanceof Expr.ArrayLiteral array) {
      exprs(array.elements());
    } else if (expr instanceof Expr.ObjectLiteral object) {
      properties(object.properties());
    } else if (expr instanceof Expr.Arrow arrow) {
      thunk(arrow.function());
    } else if (expr instanceof Expr.FunctionExpr function) {
      thunk(function.function());
    } else {
      throw new NotStorable();
    }
  }

  private void properties(List<Property> properties) {
    out.number(properties.size());
    for (Property property : properties) {
      if (!(property.key() instanceof Key.Name key)) {
        throw new NotStorable();
      }
      out.choice(property.kind()).text(key.name());
      expr(property.value());
    }
  }

  private void thunk(FunctionDef function) {
    if (function.name() != null || !function.parameters().isEmpty()) {
      throw new NotStorable();
    }
    out.flag(function.async()).flag(function.generator());
    statements(function.body());
  }
}
