package dev.sheaf.js.transform;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.parser.Parser;
import dev.sheaf.source.Source;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The constants of {@code DefinePlugin}. Make one per build and share it between threads. */
public final class Defines {
  public static final Defines NONE = of(Map.of());

  static final String TYPEOF = "typeof ";

  private final Map<String, String> code;

  /** The last name of each key. Nearly every name in a file is ruled out by this alone. */
  private final Set<String> endings;

  /** The last name of each key whose value may be an object literal. */
  private final Set<String> objectEndings;

  private final Map<String, Expr> parsed;

  /** The keys whose values were asked for, if this is a {@link #recording}. */
  private final @Nullable Set<String> asked;

  private Defines(Defines original) {
    code = original.code;
    endings = original.endings;
    objectEndings = original.objectEndings;
    parsed = original.parsed;
    asked = new TreeSet<>();
  }

  private Defines(Map<String, String> code) {
    this.code = new TreeMap<>(code);
    endings = new HashSet<>();
    objectEndings = new HashSet<>();
    parsed = new ConcurrentHashMap<>();
    asked = null;
    for (Map.Entry<String, String> entry : code.entrySet()) {
      String key = entry.getKey();
      String ending = key.substring(Math.max(key.lastIndexOf('.'), key.lastIndexOf(' ')) + 1);
      endings.add(ending);
      if (entry.getValue().indexOf('{') >= 0) {
        objectEndings.add(ending);
      }
    }
  }

  /**
   * Keys are global names, dotted paths (also from {@code import.meta}), or {@code typeof} and a
   * space before either. Values are the code of an expression. The longest matching key wins.
   */
  public static Defines of(Map<String, String> code) {
    return new Defines(code);
  }

  /** The same constants for one module, so that it can be told which values that depends on. */
  public Defines recording() {
    return new Defines(this);
  }

  public List<String> recorded() {
    return asked == null ? List.of() : List.copyOf(asked);
  }

  boolean hasObjectEndingIn(@Nullable String name) {
    return objectEndings.contains(name);
  }

  boolean has(String key) {
    return code.containsKey(key);
  }

  boolean hasKeyEndingIn(String name) {
    return endings.contains(name);
  }

  /** The raw tree of a key's value, or null. It is parsed on first use: a build uses few. */
  @Nullable Expr value(String key) {
    if (asked != null && code.containsKey(key)) {
      asked.add(key);
    }
    Expr value = parsed.get(key);
    String text = value == null ? code.get(key) : null;
    if (text != null) {
      value = Parser.parseExpression(Source.of(key, text));
      parsed.put(key, value);
    }
    return value;
  }

  public String code(String key) {
    return code.getOrDefault(key, "");
  }

  @Override
  public String toString() {
    return code.toString();
  }
}
