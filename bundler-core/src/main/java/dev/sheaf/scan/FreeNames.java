package dev.sheaf.scan;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.Symbols;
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
  private boolean usesArguments;

  FreeNames(Symbols symbols, ScanOptions options, boolean isEsModule) {
    this.symbols = symbols;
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

  private static Role roleOf(String name, ScanOptions options, boolean isEsModule) {
    return switch (name) {
      case "require" -> options.allowsCommonJs() ? Role.REQUIRE : Role.NONE;
      case "module" -> options.allowsCommonJs() ? Role.MODULE : Role.NONE;
      case "exports" -> options.allowsCommonJs() && !isEsModule ? Role.EXPORTS : Role.NONE;
      case "define" -> isEsModule || options.amd().isFalse() ? Role.NONE : Role.DEFINE;
      case "global", "arguments", "requirejs", "System" -> Role.OTHER;
      default -> name.startsWith("__") || isProvided(name, options) ? Role.OTHER : Role.NONE;
    };
  }

  private static boolean isProvided(String name, ScanOptions options) {
    for (String key : options.config().substitutions().provides().keySet()) {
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

  /** {@code require.resolve} for that chain, even if it starts at an alias. */
  @Nullable String dottedName(Expr chain) {
    Expr root = MemberPath.root(chain);
    String first;
    if (root instanceof Expr.ImportMeta) {
      first = "import.meta";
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
