package dev.sheaf.js.lower;

import dev.sheaf.js.ast.ClassDef;
import dev.sheaf.js.ast.ClassMember;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import java.util.ArrayList;
import java.util.List;

/** Turns a class without fields into a constructor function and its prototype. */
final class Classes extends ClassPass {
  // The flags of a member in the list that the helper takes.
  private static final int GETTER = 1;
  private static final int SETTER = 2;
  private static final int STATIC = 4;

  Classes(LoweredFile file) {
    super(file);
  }

  @Override
  Expr lowerClass(int pos, ClassDef definition, String nameHint) {
    Wrapper wrapper = new Wrapper(definition, nameHint, SymbolKind.FUNCTION);
    Expr self = wrapper.self.reference();
    Expr base =
        definition.superClass() == null ? null : wrapper.evaluate("_base", definition.superClass());
    List<Expr> keys = new ArrayList<>();
    for (ClassMember member : definition.members()) {
      keys.add(
          member.key() instanceof Key.Computed key
              ? wrapper.evaluate("_key", key.value())
              : Code.key(member.key()));
    }
    boolean assigns = file.lowering.assumes("setClassMethods");
    FunctionDef constructor = null;
    List<Stmt> assignments = new ArrayList<>();
    List<Expr> table = new ArrayList<>();
    List<ClassMember> members = wrapper.adopt(definition.members());
    for (int i = 0; i < members.size(); i++) {
      ClassMember member = members.get(i);
      if (member.kind() == ClassMember.Kind.CONSTRUCTOR) {
        constructor = member.function();
        continue;
      }
      Expr home = member.isStatic() ? self : Code.member(self, "prototype");
      Expr method =
          new Expr.FunctionExpr(
              member.pos(), new SuperProperties(file, home).inside(member.function()));
      if (assigns && member.kind() == ClassMember.Kind.METHOD) {
        assignments.add(Code.run(Code.assign(Code.index(home, keys.get(i)), method)));
      } else {
        table.addAll(List.of(Code.number(flags(member)), keys.get(i), method));
      }
    }
    // Error, Map and HTMLElement cannot be called on an object, whatever is assumed.
    boolean callsBase =
        file.lowering.assumes("superIsCallableConstructor")
            && !file.isGlobal(definition.superClass());
    FunctionDef function = new Constructor(file, self, base, callsBase).lower(constructor);
    wrapper.addClass(new Stmt.FunctionDecl(pos, function.withName(wrapper.self)));
    if (base != null) {
      wrapper.body.add(Code.run(file.call(Helper.INHERIT, self, base)));
    }
    wrapper.body.addAll(assignments);
    Expr result =
        !table.isEmpty()
            ? file.call(Helper.DEFINE_CLASS, self, Code.array(table))
            : assigns ? self : file.call(Helper.DEFINE_CLASS, self);
    return wrapper.finish(pos, result, true);
  }

  private static int flags(ClassMember member) {
    int kind =
        switch (member.kind()) {
          case GETTER -> GETTER;
          case SETTER -> SETTER;
          default -> 0;
        };
    return kind | (member.isStatic() ? STATIC : 0);
  }
}
