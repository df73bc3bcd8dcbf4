package dev.sheaf.scan;

import dev.sheaf.api.Value;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A name that a module exports.
 *
 * @param part the top-level statement that declares it, or {@link #NONE}
 * @param use for a re-export, the {@link Use} that it passes on; otherwise {@link #NONE}
 * @param constant its value, when that never changes and is short enough to be inlined
 * @param members for an enum, the members whose values are known
 * @param pure it is a function whose calls can be dropped when their result is unused
 * @param usesThis calling it as a method of a CommonJS exports object may reach the other exports
 * @param hoisted it is a function declaration, which exists before its module has run
 */
public record Export(
    String name,
    int part,
    int use,
    @Nullable Value constant,
    Map<String, Value> members,
    boolean pure,
    boolean usesThis,
    boolean hoisted) {

  public static final int NONE = -1;

  /** An export of which only the name is known. */
  public static Export named(String name) {
    return new Export(name, NONE, NONE, null, Map.of(), false, true, false);
  }

  /** An export that passes on something of another module. */
  public static Export forwarding(String name, int use) {
    return new Export(name, NONE, use, null, Map.of(), false, true, false);
  }
}
