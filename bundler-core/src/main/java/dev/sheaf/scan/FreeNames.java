package dev.sheaf.scan;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.Symbols;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells which variables mean something to a bundler: free ones, and those that were given one. */
final class FreeNames {
  /** What a variable stands for. */
  enum Role {
    NONE,
    REQUIRE,
    DEFINE,
    MODULE,
    EXPORTS,
    /** A free name that {@link FreeVariables} may replace. */
    OTHER
  }

  private final Symbols symbols;
  private final Role[] roles;
  private final Set<String> provided;
  private final Map<Integer, String> providedStarts = new HashMap<>();
  private boolean usesArguments;

  /** What {@code this} is called in the keys of {@code ProvidePlugin}; null where it is unknown. */
  @Nullable String thisName = "this";

  FreeNames(Symbols symbols, ScanOptions options, boolean isEsModule) {
    this.symbols = symbols;
    provided = options.config().substitutions().provides().keySet();
    roles = new Role[symbols.size()];
    for (int symbol = 0; symbol < roles.length; symbol++) {
      SymbolKind kind = symbols.kind(symbol);
      usesArguments |= kind == SymbolKind.ARGUMENTS;
      roles[symbol] =
          kind == SymbolKind.UNBOUND
              ? roleOf(symbols.name(symbol), options, isEsModule)
              : Role.NONE;
    }
  }

  private Role roleOf(String name, ScanOptions options, boolean isEsModule) {
    return switch (name) {
      case "require" -> options.allowsCommonJs() ? Role.REQUIRE : Role.NONE;
      case "module" -> options.allowsCommonJs() ? Role.MODULE : Role.NONE;
      case "exports" -> options.allowsCommonJs() && !isEsModule ? Role.EXPORTS : Role.NONE;
      case "define" -> isEsModule || options.amd().isFalse() ? Role.NONE : Role.DEFINE;
      case "global", "arguments", "requirejs", "System" -> Role.OTHER;
      default -> name.startsWith("__") || isProvided(name) ? Role.OTHER : Role.NONE;
    };
  }

  private boolean isProvided(String name) {
    for (String key : provided) {
      if (key.startsWith(name)
          && (key.length() == name.length() || key.charAt(name.length()) == '.')) {
        return true;
      }
    }
    return false;
  }

  Role roleOf(Expr expr) {
    return expr instanceof Expr.Identifier name
            && name.symbol() >= 0
            && name.symbol() < roles.length
        ? roles[name.symbol()]
        : Role.NONE;
  }

  boolean isFree(Expr expr) {
    return expr instanceof Expr.Identifier name
        && (name.symbol() == Symbols.NONE || symbols.isUnbound(name.symbol()));
  }

  boolean isGlobal(Expr expr, String name) {
    return expr instanceof Expr.Identifier identifier
        && identifier.name().equals(name)
        && isFree(expr);
  }

  /** Whether the variable stands for a bundler's name only because it was given one. */
  boolean isAlias(Expr expr) {
    return roleOf(expr) != Role.NONE && !isFree(expr);
  }

  /** Whether a name or chain starts at something that the bundler supplies. */
  boolean isBundlerName(Expr expr) {
    Expr root = MemberPath.root(expr);
    return root instanceof Expr.ImportMeta || (roleOf(root) != Role.NONE && isFree(root));
  }

  /** Whether any function of the module reads its {@code arguments}. */
  boolean usesArguments() {
    return usesArguments;
  }

  /**
   * From here on, treats a declared variable as {@code require} or {@code define}, or as neither.
   */
  void alias(Pattern target, Role role) {
    if (target instanceof Pattern.Binding binding) {
      alias(binding.symbol(), role);
    }
  }

  void alias(int symbol, Role role) {
    if (symbol >= 0 && symbol < roles.length && !symbols.isUnbound(symbol)) {
      roles[symbol] = role;
    }
  }

  /** From here on, reads a variable that never changes as the start of a provided name. */
  void aliasProvided(Pattern target, Expr value) {
    String name = providedStart(value);
    if (name != null
        && target instanceof Pattern.Binding binding
        && !symbols.isReassigned(binding.symbol())) {
      alias(binding.symbol(), Role.OTHER);
      providedStarts.put(binding.symbol(), name);
    }
  }

  /** The name of a value that is not provided itself, but a property of which is; else null. */
  @Nullable String providedStart(Expr value) {
    if (provided.isEmpty()) {
      return null;
    }
    Expr root = MemberPath.root(value);
    String name =
        root instanceof Expr.This || roleOf(root) == Role.OTHER ? dottedName(value) : null;
    if (name == null || provided.contains(name)) {
      return null;
    }
    for (String key : provided) {
      if (key.startsWith(name + ".")) {
        return name;
      }
    }
    return null;
  }

  /** The key that {@code ProvidePlugin} has for a chain that starts at {@code this}, or null. */
  @Nullable String providedOnThis(Expr chain) {
    String name = provided.isEmpty() ? null : dottedName(chain);
    return name != null && provided.contains(name) ? name : null;
  }

  /** {@code require.resolve} for that chain, even if it starts at an alias. */
  @Nullable String dottedName(Expr chain) {
    Expr root = MemberPath.root(chain);
    String first;
    if (root instanceof Expr.ImportMeta) {
      first = "import.meta";
    } else if (root instanceof Expr.This && thisName != null) {
      first = thisName;
    } else if (root instanceof Expr.Identifier name
        && isAlias(root)
        && roleOf(root) == Role.OTHER) {
      first = providedStarts.get(name.symbol());
    } else if (isAlias(root)) {
      first = roleOf(root) == Role.REQUIRE ? "require" : "define";
    } else if (root instanceof Expr.Identifier name && isFree(root)) {
      first = name.name();
    } else {
      return null;
    }
    return chain == root ? first : first + "." + String.join(".", MemberPath.names(chain));
  }
}
