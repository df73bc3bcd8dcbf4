package dev.sheaf.css.minify;

import dev.sheaf.css.minify.TokenText.Context;
import dev.sheaf.css.syntax.Node;
import dev.sheaf.css.syntax.Token;
import dev.sheaf.css.syntax.TokenKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Drops rules that do nothing, and merges neighbours where the cascade stays the same. */
final class RuleMinifier {
  private final boolean keepsNotices;

  RuleMinifier(boolean keepsNotices) {
    this.keepsNotices = keepsNotices;
  }

  List<Node> minify(List<Node> nodes) {
    List<Node> wanted = new ArrayList<>(nodes.size());
    for (Node node : nodes) {
      if (!(node instanceof Node.Unparsed)) { // At this level, only semicolons at the very end.
        wanted.add(node);
      }
    }
    return block(wanted, false);
  }

  private List<Node> block(List<Node> nodes, boolean inKeyframes) {
    List<Node> items = new ArrayList<>(nodes.size());
    boolean hasRules = false;
    for (Node node : joinEqualConditions(nodes)) {
      Node item = item(node, inKeyframes);
      if (item != null) {
        items.add(item);
        hasRules |= item instanceof Node.StyleRule;
      }
    }
    List<Node> unique = BoxShorthands.merge(withoutRepeats(items));
    return hasRules && !inKeyframes ? RuleMerger.merge(unique) : unique;
  }

  private @Nullable Node item(Node node, boolean inKeyframes) {
    if (node instanceof Node.Declaration declaration) {
      return ValueMinifier.minify(declaration);
    }
    if (node instanceof Node.Comment comment) {
      return keepsNotices && comment.text().startsWith("/*!") ? comment : null;
    }
    if (node instanceof Node.StyleRule rule) {
      List<Node> block = block(rule.block(), false);
      List<Token> selectors =
          inKeyframes
              ? Selectors.minifySteps(rule.selectors())
              : Selectors.minify(rule.selectors());
      return block.isEmpty()
          ? null
          : new Node.StyleRule(selectors, block, rule.start(), rule.end());
    }
    return node instanceof Node.AtRule rule ? atRule(rule) : node;
  }

  private @Nullable Node atRule(Node.AtRule rule) {
    List<Node> written = rule.block();
    if (written == null) {
      return rule;
    }
    // The values in other rules, such as a property's initial value, follow rules of their own.
    boolean known =
        isConditional(rule)
            || rule.isKeyframes()
            || switch (rule.name()) {
              case "layer", "scope", "starting-style", "font-face", "page" -> true;
              default -> false;
            };
    List<Node> block = known ? block(written, rule.isKeyframes()) : withoutComments(written);
    // An empty layer still takes its rank, and an empty animation still fires events.
    if (block.isEmpty() && isConditional(rule)) {
      return null;
    }
    return new Node.AtRule(rule.name(), rule.prelude(), block, rule.start(), rule.end());
  }

  private static List<Node> withoutComments(List<Node> nodes) {
    List<Node> kept = new ArrayList<>(nodes.size());
    for (Node node : nodes) {
      if (!(node instanceof Node.Comment)) {
        kept.add(node);
      }
    }
    return kept;
  }

  private static boolean isConditional(Node.AtRule rule) {
    String name = rule.name();
    return name.equals("media") || name.equals("supports") || name.equals("container");
  }

  /** Joins neighbours such as two {@code @media print} blocks, so that their rules can merge. */
  private static List<Node> joinEqualConditions(List<Node> nodes) {
    List<Node> joined = new ArrayList<>(nodes.size());
    String openHeading = "";
    List<Node> openBlock = new ArrayList<>();
    for (Node node : nodes) {
      List<Node> block =
          node instanceof Node.AtRule rule && isConditional(rule) ? rule.block() : null;
      if (block != null && node instanceof Node.AtRule rule) {
        String heading = CompactPrinter.heading(rule);
        if (!heading.equals(openHeading)) {
          openHeading = heading;
          openBlock = new ArrayList<>();
          joined.add(
              new Node.AtRule(rule.name(), rule.prelude(), openBlock, rule.start(), rule.end()));
        }
        openBlock.addAll(block);
        // Outside a style rule, a stray declaration would run into the next block's first selector.
        openHeading = endsWithRule(block) ? openHeading : "";
      } else if (!(node instanceof Node.Comment comment) || comment.text().startsWith("/*!")) {
        openHeading = "";
        joined.add(node);
      }
    }
    return joined;
  }

  private static boolean endsWithRule(List<Node> block) {
    Node last = block.isEmpty() ? null : block.get(block.size() - 1);
    return !(last instanceof Node.Declaration || last instanceof Node.Unparsed);
  }

  /** Of two identical declarations or plain rules, the later one always wins. */
  static List<Node> withoutRepeats(List<Node> items) {
    if (items.size() < 2) {
      return items;
    }
    List<Node> kept = new ArrayList<>(items.size());
    Set<String> seen = new HashSet<>();
    for (int i = items.size() - 1; i >= 0; i--) {
      String text = comparableText(items.get(i));
      if (text == null || seen.add(text)) {
        kept.add(items.get(i));
      }
    }
    Collections.reverse(kept);
    return kept;
  }

  private static @Nullable String comparableText(Node node) {
    if (node instanceof Node.Declaration declaration) {
      return CompactPrinter.text(declaration);
    }
    if (node instanceof Node.StyleRule rule && isPlain(rule)) {
      return TokenText.of(rule.selectors(), Context.SELECTOR)
          + '{'
          + CompactPrinter.text(rule.block());
    }
    return null;
  }

  /** Whether a rule holds only declarations, and its selector cannot run into a neighbour. */
  static boolean isPlain(Node.StyleRule rule) {
    for (Node node : rule.block()) {
      if (!(node instanceof Node.Declaration)) {
        return false;
      }
    }
    for (Token token : rule.selectors()) {
      if (token.is(TokenKind.SEMICOLON)) {
        return false;
      }
    }
    return true;
  }
}
