package dev.sheaf.js.ast;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;

/**
 * The variables and scopes of one file, as tables indexed by {@code int}.
 *
 * <p>Declarations that must keep one name share one symbol: a repeated {@code var}, a parameter and
 * a {@code var} of its name, and a function in a block of sloppy code with the {@code var} that it
 * implies. Such a symbol counts as reassigned. Scopes are numbered so that a parent comes before
 * its children. Counts and scopes describe the tree as it was bound, without its dead branches; a
 * pass that moves or drops code keeps tables of its own.
 */
public final class Symbols {
  /** No symbol, or no scope. */
  public static final int NONE = -1;

  /** The scope of the file's top level. Unbound symbols have no scope. */
  public static final int TOP_SCOPE = 0;

  private static final int REASSIGNED = 1;
  private static final int PINNED = 2;
  private static final int NO_SIDE_EFFECTS = 4;
  private static final int GENERATED = 8;

  private static final int FUNCTION_SCOPE = 1;
  private static final int HAS_EVAL = 2;

  private String[] names;
  private SymbolKind[] kinds;
  private int[] scopes;
  private int[] uses;
  private byte[] flags;
  private int size;

  private int[] scopeParents;
  private byte[] scopeFlags;
  private int scopeCount;
  private boolean hasWith;
  private Map<Integer, Map<String, Expr>> enums = Map.of();

  private Symbols() {
    names = new String[32];
    kinds = new SymbolKind[32];
    scopes = new int[32];
    uses = new int[32];
    flags = new byte[32];
    scopeParents = new int[16];
    scopeFlags = new byte[16];
  }

  private Symbols(Symbols from, int room) {
    size = from.size;
    names = Arrays.copyOf(from.names, size + room);
    kinds = Arrays.copyOf(from.kinds, size + room);
    scopes = Arrays.copyOf(from.scopes, size + room);
    uses = Arrays.copyOf(from.uses, size + room);
    flags = Arrays.copyOf(from.flags, size + room);
    scopeCount = from.scopeCount;
    scopeParents = Arrays.copyOf(from.scopeParents, scopeCount + room);
    scopeFlags = Arrays.copyOf(from.scopeFlags, scopeCount + room);
    hasWith = from.hasWith;
    enums = from.enums.isEmpty() ? Map.of() : new HashMap<>(from.enums);
  }

  /** Starts a table that has only the top scope. */
  public static Builder builder() {
    Builder builder = new Builder(new Symbols());
    builder.addScope(NONE, true);
    return builder;
  }

  /** Starts a copy to which a pass can add symbols. Existing indexes keep their meaning. */
  public Builder toBuilder() {
    return new Builder(new Symbols(this, 8));
  }

  public int size() {
    return size;
  }

  public String name(int symbol) {
    return names[symbol];
  }

  public SymbolKind kind(int symbol) {
    return kinds[symbol];
  }

  public int scope(int symbol) {
    return scopes[symbol];
  }

  public boolean isUnbound(int symbol) {
    return kinds[symbol] == SymbolKind.UNBOUND;
  }

  public boolean isTopLevel(int symbol) {
    return scopes[symbol] == TOP_SCOPE;
  }

  /** Whether anything but a single declaration gives it a value. */
  public boolean isReassigned(int symbol) {
    return (flags[symbol] & REASSIGNED) != 0;
  }

  /**
   * Whether it must keep its name: it is unbound or {@code arguments}, a direct {@code eval} can
   * see it, or it is used inside {@code with}.
   */
  public boolean isPinned(int symbol) {
    return (flags[symbol] & PINNED) != 0;
  }

  /** Whether it names a function marked {@code #__NO_SIDE_EFFECTS__}. */
  public boolean hasNoSideEffects(int symbol) {
    return (flags[symbol] & NO_SIDE_EFFECTS) != 0;
  }

  /** Whether a later pass added it, so that its name is only a wish and may clash with others. */
  public boolean isGenerated(int symbol) {
    return (flags[symbol] & GENERATED) != 0;
  }

  /** The numbers and strings in a top-level TypeScript enum, by name. Empty for anything else. */
  public Map<String, Expr> enumMembers(int symbol) {
    return enums.isEmpty() ? Map.of() : enums.getOrDefault(symbol, Map.of());
  }

  /** The unbound symbol of this name, or {@link #NONE}. This searches the whole table. */
  public int findUnbound(String name) {
    for (int symbol = 0; symbol < size; symbol++) {
      if (kinds[symbol] == SymbolKind.UNBOUND && names[symbol].equals(name)) {
        return symbol;
      }
    }
    return NONE;
  }

  public Expr.Identifier reference(int pos, int symbol) {
    return new Expr.Identifier(pos, names[symbol], symbol);
  }

  public Pattern.Binding binding(int pos, int symbol) {
    return new Pattern.Binding(pos, names[symbol], symbol);
  }

  /** The enclosing scope, or {@link #NONE} for the top one. */
  public int parent(int scope) {
    return scopeParents[scope];
  }

  /** Whether {@code var}s stop here: it belongs to a function or is the top scope. */
  public boolean isFunctionScope(int scope) {
    return (scopeFlags[scope] & FUNCTION_SCOPE) != 0;
  }

  /** Whether this scope or one inside it calls {@code eval} directly. */
  public boolean hasDirectEval(int scope) {
    return (scopeFlags[scope] & HAS_EVAL) != 0;
  }

  /** Whether the file has a {@code with} statement. */
  public boolean hasWith() {
    return hasWith;
  }

  /** Fills a table. It belongs to one pass on one thread. */
  public static final class Builder {
    private final Symbols table;

    /** What {@link #unbound} has answered, since a pass may ask at each of its many places. */
    private final Map<String, Integer> unboundByName = new HashMap<>();

    private Builder(Symbols table) {
      this.table = table;
    }

    /** A live view of the table so far. */
    public Symbols view() {
      return table;
    }

    public Symbols build() {
      return new Symbols(table, 0);
    }

    /** Adds a variable that the source did not have. A renamer must keep it from clashing. */
    public int fresh(String name, SymbolKind kind, int scope) {
      int symbol = add(name, kind, scope);
      table.flags[symbol] |= GENERATED;
      return symbol;
    }

    /** The unbound symbol of this name, which is added if it is missing. */
    public int unbound(String name) {
      Integer known = unboundByName.get(name);
      if (known != null && table.kinds[known] == SymbolKind.UNBOUND) {
        return known;
      }
      int found = table.findUnbound(name);
      int symbol = found != NONE ? found : add(name, SymbolKind.UNBOUND, NONE);
      unboundByName.put(name, symbol);
      return symbol;
    }

    /** Adds a variable whose name is known not to clash. */
    public int add(String name, SymbolKind kind, int scope) {
      int symbol = table.size++;
      if (symbol == table.names.length) {
        grow(symbol * 2 + 8);
      }
      table.names[symbol] = name;
      table.kinds[symbol] = kind;
      table.scopes[symbol] = scope;
      if (kind == SymbolKind.UNBOUND || kind == SymbolKind.ARGUMENTS) {
        pin(symbol);
      }
      return symbol;
    }

    private void grow(int capacity) {
      table.names = Arrays.copyOf(table.names, capacity);
      table.kinds = Arrays.copyOf(table.kinds, capacity);
      table.scopes = Arrays.copyOf(table.scopes, capacity);
      table.uses = Arrays.copyOf(table.uses, capacity);
      table.flags = Arrays.copyOf(table.flags, capacity);
    }

    public int addScope(int parent, boolean isFunction) {
      int scope = table.scopeCount++;
      if (scope == table.scopeParents.length) {
        table.scopeParents = Arrays.copyOf(table.scopeParents, scope * 2 + 8);
        table.scopeFlags = Arrays.copyOf(table.scopeFlags, scope * 2 + 8);
      }
      table.scopeParents[scope] = parent;
      table.scopeFlags[scope] = (byte) (isFunction ? FUNCTION_SCOPE : 0);
      return scope;
    }

    public void setKind(int symbol, SymbolKind kind) {
      table.kinds[symbol] = kind;
    }

    public void setScope(int symbol, int scope) {
      table.scopes[symbol] = scope;
    }

    public void addUses(int symbol, int count) {
      table.uses[symbol] += count;
    }

    public void markReassigned(int symbol) {
      table.flags[symbol] |= REASSIGNED;
    }

    public void markNoSideEffects(int symbol) {
      table.flags[symbol] |= NO_SIDE_EFFECTS;
    }

    public void pin(int symbol) {
      table.flags[symbol] |= PINNED;
    }

    public void markDirectEval(int scope) {
      for (int outer = scope; outer != NONE; outer = table.scopeParents[outer]) {
        table.scopeFlags[outer] |= HAS_EVAL;
      }
    }

    public void setEnumMembers(int symbol, Map<String, Expr> members) {
      if (table.enums.isEmpty()) {
        table.enums = new HashMap<>();
      }
      table.enums.put(symbol, Collections.unmodifiableMap(members));
    }

    public void markWith() {
      table.hasWith = true;
    }
  }
}
