package dev.sheaf.js.lower;

import dev.sheaf.js.ast.ClassDef;
import dev.sheaf.js.ast.ClassMember;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.VarKind;
import java.util.ArrayList;
import java.util.List;

/**
 * Lowers decorators with the meaning of Babel's {@code legacy} option: a member's decorators get
 * its property descriptor, and a field's descriptor has an {@code initializer}.
 */
final class LegacyDecorators extends ClassPass {
  LegacyDecorators(LoweredFile file) {
    super(file);
  }

  @Override
  Expr lowerClass(int pos, ClassDef definition, String nameHint) {
    if (!Decorated.isDecorated(definition)) {
      return new Expr.ClassExpr(pos, definition);
    }
    Wrapper wrapper = new Wrapper(definition, nameHint, SymbolKind.CLASS);
    Expr self = wrapper.self.reference();
    Expr classDecorators =
        definition.decorators().isEmpty()
            ? null
            : wrapper.evaluate("_decorators", Code.array(definition.decorators()));
    Expr base = wrapper.base(definition);
    List<ClassMember> members = new ArrayList<>();
    List<Stmt> applications = new ArrayList<>();
    for (ClassMember member : definition.members()) {
      members.add(
          member.decorators().isEmpty() ? member : undecorated(wrapper, member, applications));
    }
    wrapper.addClass(
        new Stmt.ClassDecl(
            pos, new ClassDef(wrapper.self, base, wrapper.adopt(members), List.of())));
    wrapper.body.addAll(wrapper.adoptStatements(applications));
    Expr decorated =
        classDecorators == null
            ? self
            : file.call(Helper.DECORATE_LEGACY_CLASS, self, classDecorators);
    return wrapper.finish(pos, decorated, false);
  }

  private ClassMember undecorated(Wrapper wrapper, ClassMember member, List<Stmt> applications) {
    if (member.key() instanceof Key.Private) {
      throw file.failure(
          member.pos(),
          "Babel's legacy decorators cannot be used on a private member",
          "Use the decorators of version \"2023-11\", or a public member.");
    }
    Expr decorators = wrapper.evaluate("_decorators", Code.array(member.decorators()));
    Key key =
        member.key() instanceof Key.Computed computed
            ? new Key.Computed(computed.pos(), wrapper.evaluate("_key", computed.value()))
            : member.key();
    Expr self = wrapper.self.reference();
    Expr home = member.isStatic() ? self : Code.member(self, "prototype");
    boolean isField = member.kind() == ClassMember.Kind.FIELD;
    // A static field gets its value in its turn, and its decorators afterwards.
    if (!isField || member.isStatic()) {
      Helper helper = isField ? Helper.DECORATE_LEGACY_STATIC : Helper.DECORATE_LEGACY_MEMBER;
      applications.add(Code.run(file.call(helper, home, Code.key(key), decorators)));
      return new ClassMember(
          member.pos(), member.kind(), member.isStatic(), key, member.value(), List.of());
    }
    Expr initializer =
        member.value() == null
            ? new Expr.Null(Expr.NO_POS)
            : Code.function(
                List.of(),
                List.of(Code.returns(new SuperProperties(file, home).expr(member.value()))));
    Pattern.Binding descriptor = file.variable("_descriptor", SymbolKind.VAR, false);
    applications.add(
        Code.declare(
            VarKind.VAR,
            descriptor,
            file.call(
                Helper.DECORATE_LEGACY_MEMBER, home, Code.key(key), decorators, initializer)));
    return Decorated.effectField(
        file,
        file.call(
            Helper.INITIALIZE_LEGACY_FIELD, Code.THIS, Code.key(key), descriptor.reference()));
  }
}
