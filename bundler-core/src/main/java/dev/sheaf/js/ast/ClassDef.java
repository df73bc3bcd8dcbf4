package dev.sheaf.js.ast;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A class. A declaration's name has one symbol, inside the class and outside it. */
public record ClassDef(
    Pattern.@Nullable Binding name,
    @Nullable Expr superClass,
    List<ClassMember> members,
    List<Expr> decorators) {

  public ClassDef withName(Pattern.@Nullable Binding newName) {
    return newName == name ? this : new ClassDef(newName, superClass, members, decorators);
  }

  public ClassDef withMembers(List<ClassMember> newMembers) {
    return Nodes.same(newMembers, members)
        ? this
        : new ClassDef(name, superClass, newMembers, decorators);
  }
}
