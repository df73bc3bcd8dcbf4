package dev.sheaf.js.tools;

import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Property;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.UnaryOp;
import dev.sheaf.js.parser.Goal;
import dev.sheaf.js.parser.ParseOptions;
import dev.sheaf.js.parser.Parser;
import dev.sheaf.source.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads the tables that npm packages ship as scripts, without starting an engine. It knows
 * literals, spreads, top-level constants, and arrows that only return a value. Other statements are
 * passed over, so it suits packages whose form is known, and never a user's code.
 */
public final class DataModule {
  private static final String EXPORTS = "module.exports";

  private final Map<String, Expr> declared = new HashMap<>();
  private final Map<String, Value> constants = new HashMap<>();

  /** Ends the reading of something that is more than data. */
  private static final class NotData extends RuntimeException {
    private static final long serialVersionUID = 1;

    NotData() {
      super(null, null, false, false);
    }
  }

  private DataModule() {}

  /** A script that cannot be parsed declares nothing. */
  public static DataModule of(Source source) {
    DataModule module = new DataModule();
    try {
      for (Stmt stmt : Parser.parse(source, ParseOptions.of(Goal.AUTO)).body()) {
        module.declare(stmt instanceof Stmt.ExportDeclaration export ? export.declaration() : stmt);
      }
    } catch (BuildFailure unknownSyntax) {
      module.declared.clear();
    }
    return module;
  }

  private void declare(Stmt stmt) {
    if (stmt instanceof Stmt.Var variables) {
      for (Stmt.Declarator declarator : variables.declarators()) {
        if (declarator.target() instanceof Pattern.Binding name && declarator.init() != null) {
          declared.put(name.name(), declarator.init());
        }
      }
    } else if (stmt instanceof Stmt.Expression statement
        && statement.value() instanceof Expr.Assign assignment
        && assignment.target() instanceof Expr.Member member
        && member.name().equals("exports")) {
      declared.put(EXPORTS, assignment.value());
    }
  }

  /** What is assigned to {@code module.exports}; undefined if that is not data. */
  public Value exports() {
    return get(EXPORTS);
  }

  /** The value of a top-level variable; undefined if there is none, or if it is not data. */
  public Value get(String name) {
    try {
      return constant(name);
    } catch (NotData other) {
      return Value.UNDEFINED;
    }
  }

  private Value constant(String name) {
    Value value = constants.get(name);
    if (value == null) {
      // Taking it out ends a definition that leads back to itself.
      Expr definition = declared.remove(name);
      if (definition == null) {
        throw new NotData();
      }
      value = evaluate(definition, Map.of());
      constants.put(name, value);
    }
    return value;
  }

  private Value evaluate(Expr expr, Map<String, Value> parameters) {
    return switch (expr.kind()) {
      case STR -> Value.of(((Expr.Str) expr).value());
      case NUM -> Value.of(((Expr.Num) expr).value());
      case BOOL -> Value.of(((Expr.Bool) expr).value());
      case NULL -> Value.NULL;
      case UNDEFINED, HOLE -> Value.UNDEFINED;
      case IDENTIFIER -> variable(((Expr.Identifier) expr).name(), parameters);
      case UNARY -> negative((Expr.Unary) expr);
      case ARRAY -> new Value.Array(list(((Expr.ArrayLiteral) expr).elements(), parameters));
      case OBJECT -> object((Expr.ObjectLiteral) expr, parameters);
      case INDEX -> item((Expr.Index) expr, parameters);
      case ASSIGN -> evaluate(((Expr.Assign) expr).value(), parameters);
      case CALL -> call((Expr.Call) expr, parameters);
      case NEW -> set((Expr.New) expr, parameters);
      default -> throw new NotData();
    };
  }

  private Value variable(String name, Map<String, Value> parameters) {
    Value parameter = parameters.get(name);
    if (parameter != null) {
      return parameter;
    }
    return name.equals("undefined") ? Value.UNDEFINED : constant(name);
  }

  private static Value negative(Expr.Unary unary) {
    if (unary.op() == UnaryOp.NEGATE && unary.operand() instanceof Expr.Num number) {
      return Value.of(-number.value());
    }
    throw new NotData();
  }

  private List<Value> list(List<Expr> elements, Map<String, Value> parameters) {
    List<Value> items = new ArrayList<>(elements.size());
    for (Expr element : elements) {
      if (element instanceof Expr.Spread spread) {
        items.addAll(evaluate(spread.value(), parameters).items());
      } else {
        items.add(evaluate(element, parameters));
      }
    }
    return items;
  }

  private Value object(Expr.ObjectLiteral object, Map<String, Value> parameters) {
    Map<String, Value> entries = new LinkedHashMap<>();
    for (Property property : object.properties()) {
      Value value = evaluate(property.value(), parameters);
      if (property.kind() == Property.Kind.SPREAD) {
        entries.putAll(value.entries());
      } else if (property.key() instanceof Key.Name key) {
        entries.put(key.name(), value);
      } else if (property.key() instanceof Key.Computed key) {
        entries.put(evaluate(key.value(), parameters).string(""), value);
      }
    }
    return new Value.Dict(entries);
  }

  private Value item(Expr.Index access, Map<String, Value> parameters) {
    if (evaluate(access.object(), parameters) instanceof Value.Array array
        && access.index() instanceof Expr.Num index) {
      int position = (int) index.value();
      return position < array.items().size() ? array.items().get(position) : Value.UNDEFINED;
    }
    throw new NotData();
  }

  /** A set is read as the array that it is made from. */
  private Value set(Expr.New creation, Map<String, Value> parameters) {
    if (creation.callee() instanceof Expr.Identifier type
        && type.name().equals("Set")
        && creation.arguments().size() == 1) {
      return evaluate(creation.arguments().get(0), parameters);
    }
    throw new NotData();
  }

  /** Sorting is left out: no reader of these tables goes by their order. */
  private Value call(Expr.Call call, Map<String, Value> parameters) {
    if (call.callee() instanceof Expr.Member method && method.name().equals("sort")) {
      return evaluate(method.object(), parameters);
    }
    if (!(call.callee() instanceof Expr.Identifier callee)) {
      throw new NotData();
    }
    List<Value> arguments = list(call.arguments(), parameters);
    if (declared.get(callee.name()) instanceof Expr.Arrow arrow) {
      return apply(arrow.function(), arguments);
    }
    if (!callee.name().equals("_extends")) {
      throw new NotData();
    }
    // This is what Babel makes of an object with spreads.
    Value.Dict merged = Value.emptyDict();
    for (Value part : arguments) {
      merged = merged.withAll(part);
    }
    return merged;
  }

  private Value apply(FunctionDef function, List<Value> arguments) {
    Map<String, Value> parameters = new HashMap<>();
    for (int i = 0; i < function.parameters().size(); i++) {
      Pattern parameter = function.parameters().get(i);
      Value value = i < arguments.size() ? arguments.get(i) : Value.UNDEFINED;
      if (parameter instanceof Pattern.Rest rest) {
        parameter = rest.target();
        value = new Value.Array(arguments.subList(Math.min(i, arguments.size()), arguments.size()));
      } else if (parameter instanceof Pattern.Default optional) {
        parameter = optional.target();
        value = value.equals(Value.UNDEFINED) ? evaluate(optional.value(), parameters) : value;
      }
      if (!(parameter instanceof Pattern.Binding name)) {
        throw new NotData();
      }
      parameters.put(name.name(), value);
    }
    if (function.body().size() == 1
        && function.body().get(0) instanceof Stmt.Return result
        && result.value() != null) {
      return evaluate(result.value(), parameters);
    }
    throw new NotData();
  }
}
