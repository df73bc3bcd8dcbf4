package dev.sheaf.js.lower;

import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.VarKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Takes a pattern apart into plain steps, each of which gives one target a value. */
final class PatternSteps {
  private final FeaturePass pass;
  private final LoweredFile file;
  private final boolean declares;

  /** The targets are bindings when declaring, and otherwise {@link Pattern.Target}s or holes. */
  private final List<Stmt.Declarator> steps = new ArrayList<>();

  private final SymbolKind kind;

  /**
   * @param keyword how the steps are going to be declared, or null if they are assignments
   */
  PatternSteps(FeaturePass pass, @Nullable VarKind keyword) {
    this.pass = pass;
    this.file = pass.file;
    declares = keyword != null;
    kind =
        keyword == VarKind.VAR
            ? SymbolKind.VAR
            : keyword == VarKind.LET ? SymbolKind.LET : SymbolKind.CONST;
  }

  /** Whether a pattern holds syntax that the target lacks. */
  static boolean isUnsupported(LoweredFile file, Pattern pattern) {
    return switch (pattern.kind()) {
      case BINDING, TARGET, HOLE -> false;
      case DEFAULT -> isUnsupported(file, ((Pattern.Default) pattern).target());
      case REST -> isUnsupported(file, ((Pattern.Rest) pattern).target());
      case ARRAY -> {
        boolean found = file.lacks(Feature.DESTRUCTURING);
        for (Pattern element : ((Pattern.ArrayPattern) pattern).elements()) {
          found = found || isUnsupported(file, element);
        }
        yield found;
      }
      case OBJECT -> {
        Pattern.ObjectPattern object = (Pattern.ObjectPattern) pattern;
        boolean found =
            file.lacks(Feature.DESTRUCTURING)
                || (object.rest() != null && file.lacks(Feature.OBJECT_REST_SPREAD));
        for (Pattern.Entry entry : object.entries()) {
          found = found || isUnsupported(file, entry.value());
        }
        yield found;
      }
    };
  }

  List<Stmt.Declarator> declarators() {
    return Nodes.copyOf(steps);
  }

  List<Expr> assignments() {
    List<Expr> effects = new ArrayList<>();
    for (Stmt.Declarator step : steps) {
      Expr value = Objects.requireNonNull(step.init());
      effects.add(
          step.target() instanceof Pattern.Target target
              ? Code.assign(target.target(), value)
              : value);
    }
    return effects;
  }

  void add(Stmt.Declarator declarator) {
    steps.add(declarator);
  }

  void add(Pattern pattern, Expr value) {
    switch (pattern.kind()) {
      case BINDING, TARGET -> steps.add(new Stmt.Declarator(pattern, value));
      case HOLE -> run(value);
      case DEFAULT -> addDefault((Pattern.Default) pattern, value);
      case REST -> add(((Pattern.Rest) pattern).target(), value);
      case ARRAY -> addArray((Pattern.ArrayPattern) pattern, value);
      case OBJECT -> addObject((Pattern.ObjectPattern) pattern, value);
    }
  }

  /** Evaluates a value now, and returns what gives it from then on. */
  Expr hold(Expr value) {
    if (pass.isRepeatable(value) && !(value instanceof Expr.This)) {
      return value;
    }
    if (!declares) {
      Expr temporary = pass.temporary("_ref");
      steps.add(new Stmt.Declarator(new Pattern.Target(Expr.NO_POS, temporary), value));
      return temporary;
    }
    Pattern.Binding variable = file.variable("_ref", kind, pass.isAtTop());
    steps.add(new Stmt.Declarator(variable, value));
    return variable.reference();
  }

  private void run(Expr effect) {
    steps.add(
        new Stmt.Declarator(
            declares ? file.variable("_", kind, pass.isAtTop()) : new Pattern.Hole(Expr.NO_POS),
            effect));
  }

  private void addDefault(Pattern.Default pattern, Expr value) {
    Expr fallback = pattern.value();
    Pattern target = pattern.target();
    String name = Code.variableName(target);
    if (name != null) {
      fallback = file.named(fallback, Code.string(name));
    }
    // In an assignment, the target's own parts are evaluated before the value is read.
    FeaturePass.Kept kept =
        declares ? same(isArgument(value) ? value : hold(value)) : pass.keep(value);
    add(
        target,
        Code.choose(
            Code.binary(kept.first(), BinaryOp.STRICT_EQ, Code.UNDEFINED), fallback, kept.again()));
  }

  private static FeaturePass.Kept same(Expr value) {
    return new FeaturePass.Kept(value, value);
  }

  private static boolean isArgument(Expr value) {
    return value instanceof Expr.Index access && OwnCode.isArguments(access.object());
  }

  private void addObject(Pattern.ObjectPattern pattern, Expr value) {
    List<Pattern.Entry> entries = pattern.entries();
    boolean readsFirst =
        !entries.isEmpty()
            && entries.get(0).key() instanceof Key.Name
            && (declares || isVariable(entries.get(0).value()));
    Expr checked = readsFirst ? value : file.call(Helper.DESTRUCTURABLE, value);
    Expr object =
        (readsFirst && entries.size() == 1 && pattern.rest() == null) ? checked : hold(checked);
    List<Expr> taken = new ArrayList<>();
    for (Pattern.Entry entry : entries) {
      Expr key = Code.key(entry.key());
      if (entry.key() instanceof Key.Computed && (pattern.rest() != null || !declares)) {
        key = hold(file.call(Helper.TO_KEY, key));
      }
      taken.add(key);
      add(entry.value(), Code.index(object, key));
    }
    if (pattern.rest() != null) {
      Helper copier =
          file.lowering.assumes("objectRestNoSymbols") ? Helper.REST_OF_NAMES : Helper.SPREAD_INTO;
      add(pattern.rest(), file.call(copier, Code.object(List.of()), object, Code.array(taken)));
    }
  }

  private void addArray(Pattern.ArrayPattern pattern, Expr value) {
    List<Pattern> elements = pattern.elements();
    boolean hasRest =
        !elements.isEmpty() && elements.get(elements.size() - 1) instanceof Pattern.Rest;
    if (value instanceof Expr.ArrayLiteral
        || file.lowering.assumes("iterableIsArray")
        || file.lowering.assumes("patternsTakeArrays")) {
      addIndexed(elements, value);
      return;
    }
    Expr source = file.iterable(value);
    if (!areQuiet(elements)) {
      addStepwise(elements, source, hasRest);
    } else if (hasRest) {
      addIndexed(elements, file.call(Helper.TO_ARRAY, source));
    } else {
      addIndexed(elements, file.call(Helper.TO_ARRAY, source, Code.number(elements.size())));
    }
  }

  private void addIndexed(List<Pattern> elements, Expr value) {
    Expr array = hold(value);
    for (int i = 0; i < elements.size(); i++) {
      Pattern element = elements.get(i);
      if (element instanceof Pattern.Rest) {
        add(element, Code.invoke(array, "slice", Code.number(i)));
      } else if (!(element instanceof Pattern.Hole)) {
        add(element, Code.index(array, Code.number(i)));
      }
    }
  }

  private void addStepwise(List<Pattern> elements, Expr value, boolean hasRest) {
    Expr cursor = hold(file.call(Helper.ITERATE, value));
    for (Pattern element : elements) {
      add(
          element,
          file.call(element instanceof Pattern.Rest ? Helper.TAKE_REST : Helper.TAKE_NEXT, cursor));
    }
    if (!hasRest) {
      run(Code.invoke(cursor, "close"));
    }
  }

  /** Whether no code can run between the iterator's steps, so that all can be taken at once. */
  private static boolean areQuiet(List<Pattern> elements) {
    for (Pattern element : elements) {
      Pattern target = element;
      if (element instanceof Pattern.Default optional && Code.isLiteral(optional.value())) {
        target = optional.target();
      } else if (element instanceof Pattern.Rest rest) {
        target = rest.target();
      }
      if (!isVariable(target) && !(target instanceof Pattern.Hole)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isVariable(Pattern pattern) {
    return Code.variableName(pattern) != null;
  }
}
