package dev.sheaf.js.minify;

import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Nodes;
import java.util.ArrayList;
import java.util.List;

/** Rules for joining strings and templates. */
final class Strings {
  /** Joining copies, so a text that has grown this long is left, and the next one starts anew. */
  private static final int LONGEST_TEXT = 4096;

  private static final int MOST_VALUES = 64;

  private Strings() {}

  /** Whether a literal or template is too long to have more joined to it. */
  static boolean isFull(Expr expr) {
    if (!(expr instanceof Expr.Template template)) {
      return expr instanceof Expr.Str text && text.value().length() > LONGEST_TEXT;
    }
    int values = template.values().size();
    return values > MOST_VALUES || template.texts().get(values).raw().length() > LONGEST_TEXT;
  }

  static Expr concatenation(Expr.Binary sum) {
    Expr left = sum.left();
    Expr right = sum.right();
    Expr.Binary earlier = Exprs.asBinary(left, BinaryOp.ADD);
    if (isFull(earlier != null ? earlier.right() : left)) {
      return sum;
    }
    if (earlier != null && earlier.right() instanceof Expr.Str text && Exprs.isLiteral(right)) {
      String joined = text.value().concat(Folding.toText(right));
      return sum.with(earlier.left(), new Expr.Str(text.pos(), joined));
    }
    if (isEmpty(right) && ValueType.of(left) == ValueType.STRING) {
      return left;
    }
    if (isEmpty(left) && ValueType.of(right) == ValueType.STRING) {
      return right;
    }
    if (isUntagged(left)
        ? isUntagged(right) || right instanceof Expr.Str
        : left instanceof Expr.Str && isUntagged(right)) {
      Expr.TemplateText empty = text("");
      return template(
          new Expr.Template(sum.pos(), null, List.of(empty, empty, empty), Nodes.of(left, right)));
    }
    // "a" + ("b" + x) converts nothing in another order without its parentheses.
    Expr.Binary later = Exprs.asBinary(right, BinaryOp.ADD);
    if (later != null
        && later.left() instanceof Expr.Str
        && ValueType.of(left) == ValueType.STRING) {
      return sum.with(concatenation(sum.with(left, later.left())), later.right());
    }
    return sum;
  }

  /** Moves literals and inner templates into the text. */
  static Expr template(Expr.Template template) {
    if (template.tag() != null || !canJoin(template)) {
      return template;
    }
    List<Expr.TemplateText> texts = new ArrayList<>();
    List<Expr> values = new ArrayList<>();
    StringBuilder open = new StringBuilder();
    append(template, open, texts, values);
    if (values.isEmpty()) {
      return new Expr.Str(template.pos(), open.toString());
    }
    texts.add(text(open.toString()));
    return new Expr.Template(template.pos(), null, texts, Nodes.copyOf(values));
  }

  private static boolean canJoin(Expr.Template template) {
    for (Expr value : template.values()) {
      if (Exprs.isLiteral(value) || isUntagged(value)) {
        return true;
      }
    }
    return template.values().isEmpty();
  }

  private static void append(
      Expr.Template template,
      StringBuilder open,
      List<Expr.TemplateText> texts,
      List<Expr> values) {
    open.append(template.texts().get(0).cooked());
    for (int i = 0; i < template.values().size(); i++) {
      Expr value = template.values().get(i);
      if (Exprs.isLiteral(value)) {
        open.append(Folding.toText(value));
      } else if (isUntagged(value)) {
        append((Expr.Template) value, open, texts, values);
      } else {
        texts.add(text(open.toString()));
        values.add(value);
        open.setLength(0);
      }
      open.append(template.texts().get(i + 1).cooked());
    }
  }

  /** Only a tagged template prints its raw text. */
  private static Expr.TemplateText text(String cooked) {
    return new Expr.TemplateText(cooked, cooked);
  }

  private static boolean isUntagged(Expr expr) {
    return expr instanceof Expr.Template template && template.tag() == null;
  }

  private static boolean isEmpty(Expr expr) {
    return expr instanceof Expr.Str text && text.value().isEmpty();
  }
}
