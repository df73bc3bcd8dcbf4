package dev.sheaf.js.lower;

import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Turns templates into concatenations, and tagged ones into calls. */
final class Templates {
  private final FeaturePass pass;
  private final LoweredFile file;

  Templates(FeaturePass pass) {
    this.pass = pass;
    this.file = pass.file;
  }

  Expr lower(Expr.Template template) {
    return template.tag() == null ? concatenation(template) : call(template, template.tag());
  }

  /** {@code concat} converts an object as a template does, where {@code +} prefers valueOf. */
  private Expr concatenation(Expr.Template template) {
    boolean adds = file.lowering.assumes("ignoreToPrimitiveHint");
    Expr result = new Expr.Str(template.pos(), cooked(template, 0));
    for (int i = 0; i < template.values().size(); i++) {
      Expr value = template.values().get(i);
      String text = cooked(template, i + 1);
      if (adds) {
        result = Code.binary(result, BinaryOp.ADD, value);
        result = text.isEmpty() ? result : Code.binary(result, BinaryOp.ADD, Code.string(text));
      } else {
        result =
            text.isEmpty()
                ? Code.invoke(result, "concat", value)
                : Code.invoke(result, "concat", value, Code.string(text));
      }
    }
    return result;
  }

  private static String cooked(Expr.Template template, int index) {
    return Objects.requireNonNull(template.texts().get(index).cooked());
  }

  private Expr call(Expr.Template template, Expr tag) {
    List<Expr> cooked = new ArrayList<>();
    List<Expr> raw = new ArrayList<>();
    boolean differ = false;
    for (Expr.TemplateText text : template.texts()) {
      cooked.add(text.cooked() == null ? Code.UNDEFINED : Code.string(text.cooked()));
      raw.add(Code.string(text.raw()));
      differ |= !text.raw().equals(text.cooked());
    }
    Helper maker =
        file.lowering.assumes("mutableTemplateObject")
            ? Helper.MUTABLE_STRINGS
            : Helper.TEMPLATE_STRINGS;
    Expr strings =
        differ
            ? file.call(maker, Code.array(cooked), Code.array(raw))
            : file.call(maker, Code.array(cooked));
    // Each place in the source passes the same array every time.
    Expr cache = pass.topTemporary("_strings");
    Expr first = Code.binary(cache, BinaryOp.OR, Code.assign(cache, strings));
    return new Expr.Call(template.pos(), tag, Code.concat(List.of(first), template.values()));
  }
}
