package dev.sheaf.loaders.polyfill;

import dev.sheaf.api.Value;
import dev.sheaf.js.tools.DataModule;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Babel's table of the polyfills for each global, static function and method. */
final class Definitions {
  private static final List<String> ERROR_CLASSES =
      List.of(
          "AggregateError",
          "EvalError",
          "RangeError",
          "ReferenceError",
          "SuppressedError",
          "SyntaxError",
          "TypeError",
          "URIError");

  /** The polyfills of one built-in. Babel 6 has only a path for each. */
  record Definition(Value data) {
    /** The module whose absence in a target calls for {@link #purePath}. */
    String name() {
      return data.get("name").string("");
    }

    /** The modules that install it globally. */
    List<String> modules() {
      return data.get("global").strings();
    }

    /** Where it can be imported from without changing a global, if anywhere. */
    @Nullable String purePath() {
      return data.get("pure").or(data).stringOrNull();
    }

    /** Whether the pure form is needless for an object of this class. */
    boolean excludes(String owner) {
      return data.get("exclude").strings().contains(owner);
    }
  }

  private final DataModule module;
  private final Value globals;
  private final Value statics;
  private final Value methods;
  private final boolean isComplete;
  private final Set<String> propertyNames = new HashSet<>();

  Definitions(DataModule module) {
    this.module = module;
    this.globals = module.get("BuiltIns").or(module.exports().get("builtins"));
    this.statics = module.get("StaticProperties").or(module.exports().get("methods"));
    this.methods = module.get("InstanceProperties");
    this.isComplete =
        globals.isPresent()
            && statics.isPresent()
            && (methods.isPresent() || module.exports().isPresent());
    propertyNames.addAll(globals.entries().keySet());
    propertyNames.addAll(methods.entries().keySet());
    for (Value owner : statics.entries().values()) {
      propertyNames.addAll(owner.entries().keySet());
    }
  }

  /** False if the package has a form that we cannot read. */
  boolean isComplete() {
    return isComplete;
  }

  /** A list of modules that the table's file names, such as {@code CommonIterators}. */
  synchronized List<String> list(String name) {
    return module.get(name).strings();
  }

  /** Whether a property of this name can be a built-in at all. */
  boolean knowsProperty(String name) {
    return propertyNames.contains(name);
  }

  @Nullable Definition global(String name) {
    return of(globals.get(name));
  }

  @Nullable Definition staticOf(String owner, String name) {
    return of(statics.get(ERROR_CLASSES.contains(owner) ? "Error" : owner).get(name));
  }

  @Nullable Definition method(String name) {
    return of(methods.get(name));
  }

  private static @Nullable Definition of(Value data) {
    return data.isPresent() ? new Definition(data) : null;
  }
}
