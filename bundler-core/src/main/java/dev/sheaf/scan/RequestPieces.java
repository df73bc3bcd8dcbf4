package dev.sheaf.scan;

import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Members;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A request that is joined from pieces, with {@code +}, a template or {@code concat}.
 *
 * @param texts the fixed text before, between and after the values, so one more than there are
 * @param values the pieces that are known only at run time
 */
record RequestPieces(List<String> texts, List<Expr> values) {

  static RequestPieces of(Expr request) {
    RequestPieces pieces = new RequestPieces(new ArrayList<>(List.of("")), new ArrayList<>());
    ArrayDeque<Expr> pending = new ArrayDeque<>();
    pending.push(request);
    while (!pending.isEmpty()) {
      Expr next = pending.pop();
      if (!isJoin(next)) {
        pieces.append(next);
        continue;
      }
      List<Expr> operands = operands(next);
      for (int i = operands.size() - 1; i >= 0; i--) {
        pending.push(operands.get(i));
      }
    }
    return pieces;
  }

  /** Whether the expression surely joins strings. {@code a + b} might add numbers. */
  static boolean isJoin(Expr expr) {
    Expr left = expr;
    while (left instanceof Expr.Binary sum && sum.op() == BinaryOp.ADD) {
      if (isString(sum.right())) {
        return true;
      }
      left = sum.left();
    }
    if (left != expr) {
      return isString(left);
    }
    if (expr instanceof Expr.Template template) {
      return template.tag() == null || isStringRaw(template.tag());
    }
    return expr instanceof Expr.Call call
        && call.callee() instanceof Expr.Member method
        && method.name().equals("concat")
        && !hasSpread(call.arguments())
        && isString(method.object());
  }

  private static boolean isString(Expr expr) {
    return expr instanceof Expr.Str
        || isJoin(expr)
        || (expr instanceof Expr.Call && Constants.string(expr) != null);
  }

  static boolean hasSpread(List<Expr> arguments) {
    for (Expr argument : arguments) {
      if (argument instanceof Expr.Spread) {
        return true;
      }
    }
    return false;
  }

  private static boolean isStringRaw(Expr tag) {
    return tag instanceof Expr.Member member
        && member.name().equals("raw")
        && member.object() instanceof Expr.Identifier owner
        && owner.name().equals("String");
  }

  private static List<Expr> operands(Expr join) {
    if (join instanceof Expr.Binary sum) {
      return List.of(sum.left(), sum.right());
    }
    List<Expr> operands = new ArrayList<>();
    if (join instanceof Expr.Call call) {
      operands.add(Members.objectOf(call.callee()));
      operands.addAll(call.arguments());
      return operands;
    }
    Expr.Template template = (Expr.Template) join;
    for (int i = 0; i < template.texts().size(); i++) {
      Expr.TemplateText text = template.texts().get(i);
      operands.add(
          Trees.string(
              template.tag() == null && text.cooked() != null ? text.cooked() : text.raw()));
      if (i < template.values().size()) {
        operands.add(template.values().get(i));
      }
    }
    return operands;
  }

  private void append(Expr piece) {
    String text = Constants.text(Constants.of(piece));
    if (text == null) {
      values.add(piece);
      texts.add("");
    } else {
      texts.set(values.size(), texts.get(values.size()) + text);
    }
  }

  /** The whole request, if no piece of it is unknown. */
  @Nullable String constant() {
    return values.isEmpty() ? texts.get(0) : null;
  }

  String prefix() {
    return texts.get(0);
  }

  String suffix() {
    return texts.get(values.size());
  }

  RequestPieces withEnds(String prefix, String suffix) {
    List<String> changed = new ArrayList<>(texts);
    changed.set(0, prefix);
    changed.set(values.size(), suffix);
    return new RequestPieces(changed, values);
  }

  /** An expression that joins the pieces. */
  Expr toExpr() {
    Expr joined = Trees.string(prefix());
    for (int i = 0; i < values.size(); i++) {
      joined = Trees.binary(joined, BinaryOp.ADD, values.get(i));
      if (!texts.get(i + 1).isEmpty()) {
        joined = Trees.binary(joined, BinaryOp.ADD, Trees.string(texts.get(i + 1)));
      }
    }
    return joined;
  }

  /** A regular expression for all that the request can be, given one for an unknown piece. */
  String pattern(String unknown) {
    StringBuilder pattern = new StringBuilder("^");
    for (int i = 0; i < texts.size(); i++) {
      pattern.append(quote(texts.get(i)));
      boolean followsUnknown = i > 0 && texts.get(i).isEmpty();
      if (i < values.size() && !followsUnknown) {
        pattern.append(unknown);
      }
    }
    return pattern.append('$').toString();
  }

  /** The regular expression that matches just this text. */
  static String quote(String text) {
    StringBuilder quoted = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      quoted.append("\\^$.|?*+()[]{}/".indexOf(c) >= 0 ? "\\" : "").append(c);
    }
    return quoted.toString();
  }
}
