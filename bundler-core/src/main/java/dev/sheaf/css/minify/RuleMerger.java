package dev.sheaf.css.minify;

import dev.sheaf.css.minify.TokenText.Context;
import dev.sheaf.css.syntax.Node;
import dev.sheaf.css.syntax.Token;
import dev.sheaf.css.syntax.TokenKind;
import java.util.ArrayList;
import java.util.List;

/** Merges runs of neighbouring rules that have the same selectors, or the same declarations. */
final class RuleMerger {
  private RuleMerger() {}

  static List<Node> merge(List<Node> nodes) {
    return mergeEqualBlocks(mergeEqualSelectors(nodes));
  }

  private static List<Node> mergeEqualSelectors(List<Node> nodes) {
    String[] keys = new String[nodes.size()];
    for (int i = 0; i < keys.length; i++) {
      boolean plain = nodes.get(i) instanceof Node.StyleRule rule && RuleMinifier.isPlain(rule);
      keys[i] = plain ? TokenText.of(rule(nodes, i).selectors(), Context.SELECTOR) : "";
    }
    List<Node> merged = new ArrayList<>(nodes.size());
    int start = 0;
    while (start < keys.length) {
      int end = endOfRun(keys, start);
      merged.add(end - start == 1 ? nodes.get(start) : withAllBlocks(nodes.subList(start, end)));
      start = end;
    }
    return merged;
  }

  /**
   * One selector that a browser rejects voids its whole list, so only universal ones are joined.
   */
  private static List<Node> mergeEqualBlocks(List<Node> nodes) {
    String[] keys = new String[nodes.size()];
    for (int i = 0; i < keys.length; i++) {
      boolean joinable =
          nodes.get(i) instanceof Node.StyleRule rule
              && RuleMinifier.isPlain(rule)
              && Selectors.workEverywhere(rule.selectors());
      keys[i] = joinable ? CompactPrinter.text(rule(nodes, i).block()) : "";
    }
    List<Node> merged = new ArrayList<>(nodes.size());
    int start = 0;
    while (start < keys.length) {
      int end = endOfRun(keys, start);
      merged.add(end - start == 1 ? nodes.get(start) : withAllSelectors(nodes.subList(start, end)));
      start = end;
    }
    return merged;
  }

  /** An empty key merges with nothing. */
  private static int endOfRun(String[] keys, int start) {
    int end = start + 1;
    while (end < keys.length && !keys[start].isEmpty() && keys[end].equals(keys[start])) {
      end++;
    }
    return end;
  }

  private static Node withAllBlocks(List<Node> run) {
    List<Node> block = new ArrayList<>();
    for (int i = 0; i < run.size(); i++) {
      block.addAll(rule(run, i).block());
    }
    Node.StyleRule first = rule(run, 0);
    List<Node> shortened = BoxShorthands.merge(RuleMinifier.withoutRepeats(block));
    return new Node.StyleRule(first.selectors(), shortened, first.start(), first.end());
  }

  private static Node withAllSelectors(List<Node> run) {
    Node.StyleRule first = rule(run, 0);
    List<Token> selectors = new ArrayList<>(first.selectors());
    for (int i = 1; i < run.size(); i++) {
      selectors.add(selectors.get(0).replacedBy(TokenKind.COMMA, ","));
      selectors.addAll(rule(run, i).selectors());
    }
    return new Node.StyleRule(
        Selectors.withoutRepeats(selectors), first.block(), first.start(), first.end());
  }

  private static Node.StyleRule rule(List<Node> nodes, int index) {
    return (Node.StyleRule) nodes.get(index);
  }
}
