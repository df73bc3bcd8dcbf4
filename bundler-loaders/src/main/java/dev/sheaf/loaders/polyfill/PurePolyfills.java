package dev.sheaf.loaders.polyfill;

import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Members;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Rewriter;
import dev.sheaf.js.ast.UnaryOp;
import dev.sheaf.loaders.polyfill.Definitions.Definition;
import dev.sheaf.loaders.polyfill.Receivers.Receiver;
import dev.sheaf.loaders.rewrite.EditedFile;
import dev.sheaf.loaders.rewrite.RequestRewriter;
import dev.sheaf.loaders.rewrite.Rewrite;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * {@code transform-runtime} with {@code corejs}: built-ins are imported from a copy of core-js that
 * leaves the globals alone. Optional chains must have been lowered.
 */
public final class PurePolyfills implements Rewrite {
  private static final String ITERATOR = "Symbol.iterator";
  private static final String HELPERS = "sheaf:helpers/";

  /**
   * The package that the built-ins come from.
   *
   * @param stable how the request of a standard one starts
   * @param proposals how that of any other starts
   * @param has whether the package has a request; it lags behind core-js
   * @param helperLoader put before the requests of our own helpers, which use built-ins too
   */
  public record Library(
      String stable,
      String proposals,
      String extension,
      Predicate<String> has,
      String helperLoader) {}

  private final NeededModules needed;
  private final Library library;

  public PurePolyfills(NeededModules needed, Library library) {
    this.needed = needed;
    this.library = library;
  }

  @Override
  public boolean followsLowering() {
    return true;
  }

  private Definitions definitions() {
    return needed.coreJs.definitions();
  }

  @Override
  public String cacheKey() {
    return String.join(" ", "pure", needed.key(), library.stable(), library.helperLoader());
  }

  @Override
  public void apply(EditedFile file) {
    BuiltInUses uses = new BuiltInUses(file.symbols(), needed.coreJs);
    uses.statements(file.body());
    file.rewrite(new Replacing(file, uses));
    if (lacks("es.promise", "es6.promise") || lacksSymbols()) {
      file.rewrite(
          new RequestRewriter(
              request ->
                  request.startsWith(HELPERS) ? library.helperLoader().concat(request) : request));
    }
  }

  private boolean lacksSymbols() {
    return lacks("es.symbol.iterator", "es6.symbol");
  }

  private boolean lacks(String inThird, String inSecond) {
    return !needed.coreJs.goesByTargets()
        || needed.has(needed.coreJs.major == 2 ? inSecond : inThird);
  }

  /** The request of a built-in that the targets lack, or null. */
  private @Nullable String requestOf(@Nullable Definition definition) {
    String path = definition == null ? null : definition.purePath();
    if (definition == null || path == null || !isLacking(definition)) {
      return null;
    }
    String name = definition.name();
    boolean isProposal =
        needed.allowsProposals() || (name.startsWith("es.") && !needed.exists(name));
    if (library.extension().isEmpty() && path.endsWith("/index")) {
      path = path.substring(0, path.length() - "/index".length());
    }
    String request =
        (isProposal ? library.proposals() : library.stable()) + path + library.extension();
    return library.has().test(request) ? request : null;
  }

  /** Babel has no data on a few functions of core-js 2, and always replaces those. */
  private boolean isLacking(Definition definition) {
    return !needed.coreJs.goesByTargets()
        || needed.orItsProposal(definition.name()) != null
        || (needed.coreJs.major == 2
            && List.of("es6.parse-float", "es6.parse-int", "es7.string.at")
                .contains(definition.name()));
  }

  private final class Replacing extends Rewriter {
    private final EditedFile file;
    private final BuiltInUses uses;
    private final Receivers receivers;

    Replacing(EditedFile file, BuiltInUses uses) {
      this.file = file;
      this.uses = uses;
      this.receivers = uses.receivers;
    }

    @Override
    protected @Nullable Expr enter(Expr expr) {
      if (expr instanceof Expr.Identifier name && receivers.isGlobal(name)) {
        return imported(requestOf(definitions().global(name.name())), name.name());
      }
      if (expr instanceof Expr.Call call) {
        return call(call);
      }
      if (expr instanceof Expr.Unary deletion && deletion.op() == UnaryOp.DELETE) {
        return new Expr.Unary(expr.pos(), UnaryOp.DELETE, target(deletion.operand()));
      }
      if (expr instanceof Expr.Binary test
          && test.op() == BinaryOp.IN
          && ITERATOR.equals(receivers.keyOf(test.left()))) {
        return callOf(helper("is-iterable", "isIterable"), expr(test.right()));
      }
      Expr method = methodGetter(expr);
      return method != null ? callOf(method, expr(Members.objectOf(expr))) : staticFunction(expr);
    }

    /** What is assigned to stays, though its object may be replaced. */
    @Override
    protected Expr target(Expr target) {
      return children(target);
    }

    private @Nullable Expr call(Expr.Call call) {
      if (BuiltIn.splitsAtString(call) || marksModule(call)) {
        return call.with(children(call.callee()), exprs(call.arguments()));
      }
      if (readsIterator(call.callee()) && call.arguments().isEmpty()) {
        return callOf(helper("get-iterator", "getIterator"), expr(Members.objectOf(call.callee())));
      }
      Expr getter = methodGetter(call.callee());
      if (getter == null) {
        return null;
      }
      Expr object = expr(Members.objectOf(call.callee()));
      Expr receiver = object;
      if (!(object instanceof Expr.Identifier || object instanceof Expr.This)) {
        receiver = file.variable("_receiver");
        object = new Expr.Assign(object.pos(), receiver, object);
      }
      List<Expr> arguments = new ArrayList<>(List.of(receiver));
      arguments.addAll(exprs(call.arguments()));
      return call.with(
          new Expr.Member(call.pos(), callOf(getter, object), "call"), Nodes.copyOf(arguments));
    }

    /** The bundler must still see how a CommonJS module defines its exports. */
    private boolean marksModule(Expr.Call call) {
      return call.callee() instanceof Expr.Member method
          && method.name().equals("defineProperty")
          && !call.arguments().isEmpty()
          && file.isGlobal(call.arguments().get(0), "exports");
    }

    /** What takes the place of {@code window.Map} or {@code Array.from}. */
    private @Nullable Expr staticFunction(Expr access) {
      BuiltIn builtIn = builtInOf(access);
      return builtIn == null || builtIn.kind() == BuiltIn.Kind.METHOD
          ? null
          : imported(requestOf(builtIn.definition()), keyOf(access));
    }

    /** The function that gives an object's method, in place of reading it. */
    private @Nullable Expr methodGetter(Expr access) {
      if (needed.coreJs.major == 3 && readsIterator(access)) {
        return helper("get-iterator-method", "getIteratorMethod");
      }
      BuiltIn builtIn = builtInOf(access);
      if (builtIn == null
          || builtIn.kind() != BuiltIn.Kind.METHOD
          || builtIn.definition().excludes(receivers.of(Members.objectOf(access)).name())) {
        return null;
      }
      return imported(requestOf(builtIn.definition()), keyOf(access).concat("Of"));
    }

    private boolean readsIterator(Expr access) {
      return keyOf(access).equals(ITERATOR) && lacksSymbols();
    }

    private @Nullable BuiltIn builtInOf(Expr access) {
      String key = keyOf(access);
      if (!definitions().knowsProperty(key)) {
        return null;
      }
      Expr object = Members.objectOf(access);
      Receiver receiver = receivers.of(object);
      // A parameter that is named like a built-in is something else, but for a wrapper's window.
      boolean isLocal =
          object instanceof Expr.Identifier name
              && name.name().equals(receiver.name())
              && !receivers.isGlobal(name)
              && !Receivers.GLOBAL_OBJECTS.contains(name.name());
      return BuiltIn.find(definitions(), isLocal ? Receiver.UNKNOWN : receiver, key);
    }

    /** The name of the property that an expression reads, or "". */
    private String keyOf(Expr access) {
      String key = null;
      if (access instanceof Expr.Member member && !isSpecial(member.object())) {
        key = member.name();
      } else if (access instanceof Expr.Index index && !isSpecial(index.object())) {
        key = receivers.keyOf(index.index());
      }
      return key == null ? "" : key;
    }

    /** Neither {@code super} nor a module's namespace is a value with built-in methods. */
    private boolean isSpecial(Expr object) {
      return object instanceof Expr.Super || uses.isNamespace(object);
    }

    private @Nullable Expr imported(@Nullable String request, String hint) {
      return request == null ? null : importOf(request, hint);
    }

    /** Babel 6's runtime has each function as the default export of a module. */
    private Expr importOf(String request, String hint) {
      return needed.coreJs.goesByTargets()
          ? file.importDefault(request, hint)
          : file.importCompiledDefault(request, hint);
    }

    private Expr helper(String path, String hint) {
      return importOf(library.proposals() + path + library.extension(), hint);
    }

    private static Expr callOf(Expr function, Expr argument) {
      return new Expr.Call(argument.pos(), function, Nodes.of(argument));
    }
  }
}
