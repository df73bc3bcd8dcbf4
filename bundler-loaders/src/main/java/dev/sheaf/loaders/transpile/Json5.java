package dev.sheaf.loaders.transpile;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Property;
import dev.sheaf.js.parser.Parser;
import dev.sheaf.js.transform.Constants;
import dev.sheaf.source.Source;
import java.util.ArrayList;
import java.util.List;

/** Reads Babel's JSON configs, which are JSON5: the literals of JavaScript, so our parser can. */
final class Json5 {
  private Json5() {}

  static Value parse(Source source) {
    return toValue(Parser.parseExpression(source), source);
  }

  private static Value toValue(Expr written, Source source) {
    Expr expr = Constants.fold(written);
    return switch (expr.kind()) {
      case STR -> Value.of(((Expr.Str) expr).value());
      case NUM -> Value.of(((Expr.Num) expr).value());
      case BOOL -> Value.of(((Expr.Bool) expr).value());
      case NULL -> Value.NULL;
      case ARRAY -> {
        List<Value> items = new ArrayList<>();
        for (Expr element : ((Expr.ArrayLiteral) expr).elements()) {
          items.add(toValue(element, source));
        }
        yield new Value.Array(items);
      }
      case OBJECT -> {
        Value.DictBuilder entries = Value.dict();
        for (Property property : ((Expr.ObjectLiteral) expr).properties()) {
          if (property.kind() != Property.Kind.VALUE || !(property.key() instanceof Key.Name key)) {
            throw notData(property.value(), source);
          }
          entries.put(key.name(), toValue(property.value(), source));
        }
        yield entries.build();
      }
      default -> throw notData(expr, source);
    };
  }

  private static BuildFailure notData(Expr expr, Source source) {
    return new BuildFailure(
        Diagnostic.error("This Babel config can only hold data")
            .at(source.location(expr.pos()))
            .hint("For code, use babel.config.js or .babelrc.js."));
  }
}
