package dev.sheaf.js.transform;

import java.util.Map;
import java.util.TreeMap;

/** The constants of {@code DefinePlugin}. Make one per build and share it between threads. */
public final class Defines {
  public static final Defines NONE = of(Map.of());

  private final Map<String, String> code;

  private Defines(Map<String, String> code) {
    this.code = new TreeMap<>(code);
  }

  /**
   * Keys are global names, dotted paths (also from {@code import.meta}), or {@code typeof} and a
   * space before either. Values are the code of an expression. The longest matching key wins.
   */
  public static Defines of(Map<String, String> code) {
    return new Defines(code);
  }

  @Override
  public String toString() {
    return code.toString();
  }
}
