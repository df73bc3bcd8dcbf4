package dev.sheaf.loaders.polyfill;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.loaders.polyfill.Definitions.Definition;
import dev.sheaf.loaders.polyfill.Receivers.Receiver;
import org.jspecify.annotations.Nullable;

/** The built-in that a property stands for. */
record BuiltIn(Kind kind, Definition definition) {
  /** {@code window.Map}, {@code Array.from} and {@code list.includes}. */
  enum Kind {
    GLOBAL,
    STATIC,
    METHOD
  }

  static @Nullable BuiltIn find(Definitions definitions, Receiver receiver, String key) {
    if (!receiver.isInstance()) {
      Definition global =
          Receivers.GLOBAL_OBJECTS.contains(receiver.name()) ? definitions.global(key) : null;
      if (global != null) {
        return new BuiltIn(Kind.GLOBAL, global);
      }
      Definition function = definitions.staticOf(receiver.name(), key);
      if (function != null) {
        return new BuiltIn(Kind.STATIC, function);
      }
    }
    Definition method = definitions.method(key);
    return method == null ? null : new BuiltIn(Kind.METHOD, method);
  }

  /** Every engine can split at a string: the polyfill is for regular expressions. */
  static boolean splitsAtString(Expr.Call call) {
    return call.callee() instanceof Expr.Member method
        && method.name().equals("split")
        && (call.arguments().isEmpty()
            || call.arguments().get(0) instanceof Expr.Str
            || call.arguments().get(0) instanceof Expr.Template);
  }
}
