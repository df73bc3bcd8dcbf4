package dev.sheaf.js.lower;

import dev.sheaf.js.ast.ClassDef;
import dev.sheaf.js.ast.ClassMember;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Members;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Property;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lowers standard decorators and {@code accessor} fields. A static block at the start of the class
 * hands a description of each decorated member to a helper, and the members ask what came of it.
 */
final class StandardDecorators extends ClassPass {
  StandardDecorators(LoweredFile file) {
    super(file);
  }

  @Override
  Expr lowerClass(int pos, ClassDef definition, String nameHint) {
    return Decorated.isDecorated(definition)
        ? new Builder(definition, nameHint).build(pos)
        : new Expr.ClassExpr(pos, definition);
  }

  private final class Builder {
    private final ClassDef definition;
    private final Wrapper wrapper;
    private final Pattern.Binding outcome = variable("_decorated");
    private final List<ClassMember> members = new ArrayList<>();
    private final List<Expr> descriptions = new ArrayList<>();
    private boolean hasInstanceMethods;

    Builder(ClassDef definition, String nameHint) {
      this.definition = definition;
      wrapper = new Wrapper(definition, nameHint, SymbolKind.CLASS);
    }

    private Pattern.Binding variable(String name) {
      Pattern.Binding variable = file.variable(name, SymbolKind.VAR, false);
      file.symbols.markReassigned(variable.symbol());
      return variable;
    }

    Expr build(int pos) {
      Expr classDecorators = wrapper.evaluate("_decorators", bound(definition.decorators()));
      Expr base = wrapper.base(definition);
      for (ClassMember member : definition.members()) {
        add(member);
      }
      Pattern.Binding result = variable("_" + wrapper.self.name());
      if (!definition.decorators().isEmpty() && hasStaticState()) {
        file.replaceClass(wrapper.self, result.reference());
      }
      Expr decorate =
          file.call(
              Helper.DECORATE,
              Code.THIS,
              Code.string(wrapper.className()),
              Code.array(descriptions),
              classDecorators);
      Expr replacement = Code.member(Code.assign(outcome.reference(), decorate), "result");
      if (hasInstanceMethods) {
        members.add(0, Decorated.effectField(file, ask("startInstance", Code.THIS)));
      }
      members.add(
          0,
          Decorated.staticBlock(
              file, List.of(Code.run(Code.assign(result.reference(), replacement)))));
      SymbolSwap toResult = new SymbolSwap();
      if (definition.name() != null) {
        toResult.add(definition.name(), result);
      }
      wrapper.body.addAll(Code.declareAll(List.of(outcome, result)));
      wrapper.body.add(
          new Stmt.ClassDecl(
              pos, new ClassDef(wrapper.self, base, toResult.members(members), List.of())));
      return wrapper.finish(pos, ask("finish"), false);
    }

    private boolean hasStaticState() {
      for (ClassMember member : members) {
        boolean isPublicFunction =
            member.kind() != ClassMember.Kind.FIELD
                && member.kind() != ClassMember.Kind.STATIC_BLOCK
                && !(member.key() instanceof Key.Private);
        if (member.isStatic() && !isPublicFunction) {
          return true;
        }
      }
      return false;
    }

    private Expr ask(String method, Expr... arguments) {
      return Code.invoke(outcome.reference(), method, arguments);
    }

    /** A decorator written as a property is called on its object. */
    private Expr bound(List<Expr> decorators) {
      List<Expr> functions = new ArrayList<>();
      for (Expr decorator : decorators) {
        if (Members.isAccess(decorator)) {
          Kept object = keep(Members.objectOf(decorator));
          functions.add(
              Code.invoke(Code.withObject(decorator, object.first()), "bind", object.again()));
        } else {
          functions.add(decorator);
        }
      }
      return Code.array(functions);
    }

    private void add(ClassMember member) {
      Expr decorators =
          member.decorators().isEmpty()
              ? null
              : wrapper.evaluate("_decorators", bound(member.decorators()));
      Key key = member.key();
      if (key instanceof Key.Computed computed) {
        key =
            new Key.Computed(
                key.pos(), wrapper.evaluate("_key", file.call(Helper.TO_KEY, computed.value())));
      }
      Expr index = decorators == null ? null : Code.number(descriptions.size());
      List<Property> description = new ArrayList<>();
      switch (member.kind()) {
        case FIELD -> addField(member, key, index);
        case AUTO_ACCESSOR -> addAccessor(member, key, index, description);
        default -> addMethod(member, key, index, description);
      }
      if (decorators != null) {
        description.add(Property.of("kind", Code.string(kindName(member.kind()))));
        description.add(Property.of("static", Code.bool(member.isStatic())));
        description.add(Property.of("decorators", decorators));
        describeKey(key, description);
        descriptions.add(Code.object(description));
      }
    }

    private void describeKey(Key key, List<Property> description) {
      if (!(key instanceof Key.Private name)) {
        description.add(Property.of("name", Code.key(key)));
        return;
      }
      Pattern.Binding owner = file.parameter("owner");
      Expr has = new Expr.PrivateIn(Expr.NO_POS, name.name(), owner.reference());
      description.add(Property.of("name", Code.string(name.name())));
      description.add(
          Property.of("has", Code.function(List.of(owner), List.of(Code.returns(has)))));
      description.add(Property.of("read", getter(key)));
      description.add(Property.of("write", setter(key)));
    }

    private void addField(ClassMember field, Key key, @Nullable Expr index) {
      Expr value = field.value();
      if (index != null) {
        value = ask("initialValue", index, Code.THIS, value == null ? Code.UNDEFINED : value);
      }
      members.add(member(field, ClassMember.Kind.FIELD, key, value));
      if (index != null) {
        Expr effect = ask("afterField", index, Code.THIS);
        members.add(
            field.isStatic()
                ? Decorated.staticBlock(file, List.of(Code.run(effect)))
                : Decorated.effectField(file, effect));
      }
    }

    private void addAccessor(
        ClassMember accessor, Key key, @Nullable Expr index, List<Property> description) {
      Key storage = Decorated.freshPrivateName(file, "storage");
      addField(accessor, storage, index);
      if (index != null && key instanceof Key.Private) {
        description.add(Property.of("get", getter(storage)));
        description.add(Property.of("set", setter(storage)));
        members.add(forwarding(accessor, ClassMember.Kind.GETTER, key, index));
        members.add(forwarding(accessor, ClassMember.Kind.SETTER, key, index));
      } else {
        members.add(member(accessor, ClassMember.Kind.GETTER, key, getter(storage)));
        members.add(member(accessor, ClassMember.Kind.SETTER, key, setter(storage)));
      }
    }

    /** A private method cannot be replaced, so an accessor leads to whatever took its place. */
    private void addMethod(
        ClassMember method, Key key, @Nullable Expr index, List<Property> description) {
      hasInstanceMethods |= index != null && !method.isStatic();
      if (index == null || !(key instanceof Key.Private)) {
        members.add(member(method, method.kind(), key, method.value()));
        return;
      }
      Expr self = wrapper.self.reference();
      Expr home = method.isStatic() ? self : Code.member(self, "prototype");
      Expr function =
          new Expr.FunctionExpr(
              method.pos(), new SuperProperties(file, home).inside(method.function()));
      if (method.kind() == ClassMember.Kind.METHOD) {
        description.add(Property.of("value", function));
        Expr current = Code.member(ask("descriptor", index), "value");
        members.add(
            member(
                method,
                ClassMember.Kind.GETTER,
                key,
                Code.function(List.of(), List.of(Code.returns(current)))));
      } else {
        description.add(
            Property.of(method.kind() == ClassMember.Kind.GETTER ? "get" : "set", function));
        members.add(forwarding(method, method.kind(), key, index));
      }
    }

    private ClassMember forwarding(ClassMember like, ClassMember.Kind kind, Key key, Expr index) {
      boolean gets = kind == ClassMember.Kind.GETTER;
      Pattern.Binding value = file.parameter("value");
      Expr function = Code.member(ask("descriptor", index), gets ? "get" : "set");
      Expr call = Code.callOn(function, Code.THIS, gets ? List.of() : List.of(value.reference()));
      return member(
          like,
          kind,
          key,
          Code.function(gets ? List.of() : List.of(value), List.of(Code.returns(call))));
    }

    private Expr getter(Key name) {
      return Code.function(List.of(), List.of(Code.returns(ownPrivate(name))));
    }

    private Expr setter(Key name) {
      Pattern.Binding value = file.parameter("value");
      return Code.function(
          List.of(value), List.of(Code.run(Code.assign(ownPrivate(name), value.reference()))));
    }
  }

  private static Expr ownPrivate(Key name) {
    return Code.member(Code.THIS, ((Key.Private) name).name());
  }

  private static ClassMember member(
      ClassMember like, ClassMember.Kind kind, Key key, @Nullable Expr value) {
    return new ClassMember(like.pos(), kind, like.isStatic(), key, value, List.of());
  }

  private static String kindName(ClassMember.Kind kind) {
    return switch (kind) {
      case FIELD -> "field";
      case AUTO_ACCESSOR -> "accessor";
      case GETTER -> "getter";
      case SETTER -> "setter";
      default -> "method";
    };
  }
}
