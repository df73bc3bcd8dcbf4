package dev.sheaf.js.lower;

import dev.sheaf.js.ast.ClassDef;
import dev.sheaf.js.ast.ClassMember;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Property;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.VarKind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes the fields, private methods and static blocks out of one class, as statements. */
final class FieldInitializers {
  private final FeaturePass pass;
  private final LoweredFile file;
  private final ClassPass.@Nullable Wrapper wrapper;
  private final Map<String, Pattern.Binding> privates;

  // Private methods are on an object before any of its fields is initialized.
  private final List<Stmt> instanceMethods = new ArrayList<>();
  private final List<Stmt> instanceFields = new ArrayList<>();
  private final List<Stmt> staticMethods = new ArrayList<>();
  private final List<Stmt> staticFields = new ArrayList<>();
  private boolean staticsPure = true;

  /** The static block that calls the decorators of a class that they may replace. */
  private final List<Stmt> decoration = new ArrayList<>();

  private @Nullable Expr replacement;

  /**
   * @param wrapper null for a class that has only public instance fields with fixed keys
   */
  FieldInitializers(
      FeaturePass pass,
      ClassPass.@Nullable Wrapper wrapper,
      Map<String, Pattern.Binding> privates) {
    this.pass = pass;
    this.file = pass.file;
    this.wrapper = wrapper;
    this.privates = privates;
  }

  /** What has to run right after the class is defined. */
  List<Stmt> staticStatements() {
    return Code.concat(decoration, Code.concat(staticMethods, staticFields));
  }

  /** Puts the static members on another class, which the first static block makes. */
  void moveStaticsTo(@Nullable Expr decorated) {
    replacement = decorated;
  }

  boolean areStaticsPure() {
    return staticsPure;
  }

  /** Returns the members that remain, with a constructor that initializes the others. */
  List<ClassMember> extract(ClassDef definition) {
    List<ClassMember> kept = new ArrayList<>();
    Set<String> accessors = new HashSet<>();
    for (ClassMember member : definition.members()) {
      if (member.kind() == ClassMember.Kind.FIELD) {
        field(member);
      } else if (member.kind() == ClassMember.Kind.STATIC_BLOCK) {
        staticsPure = false;
        List<Stmt> body = new Moved(true, true).statements(member.function().body());
        (isDecorating() ? decoration : staticFields)
            .add(Code.run(Code.call(pass.arrowOf(List.of(), body))));
      } else if (!(member.key() instanceof Key.Private key)) {
        kept.add(member);
      } else if (member.kind() == ClassMember.Kind.METHOD) {
        addPrivate(member, Helper.ADD_PRIVATE_METHOD, List.of(detach(member)));
      } else if (accessors.add(key.name())) {
        Expr getter = accessor(definition, key, ClassMember.Kind.GETTER);
        Expr setter = accessor(definition, key, ClassMember.Kind.SETTER);
        addPrivate(member, Helper.ADD_PRIVATE_ACCESSOR, List.of(getter, setter));
      }
    }
    List<Stmt> initializers = Code.concat(instanceMethods, instanceFields);
    if (!initializers.isEmpty()) {
      initializeIn(kept, initializers, definition.superClass() != null);
    }
    return kept.size() == definition.members().size() && initializers.isEmpty()
        ? definition.members()
        : kept;
  }

  private Expr self() {
    return Objects.requireNonNull(wrapper).self.reference();
  }

  private boolean isDecorating() {
    return replacement != null && decoration.isEmpty();
  }

  /** What {@code this} is for the static member at hand. */
  private Expr staticOwner() {
    return replacement == null || isDecorating() ? self() : replacement;
  }

  private Expr owner(ClassMember member) {
    return member.isStatic() ? staticOwner() : Code.THIS;
  }

  private Expr privateName(ClassMember member) {
    return Objects.requireNonNull(privates.get(((Key.Private) member.key()).name())).reference();
  }

  private void field(ClassMember field) {
    Expr value = field.value() == null ? Code.UNDEFINED : field.value();
    if (field.isStatic()) {
      staticsPure &= isPlainData(value);
      value = new Moved(true, true).expr(value);
    } else if (file.has(Feature.NEW_TARGET)) {
      value = new WithoutNewTarget().expr(value);
    }
    if (value instanceof Expr.ClassExpr && field.key() instanceof Key.Name key) {
      value = file.named(value, Code.key(key));
    }
    Expr effect;
    if (field.key() instanceof Key.Private) {
      effect = file.call(Helper.ADD_PRIVATE_FIELD, owner(field), privateName(field), value);
    } else if (file.lowering.assumes("setPublicClassFields")) {
      effect = Code.assign(Code.index(owner(field), Code.key(field.key())), value);
    } else {
      effect = file.call(Helper.DEFINE_FIELD, owner(field), Code.key(field.key()), value);
    }
    (field.isStatic() ? staticFields : instanceFields)
        .add(new Stmt.Expression(field.pos(), effect));
  }

  private boolean isPlainData(Expr value) {
    if (value instanceof Expr.ArrayLiteral array) {
      return array.elements().stream().allMatch(this::isPlainData);
    }
    if (value instanceof Expr.ObjectLiteral object) {
      for (Property property : object.properties()) {
        if (property.kind() == Property.Kind.SPREAD
            || property.key() instanceof Key.Computed
            || !isPlainData(property.value())) {
          return false;
        }
      }
      return true;
    }
    return pass.isRepeatable(value)
        || value instanceof Expr.Arrow
        || value instanceof Expr.FunctionExpr;
  }

  private Expr accessor(ClassDef definition, Key.Private key, ClassMember.Kind kind) {
    for (ClassMember member : definition.members()) {
      if (member.kind() == kind
          && member.key() instanceof Key.Private other
          && other.name().equals(key.name())) {
        return detach(member);
      }
    }
    return Code.UNDEFINED;
  }

  /** Declares a private method as a function beside the class, and returns its variable. */
  private Expr detach(ClassMember method) {
    FunctionDef function = new Moved(method.isStatic(), false).inside(method.function());
    String name = ((Key.Private) method.key()).name().substring(1);
    return Objects.requireNonNull(wrapper)
        .declare("_" + name + "Method", new Expr.FunctionExpr(method.pos(), function));
  }

  private void addPrivate(ClassMember member, Helper adder, List<Expr> functions) {
    Expr add =
        file.call(adder, Code.concat(List.of(owner(member), privateName(member)), functions));
    (member.isStatic() ? staticMethods : instanceMethods).add(Code.run(add));
  }

  private void initializeIn(List<ClassMember> members, List<Stmt> initializers, boolean derived) {
    for (int i = 0; i < members.size(); i++) {
      ClassMember member = members.get(i);
      if (member.kind() == ClassMember.Kind.CONSTRUCTOR) {
        FunctionDef old = member.function();
        FunctionDef changed =
            derived
                ? afterSuper(old, initializers)
                : old.withBody(Code.prepend(initializers, old.body()));
        members.set(i, member.with(member.key(), new Expr.FunctionExpr(member.pos(), changed)));
        return;
      }
    }
    List<Stmt> body = new ArrayList<>(initializers);
    if (derived) {
      file.uses(Feature.SPREAD);
      body.add(
          0,
          Code.run(
              Code.call(
                  new Expr.Super(Expr.NO_POS), new Expr.Spread(Expr.NO_POS, file.arguments()))));
    }
    Key key = new Key.Name(Expr.NO_POS, "constructor");
    members.add(
        0,
        new ClassMember(
            Expr.NO_POS,
            ClassMember.Kind.CONSTRUCTOR,
            false,
            key,
            Code.function(List.of(), body),
            List.of()));
  }

  private FunctionDef afterSuper(FunctionDef constructor, List<Stmt> initializers) {
    List<Stmt> body = new ArrayList<>(constructor.body());
    for (int i = 0; i < body.size(); i++) {
      if (body.get(i) instanceof Stmt.Expression effect
          && effect.value() instanceof Expr.Call call
          && call.callee() instanceof Expr.Super
          && ContextUses.of(constructor).superCalls == 1) {
        body.addAll(i + 1, initializers);
        return constructor.withBody(body);
      }
    }
    Pattern.Binding initialize = file.variable("_initialize", SymbolKind.VAR, false);
    Expr function =
        pass.arrowOf(List.of(), Code.concat(initializers, List.of(Code.returns(Code.THIS))));
    List<Stmt> rewritten =
        new OwnCode() {
          @Override
          protected Expr leave(Expr expr) {
            return expr instanceof Expr.Call call && call.callee() instanceof Expr.Super
                ? Code.sequence(expr, Code.call(initialize.reference()))
                : expr;
          }
        }.statements(body);
    return constructor.withBody(
        Code.prepend(List.of(Code.declare(VarKind.VAR, initialize, function)), rewritten));
  }

  /** Adapts code that leaves the class. */
  private final class Moved extends SuperProperties {
    private final boolean runsOnClass;

    Moved(boolean isStatic, boolean runsOnClass) {
      super(file, isStatic ? self() : Code.member(self(), "prototype"));
      this.runsOnClass = runsOnClass;
    }

    @Override
    Expr receiver() {
      return runsOnClass ? staticOwner() : Code.THIS;
    }

    @Override
    protected Expr leave(Expr expr) {
      return expr instanceof Expr.NewTarget ? Code.UNDEFINED : expr;
    }
  }

  /** An initializer is not part of the {@code new} that runs it. */
  private static final class WithoutNewTarget extends OwnCode {
    @Override
    protected Expr leave(Expr expr) {
      return expr instanceof Expr.NewTarget ? Code.UNDEFINED : expr;
    }
  }
}
