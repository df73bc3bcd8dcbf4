package dev.sheaf.js.transform;

import dev.sheaf.js.ast.ClassDef;
import dev.sheaf.js.ast.ClassMember;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Stmt;
import java.util.ArrayList;
import java.util.List;

/** Turns parameter properties into assignments, and fields too unless they are to be defined. */
final class TsClasses {
  private final Binder binder;
  private final TypeScriptOptions.Fields fields;

  TsClasses(Binder binder, TypeScriptOptions options) {
    this.binder = binder;
    this.fields = options.fields();
  }

  /** Takes and gives a raw class. */
  ClassDef toJavaScript(ClassDef definition) {
    List<ClassMember> members = new ArrayList<>();
    List<Stmt> assignments = new ArrayList<>();
    boolean assignsFields =
        fields == TypeScriptOptions.Fields.ASSIGN && !hasDecoratedField(definition);
    for (ClassMember member : definition.members()) {
      checkDecorators(member);
      if (member.kind() == ClassMember.Kind.PARAMETER_PROPERTY) {
        assignments.add(
            assignToThis(member, Generated.name(member.pos(), ((Key.Name) member.key()).name())));
        if (fields == TypeScriptOptions.Fields.DEFINE) {
          members.add(
              new ClassMember(
                  member.pos(), ClassMember.Kind.FIELD, false, member.key(), null, Nodes.of()));
        }
      }
    }
    for (ClassMember member : definition.members()) {
      if (member.kind() == ClassMember.Kind.FIELD && assignsFields) {
        assignField(member, members, assignments);
      } else if (!isOnlyType(member)) {
        members.add(member);
      }
    }
    if (!assignments.isEmpty()) {
      addToConstructor(members, assignments, definition.superClass() != null);
    }
    noteFeatures(definition, members);
    return definition.withMembers(Nodes.copyOf(members));
  }

  private boolean isOnlyType(ClassMember member) {
    return switch (member.kind()) {
      case PARAMETER_PROPERTY, DECLARED_FIELD -> true;
      case FIELD ->
          fields == TypeScriptOptions.Fields.DEFINE_INITIALIZED
              && member.value() == null
              && member.decorators().isEmpty()
              && !(member.key() instanceof Key.Private);
      default -> false;
    };
  }

  /** Fields and decorators count as features of a TypeScript file only if some are left. */
  private void noteFeatures(ClassDef definition, List<ClassMember> members) {
    boolean decorated = !definition.decorators().isEmpty();
    for (ClassMember member : members) {
      decorated |=
          member.kind() == ClassMember.Kind.AUTO_ACCESSOR || !member.decorators().isEmpty();
      if (member.kind() == ClassMember.Kind.FIELD && !(member.key() instanceof Key.Private)) {
        binder.note(Feature.CLASS_FIELD);
      }
    }
    if (decorated) {
      binder.note(Feature.DECORATORS);
    }
  }

  /** A standard decorator needs its field, and the other fields must keep their order around it. */
  private static boolean hasDecoratedField(ClassDef definition) {
    for (ClassMember member : definition.members()) {
      if (member.kind() == ClassMember.Kind.FIELD && !member.decorators().isEmpty()) {
        return true;
      }
    }
    return false;
  }

  private void checkDecorators(ClassMember member) {
    for (Expr decorator : member.decorators()) {
      if (decorator instanceof Expr.Placeholder) {
        throw binder.scopes.error(
            decorator.pos(),
            "A parameter can only be decorated in a class declaration, with 'experimentalDecorators' on");
      }
    }
  }

  private static Stmt assignToThis(ClassMember member, Expr value) {
    return Generated.assign(Generated.property(new Expr.This(member.pos()), member.key()), value);
  }

  private void assignField(ClassMember field, List<ClassMember> members, List<Stmt> assignments) {
    boolean isPrivate = field.key() instanceof Key.Private;
    if (isPrivate) {
      members.add(field.isStatic() ? field : field.with(field.key(), null));
    }
    if (field.value() == null) {
      return;
    }
    if (!field.isStatic()) {
      assignments.add(assignToThis(field, field.value()));
    } else if (!isPrivate) {
      binder.note(Feature.CLASS_STATIC_BLOCK);
      members.add(Generated.staticBlock(field.pos(), assignToThis(field, field.value())));
    }
  }

  private void addToConstructor(
      List<ClassMember> members, List<Stmt> assignments, boolean derived) {
    int index = 0;
    while (index < members.size() && members.get(index).kind() != ClassMember.Kind.CONSTRUCTOR) {
      index++;
    }
    if (index == members.size()) {
      index = 0;
      members.add(0, defaultConstructor(assignments.get(0).pos(), derived));
    }
    ClassMember constructor = members.get(index);
    List<Stmt> body = constructor.function().body();
    List<Stmt> extended =
        derived
            ? Generated.insert(body, afterSuperCall(constructor), assignments)
            : Generated.afterDirectives(body, assignments);
    members.set(
        index,
        constructor.with(
            constructor.key(),
            new Expr.FunctionExpr(constructor.pos(), constructor.function().withBody(extended))));
  }

  private ClassMember defaultConstructor(int pos, boolean derived) {
    List<Stmt> body = Nodes.of();
    if (derived) {
      binder.note(Feature.SPREAD);
      body =
          Nodes.of(
              Generated.statement(
                  Generated.call(
                      pos,
                      new Expr.Super(pos),
                      new Expr.Spread(pos, Generated.name(pos, "arguments")))));
    }
    Expr function = new Expr.FunctionExpr(pos, new FunctionDef(Nodes.of(), body));
    return new ClassMember(
        pos,
        ClassMember.Kind.CONSTRUCTOR,
        false,
        new Key.Name(pos, "constructor"),
        function,
        Nodes.of());
  }

  private int afterSuperCall(ClassMember constructor) {
    List<Stmt> body = constructor.function().body();
    for (int i = 0; i < body.size(); i++) {
      if (body.get(i) instanceof Stmt.Expression stmt
          && stmt.value() instanceof Expr.Call call
          && call.callee() instanceof Expr.Super) {
        return i + 1;
      }
    }
    throw binder.scopes.error(
        constructor.pos(),
        "In a class with initialized or parameter properties, 'super(...)' must be a statement of the constructor itself");
  }
}
