package dev.sheaf.js.transform;

import dev.sheaf.js.ast.Features;
import java.util.List;

/**
 * What {@code js.lower} is to do after the transform.
 *
 * @param unsupported the syntax that must not be left
 * @param assumptions the names of Babel's assumptions that hold, sorted; {@code loose} and
 *     TypeScript's habits are spelt out as these, or as narrower ones such as {@code
 *     spreadsTakeArrays}
 * @param decorators which meaning decorators have
 * @param commonJs turn imports and exports into {@code require} and {@code exports}
 */
public record Lowering(
    Features unsupported, List<String> assumptions, Decorators decorators, boolean commonJs) {
  public static final Lowering NONE = of(Features.NONE);

  /** TypeScript's experimental decorators are not here: the transform has removed those. */
  public enum Decorators {
    STANDARD,
    BABEL_LEGACY
  }

  public static Lowering of(Features unsupported) {
    return new Lowering(unsupported, List.of(), Decorators.STANDARD, false);
  }

  public boolean assumes(String assumption) {
    return assumptions.contains(assumption);
  }

  public Lowering withUnsupported(Features features) {
    return new Lowering(features, assumptions, decorators, commonJs);
  }
}
