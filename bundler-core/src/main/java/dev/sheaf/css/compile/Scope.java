package dev.sheaf.css.compile;

import dev.sheaf.css.syntax.Node;
import java.util.List;

/**
 * What the enclosing rules of a CSS module mean for the items of a block.
 *
 * @param local whether an unmarked animation name is local
 * @param needsLocalName whether a selector here must hold a local name
 * @param composers the classes that may compose others here; empty where none may
 */
record Scope(
    boolean local,
    boolean needsLocalName,
    boolean inStyleRule,
    boolean inKeyframes,
    List<String> composers) {

  static Scope ofFile(ModuleScoping.Mode mode, List<Node> nodes) {
    boolean pure = mode == ModuleScoping.Mode.PURE;
    boolean excused = false;
    for (int i = 0; pure && i < nodes.size() && nodes.get(i) instanceof Node.Comment; i++) {
      excused |= MagicComments.excusesImpureFile(nodes.get(i));
    }
    return new Scope(
        pure || mode == ModuleScoping.Mode.LOCAL, pure && !excused, false, false, List.of());
  }

  Scope insideAtRule(boolean keyframes) {
    return new Scope(local, needsLocalName, inStyleRule, keyframes, List.of());
  }
}
