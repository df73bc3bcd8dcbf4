package dev.sheaf.js.transform;

import dev.sheaf.js.ast.Bindings;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.TsDeclaration;
import java.util.ArrayList;
import java.util.List;

/** Rewrites the body of a namespace, whose exports become properties of the object named holder. */
final class TsNamespaces {
  private TsNamespaces() {}

  /** Notes what a namespace exports, and what the namespaces and enums among that do. */
  static void collect(TsDeclaration.Namespace namespace, TsMembers into, TsEnums enums) {
    for (Stmt stmt : namespace.body()) {
      if (stmt instanceof Stmt.ExportDeclaration export) {
        for (Pattern.Binding name : Bindings.declaredBy(export.declaration())) {
          into.export(name.name());
        }
      } else if (stmt instanceof Stmt.TypeScript nested && nested.exported()) {
        if (nested.declaration() instanceof TsDeclaration.Enumeration enumeration) {
          enums.collect(enumeration, into.export(enumeration.name().name()));
        } else if (nested.declaration() instanceof TsDeclaration.Namespace inner) {
          collect(inner, into.export(inner.name().name()), enums);
        } else if (nested.declaration() instanceof TsDeclaration.ImportAlias alias) {
          into.export(alias.name().name());
        }
      }
    }
  }

  /**
   * The raw body. An exported variable exists only as a property; a function or class is copied to
   * one.
   */
  static List<Stmt> body(TsDeclaration.Namespace namespace, String holder) {
    List<Stmt> body = new ArrayList<>();
    for (Stmt stmt : namespace.body()) {
      if (!(stmt instanceof Stmt.ExportDeclaration export)) {
        body.add(stmt);
      } else if (export.declaration() instanceof Stmt.Var variables) {
        for (Stmt.Declarator declarator : variables.declarators()) {
          Pattern target = toTargets(declarator.target());
          Expr init = declarator.init();
          if (init != null) {
            body.add(
                target instanceof Pattern.Target simple
                    ? Generated.assign(simple.target(), init)
                    : Generated.statement(new Expr.Destructure(target.pos(), target, init)));
          }
        }
      } else {
        body.add(export.declaration());
        for (Pattern.Binding name : Bindings.declaredBy(export.declaration())) {
          body.add(
              Generated.assign(
                  new Expr.Member(name.pos(), Generated.name(name.pos(), holder), name.name()),
                  name.reference()));
        }
      }
    }
    return body;
  }

  private static Pattern toTargets(Pattern pattern) {
    int pos = pattern.pos();
    return switch (pattern.kind()) {
      case BINDING -> new Pattern.Target(pos, ((Pattern.Binding) pattern).reference());
      case TARGET, HOLE -> pattern;
      case REST -> new Pattern.Rest(pos, toTargets(((Pattern.Rest) pattern).target()));
      case DEFAULT ->
          new Pattern.Default(
              pos,
              toTargets(((Pattern.Default) pattern).target()),
              ((Pattern.Default) pattern).value());
      case ARRAY ->
          new Pattern.ArrayPattern(
              pos,
              ((Pattern.ArrayPattern) pattern)
                  .elements().stream().map(TsNamespaces::toTargets).toList());
      case OBJECT -> {
        Pattern.ObjectPattern object = (Pattern.ObjectPattern) pattern;
        List<Pattern.Entry> entries =
            object.entries().stream()
                .map(entry -> new Pattern.Entry(entry.key(), toTargets(entry.value())))
                .toList();
        yield new Pattern.ObjectPattern(
            pos, entries, object.rest() == null ? null : toTargets(object.rest()));
      }
    };
  }
}
