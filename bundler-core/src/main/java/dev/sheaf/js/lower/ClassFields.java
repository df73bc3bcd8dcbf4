package dev.sheaf.js.lower;

import dev.sheaf.js.ast.ClassDef;
import dev.sheaf.js.ast.ClassMember;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Features;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Removes fields, private members and static blocks from classes. Instance fields move into the
 * constructor, static ones run after the class, and a private name becomes a {@code WeakMap}.
 */
final class ClassFields extends ClassPass {
  static final Features FEATURES =
      Features.of(Feature.CLASS_FIELD, Feature.CLASS_PRIVATE, Feature.CLASS_STATIC_BLOCK);

  /** The private names of each enclosing class, the innermost last. */
  private final List<Map<String, Pattern.Binding>> privateScopes = new ArrayList<>();

  ClassFields(LoweredFile file) {
    super(file);
  }

  @Override
  Expr visitClass(int pos, ClassDef definition, String nameHint) {
    Expr base = optional(definition.superClass());
    Map<String, Pattern.Binding> privates = new LinkedHashMap<>();
    for (ClassMember member : definition.members()) {
      if (member.key() instanceof Key.Private key && !privates.containsKey(key.name())) {
        privates.put(
            key.name(), file.variable("_" + key.name().substring(1), SymbolKind.VAR, false));
      }
    }
    privateScopes.add(privates);
    ClassDef rewritten =
        new ClassDef(
            definition.name(), base, members(definition.members()), definition.decorators());
    Expr lowered = lowerClass(pos, rewritten, nameHint);
    privateScopes.remove(privateScopes.size() - 1);
    return lowered;
  }

  @Override
  Expr lowerClass(int pos, ClassDef definition, String nameHint) {
    Map<String, Pattern.Binding> privates = privateScopes.get(privateScopes.size() - 1);
    boolean computesFieldKey = false;
    boolean needsWrapper = !privates.isEmpty();
    for (ClassMember member : definition.members()) {
      boolean isField = member.kind() == ClassMember.Kind.FIELD;
      computesFieldKey |= isField && member.key() instanceof Key.Computed;
      needsWrapper |=
          member.kind() == ClassMember.Kind.STATIC_BLOCK || (isField && member.isStatic());
    }
    if (!needsWrapper && !computesFieldKey) {
      FieldInitializers fields = new FieldInitializers(this, null, privates);
      return new Expr.ClassExpr(pos, definition.withMembers(fields.extract(definition)));
    }
    Wrapper wrapper = new Wrapper(definition, nameHint, SymbolKind.CLASS);
    Expr base = wrapper.base(definition);
    for (Pattern.Binding name : privates.values()) {
      wrapper.declare(name, newPrivateName(name));
    }
    List<ClassMember> members = new ArrayList<>();
    for (ClassMember member : definition.members()) {
      members.add(
          member.key() instanceof Key.Computed key
              ? member.with(evaluateKey(wrapper, key), member.value())
              : member);
    }
    FieldInitializers fields = new FieldInitializers(this, wrapper, privates);
    fields.moveStaticsTo(file.replacementOf(definition));
    ClassDef inner =
        new ClassDef(wrapper.self, base, wrapper.adopt(members), definition.decorators());
    wrapper.addClass(new Stmt.ClassDecl(pos, inner.withMembers(fields.extract(inner))));
    wrapper.body.addAll(fields.staticStatements());
    return wrapper.finish(pos, wrapper.self.reference(), fields.areStaticsPure());
  }

  private Expr newPrivateName(Pattern.Binding name) {
    if (file.lowering.assumes("privateFieldsAsSymbols")) {
      return file.call(Helper.PROPERTY_NAME, Code.call(file.global("Symbol")));
    }
    return file.lowering.assumes("privateFieldsAsProperties")
        ? file.call(Helper.PROPERTY_NAME, Code.string(name.name()))
        : new Expr.New(Expr.NO_POS, file.global("WeakMap"), List.of());
  }

  private Key evaluateKey(Wrapper wrapper, Key.Computed key) {
    Expr value = Code.isLiteral(key.value()) ? key.value() : file.call(Helper.TO_KEY, key.value());
    return new Key.Computed(key.pos(), wrapper.evaluate("_key", value));
  }

  private Expr privateName(String name) {
    for (int i = privateScopes.size() - 1; ; i--) {
      Pattern.Binding variable = privateScopes.get(i).get(name);
      if (variable != null) {
        return variable.reference();
      }
    }
  }

  private Expr privateValue(Expr.Member access, Expr object) {
    return privateValue(Helper.PRIVATE_SLOT, access, object);
  }

  private Expr privateValue(Helper finder, Expr.Member access, Expr object) {
    Expr slot = file.call(finder, object, privateName(access.name()));
    return new Expr.Member(access.pos(), slot, "value", access.namePos(), Expr.Chain.NONE);
  }

  @Override
  protected @Nullable Expr enter(Expr expr) {
    if (expr instanceof Expr.Call call
        && call.callee() instanceof Expr.Member method
        && method.isPrivate()) {
      Kept receiver = keep(expr(method.object()));
      return Code.callOn(
          privateValue(method, receiver.first()), receiver.again(), exprs(call.arguments()));
    }
    return super.enter(expr);
  }

  /** A missing member is an error only when it is assigned, after the value has been evaluated. */
  @Override
  protected Expr target(Expr target) {
    if (target instanceof Expr.Member access && access.isPrivate()) {
      return privateValue(Helper.PRIVATE_TARGET, access, expr(access.object()));
    }
    return expr(target);
  }

  /** Only the tag of a template gets here with a private name. */
  @Override
  protected Expr callee(Expr callee) {
    if (callee instanceof Expr.Member method && method.isPrivate()) {
      Kept receiver = keep(expr(method.object()));
      return Code.invoke(privateValue(method, receiver.first()), "bind", receiver.again());
    }
    return expr(callee);
  }

  @Override
  protected Expr leave(Expr expr) {
    if (expr instanceof Expr.Member access && access.isPrivate()) {
      return privateValue(access, access.object());
    }
    return expr instanceof Expr.PrivateIn test
        ? file.call(Helper.HAS_PRIVATE, test.object(), privateName(test.name()))
        : expr;
  }
}
