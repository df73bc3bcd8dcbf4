package dev.sheaf.scan;

import dev.sheaf.api.Value;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A name that a module exports.
 *
 * @param part the top-level statement that declares it, or {@link #NONE}
 * @param use for a re-export, the {@link Use} that it passes on; otherwise {@link #NONE}
 * @param constant its value, when that never changes and is short enough to be inlined
 * @param members for an enum, the members whose values are known
 */
public record Export(
    String name,
    int part,
    int use,
    @Nullable Value constant,
    Map<String, Value> members,
    Set<Trait> traits) {

  public static final int NONE = -1;

  /** Something that is known about an export's value. */
  public enum Trait {
    /** A function whose calls can be dropped when their result is unused. */
    PURE,
    /** A function declaration, which exists before its module has run. */
    HOISTED,
    /** A variable that is assigned to, so that it matters when it is read. */
    MUTABLE,
    /** Calling it as a method of a CommonJS exports object cannot reach the other exports. */
    IGNORES_THIS
  }

  /** An export of which only the name is known. */
  public static Export named(String name) {
    return forwarding(name, NONE);
  }

  /** An export that passes on something of another module. */
  public static Export forwarding(String name, int use) {
    return new Export(name, NONE, use, null, Map.of(), Set.of());
  }

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }
}
