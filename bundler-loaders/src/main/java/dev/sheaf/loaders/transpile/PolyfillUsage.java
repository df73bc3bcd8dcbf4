package dev.sheaf.loaders.transpile;

import dev.sheaf.api.Value;
import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Features;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.Symbols;
import dev.sheaf.js.ast.Walker;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the built-ins that a file may use. Without types, any {@code .includes} may be an array's.
 */
final class PolyfillUsage extends Walker {
  private static final Set<String> GLOBAL_OBJECTS =
      Set.of("global", "globalThis", "self", "window");

  /** The families of modules that a literal's type rules out, unless it is theirs. */
  private static final List<String> TYPED_FAMILIES =
      List.of(".array.", ".string.", ".iterator.", ".async-iterator.", ".dom-collections.");

  private final Symbols symbols;
  private final Value definitions;
  private final Set<String> found = new HashSet<>();
  private final Set<String> seenMethods = new HashSet<>();

  private PolyfillUsage(Symbols symbols, Value definitions) {
    this.symbols = symbols;
    this.definitions = definitions;
  }

  /**
   * The names of core-js modules, in no order. {@code lowered} syntax needs what its helpers use.
   */
  static Set<String> find(Program program, Value definitions, Features lowered) {
    PolyfillUsage usage = new PolyfillUsage(program.symbols(), definitions);
    usage.walk(program.body());
    usage.addForSyntax(program.features(), program.features().intersection(lowered));
    return usage.found;
  }

  private void addForSyntax(Features held, Features lowered) {
    if (held.has(Feature.ASYNC_FUNCTION) || held.has(Feature.ASYNC_GENERATOR)) {
      add(definitions.get("promise"));
    }
    if (held.has(Feature.FOR_OF)
        || held.has(Feature.SPREAD)
        || held.has(Feature.DESTRUCTURING)
        || lowered.has(Feature.GENERATOR)) {
      add(definitions.get("iterators"));
    }
    if (lowered.has(Feature.FOR_OF) || lowered.has(Feature.GENERATOR)) {
      add(definitions.get("statics").get("Symbol").get("iterator"));
    }
    if (lowered.has(Feature.ASYNC_GENERATOR) || lowered.has(Feature.FOR_AWAIT)) {
      add(definitions.get("statics").get("Symbol").get("asyncIterator"));
    }
    if (lowered.has(Feature.CLASS_PRIVATE)) {
      add(definitions.get("globals").get("WeakMap"));
      add(definitions.get("globals").get("WeakSet"));
    }
    if (lowered.has(Feature.REGEX_STICKY)) {
      add(definitions.get("globals").get("RegExp"));
    }
  }

  private boolean add(Value modules) {
    for (Value module : modules.items()) {
      found.add(module.string(""));
    }
    return modules.isPresent();
  }

  @Override
  protected boolean visit(Expr expr) {
    if (expr instanceof Expr.Identifier name) {
      if (symbols.isUnbound(name.symbol())) {
        add(definitions.get("globals").get(name.name()));
      }
    } else if (expr instanceof Expr.Member member) {
      property(member.object(), member.name());
    } else if (expr instanceof Expr.Index index && index.index() instanceof Expr.Str name) {
      property(index.object(), name.value());
    } else if (expr instanceof Expr.Binary test
        && test.op() == BinaryOp.IN
        && test.left() instanceof Expr.Str name) {
      property(test.right(), name.value());
    } else if (expr instanceof Expr.Destructure assignment) {
      destructured(assignment.pattern(), assignment.value());
    } else if (expr instanceof Expr.ImportCall) {
      add(definitions.get("promise"));
      add(definitions.get("iterators"));
    }
    return true;
  }

  @Override
  protected boolean visit(Stmt stmt) {
    Stmt inner = stmt instanceof Stmt.ExportDeclaration export ? export.declaration() : stmt;
    if (inner instanceof Stmt.Var variables) {
      for (Stmt.Declarator declarator : variables.declarators()) {
        if (declarator.init() != null) {
          destructured(declarator.target(), declarator.init());
        }
      }
    }
    return true;
  }

  private void destructured(Pattern pattern, Expr value) {
    if (pattern instanceof Pattern.ObjectPattern object) {
      for (Pattern.Entry entry : object.entries()) {
        if (entry.key() instanceof Key.Name key) {
          property(value, key.name());
        }
      }
    }
  }

  private void property(Expr object, String name) {
    String owner = globalName(object);
    if (owner != null
        && (add(definitions.get("statics").get(owner).get(name))
            || (GLOBAL_OBJECTS.contains(owner) && add(definitions.get("globals").get(name))))) {
      return;
    }
    Value modules = definitions.get("methods").get(name);
    String family =
        object instanceof Expr.ArrayLiteral
            ? ".array."
            : object instanceof Expr.Str
                    || (object instanceof Expr.Template text && text.tag() == null)
                ? ".string."
                : null;
    if (family == null) {
      if (modules.isPresent() && seenMethods.add(name)) {
        add(modules);
      }
      return;
    }
    for (String module : modules.strings()) {
      if (module.contains(family) || TYPED_FAMILIES.stream().noneMatch(module::contains)) {
        found.add(module);
      }
    }
  }

  /** The name of a global, also when it is reached as {@code window.Name}. */
  private @Nullable String globalName(Expr expr) {
    if (expr instanceof Expr.Identifier name) {
      return symbols.isUnbound(name.symbol()) ? name.name() : null;
    }
    return expr instanceof Expr.Member member
            && member.object() instanceof Expr.Identifier holder
            && GLOBAL_OBJECTS.contains(holder.name())
        ? member.name()
        : null;
  }
}
