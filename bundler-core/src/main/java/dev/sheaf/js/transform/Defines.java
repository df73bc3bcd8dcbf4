package dev.sheaf.js.transform;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.parser.Parser;
import dev.sheaf.source.Source;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The constants of {@code DefinePlugin}. Make one per build and share it between threads. */
public final class Defines {
  public static final Defines NONE = of(Map.of());

  static final String TYPEOF = "typeof ";

  private final Map<String, String> code;

  /** The last name of each key. Nearly every name in a file is ruled out by this alone. */
  private final Set<String> endings = new HashSet<>();

  /** The last name of each key whose value may be an object literal. */
  private final Set<String> objectEndings = new HashSet<>();

  private final Map<String, Expr> parsed = new ConcurrentHashMap<>();

  private Defines(Map<String, String> code) {
    this.code = new TreeMap<>(code);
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
    Expr value = parsed.get(key);
    String text = value == null ? code.get(key) : null;
    if (text != null) {
      value = Parser.parseExpression(Source.of(key, text));
      parsed.put(key, value);
    }
    return value;
  }

  String code(String key) {
    return code.getOrDefault(key, "");
  }

  @Override
  public String toString() {
    return code.toString();
  }
}
