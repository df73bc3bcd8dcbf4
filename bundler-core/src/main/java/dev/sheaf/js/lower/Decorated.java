package dev.sheaf.js.lower;

import dev.sheaf.js.ast.ClassDef;
import dev.sheaf.js.ast.ClassMember;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Property;
import dev.sheaf.js.ast.Stmt;
import java.util.List;

/** What both kinds of decorators are lowered with. */
final class Decorated {
  private Decorated() {}

  static boolean isDecorated(ClassDef definition) {
    for (ClassMember member : definition.members()) {
      if (!member.decorators().isEmpty() || member.kind() == ClassMember.Kind.AUTO_ACCESSOR) {
        return true;
      }
    }
    return !definition.decorators().isEmpty();
  }

  static ClassMember staticBlock(LoweredFile file, List<Stmt> body) {
    file.uses(Feature.CLASS_STATIC_BLOCK);
    return new ClassMember(
        Expr.NO_POS,
        ClassMember.Kind.STATIC_BLOCK,
        true,
        Property.NO_KEY,
        Code.function(List.of(), body),
        List.of());
  }

  /** A private name that the class does not have. */
  static Key freshPrivateName(LoweredFile file, String name) {
    file.uses(Feature.CLASS_PRIVATE);
    return new Key.Private(Expr.NO_POS, "#_" + name + "$" + file.nextNumber());
  }

  /** A private field that is only there to run an effect on each new instance. */
  static ClassMember effectField(LoweredFile file, Expr effect) {
    return new ClassMember(
        Expr.NO_POS,
        ClassMember.Kind.FIELD,
        false,
        freshPrivateName(file, "effect"),
        effect,
        List.of());
  }
}
