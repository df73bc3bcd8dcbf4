package dev.sheaf.js.transform;

import dev.sheaf.js.ast.ClassDef;
import dev.sheaf.js.ast.ClassMember;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.VarKind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** TypeScript's {@code experimentalDecorators}: calls that follow the class declaration. */
final class TsDecorators {
  private final Binder binder;
  private final boolean applies;
  private Pattern.@Nullable Binding helper;

  TsDecorators(Binder binder, TypeScriptOptions options) {
    this.binder = binder;
    this.applies =
        options.experimentalDecorators() && binder.file.features().has(Feature.DECORATORS);
  }

  /** Takes and gives raw statements. */
  List<Stmt> expand(List<Stmt> list) {
    if (!applies) {
      return list;
    }
    List<Stmt> expanded = new ArrayList<>();
    for (Stmt stmt : list) {
      Stmt inner =
          stmt instanceof Stmt.ExportDeclaration export
              ? export.declaration()
              : stmt instanceof Stmt.ExportDefault export ? export.value() : stmt;
      if (inner instanceof Stmt.ClassDecl declaration && isDecorated(declaration.definition())) {
        expandClass(stmt, declaration.definition(), expanded);
      } else {
        expanded.add(stmt);
      }
    }
    return expanded;
  }

  private static boolean isDecorated(ClassDef definition) {
    return !definition.decorators().isEmpty()
        || definition.members().stream().anyMatch(member -> !member.decorators().isEmpty());
  }

  private void expandClass(Stmt stmt, ClassDef definition, List<Stmt> out) {
    int pos = stmt.pos();
    Pattern.Binding name =
        definition.name() != null
            ? definition.name()
            : Generated.binding(pos, binder.file.words().unique("_default"));
    Expr.Identifier self = name.reference();
    List<Expr> ofClass = new ArrayList<>(definition.decorators());
    List<Stmt> ofInstance = new ArrayList<>();
    List<Stmt> ofStatics = new ArrayList<>();
    List<ClassMember> members = new ArrayList<>();
    for (ClassMember member : definition.members()) {
      Key key = member.key();
      if (member.kind() == ClassMember.Kind.CONSTRUCTOR) {
        ofClass.addAll(member.decorators());
      } else if (!member.decorators().isEmpty()) {
        key = keepKey(key, out);
        (member.isStatic() ? ofStatics : ofInstance).add(decorateMember(self, member, key));
      }
      members.add(
          new ClassMember(
              member.pos(), member.kind(), member.isStatic(), key, member.value(), Nodes.of()));
    }
    if (ofClass.isEmpty()) {
      out.add(
          new Stmt.ClassDecl(
              pos, new ClassDef(name, definition.superClass(), members, Nodes.of())));
    } else {
      declareReplaceable(name, definition, members, out);
    }
    out.addAll(ofInstance);
    out.addAll(ofStatics);
    if (!ofClass.isEmpty()) {
      out.add(Generated.assign(self, Generated.call(pos, helper(pos), list(pos, ofClass), self)));
    }
    if (!(stmt instanceof Stmt.ClassDecl)) {
      out.add(
          new Stmt.ExportNames(
              pos,
              Nodes.of(
                  new Stmt.ExportName(
                      self, stmt instanceof Stmt.ExportDefault ? "default" : name.name()))));
    }
  }

  /** A decorator may return another class, which the class's own code must then see too. */
  private void declareReplaceable(
      Pattern.Binding name, ClassDef definition, List<ClassMember> members, List<Stmt> out) {
    int pos = name.pos();
    binder.note(Feature.BLOCK_SCOPING);
    if (members.stream().anyMatch(TsDecorators::runsWithClass)) {
      binder.note(Feature.CLASS_STATIC_BLOCK);
      members.add(
          0, Generated.staticBlock(pos, Generated.assign(name.reference(), new Expr.This(pos))));
    }
    out.add(new Stmt.Var(pos, VarKind.LET, name, null));
    out.add(
        Generated.assign(
            name.reference(),
            new Expr.ClassExpr(
                pos, new ClassDef(null, definition.superClass(), members, Nodes.of()))));
  }

  private static boolean runsWithClass(ClassMember member) {
    return member.isStatic()
        && member.value() != null
        && (member.kind() == ClassMember.Kind.STATIC_BLOCK
            || !(member.value() instanceof Expr.FunctionExpr));
  }

  /** A computed key is needed twice, so it is evaluated before the class. */
  private Key keepKey(Key key, List<Stmt> out) {
    if (key instanceof Key.Private) {
      throw binder.scopes.error(
          key.pos(), "With 'experimentalDecorators', a private member cannot be decorated");
    }
    if (!(key instanceof Key.Computed computed)) {
      return key;
    }
    Pattern.Binding kept = Generated.binding(key.pos(), binder.file.words().unique("_key"));
    binder.note(Feature.BLOCK_SCOPING);
    out.add(new Stmt.Var(key.pos(), VarKind.CONST, kept, computed.value()));
    return new Key.Computed(key.pos(), kept.reference());
  }

  private Stmt decorateMember(Expr self, ClassMember member, Key key) {
    int pos = member.pos();
    Expr target = member.isStatic() ? self : new Expr.Member(pos, self, "prototype");
    Expr name =
        key instanceof Key.Computed computed
            ? computed.value()
            : new Expr.Str(pos, ((Key.Name) key).name());
    boolean isField =
        member.kind() == ClassMember.Kind.FIELD || member.kind() == ClassMember.Kind.DECLARED_FIELD;
    return Generated.statement(
        Generated.call(
            pos,
            helper(pos),
            list(pos, member.decorators()),
            target,
            name,
            new Expr.Bool(pos, isField)));
  }

  /** The decorator of a parameter goes in as a pair of its index and itself. */
  private static Expr list(int pos, List<Expr> decorators) {
    List<Expr> items = new ArrayList<>();
    for (Expr decorator : decorators) {
      items.add(
          decorator instanceof Expr.Placeholder parameter
              ? new Expr.ArrayLiteral(
                  pos, Nodes.of(new Expr.Num(pos, parameter.index()), parameter.children().get(0)))
              : decorator);
    }
    return new Expr.ArrayLiteral(pos, Nodes.copyOf(items));
  }

  private Expr helper(int pos) {
    if (helper == null) {
      helper =
          binder.scopes.declareGenerated(binder.file.words().unique("_decorate"), SymbolKind.VAR);
    }
    return Generated.name(pos, helper.name());
  }

  /** Adds the function that applies decorators to the top of the file, if any were met. */
  void addHelper() {
    if (helper != null) {
      binder.note(Feature.EXPERIMENTAL_DECORATORS);
      binder.preamble.add(
          new Stmt.Var(
              Expr.NO_POS, VarKind.VAR, helper, binder.expr(Snippets.function("decorate.js"))));
    }
  }
}
