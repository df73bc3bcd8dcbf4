package dev.sheaf.build;

import dev.sheaf.api.Logger.Level;
import dev.sheaf.api.Value;
import dev.sheaf.naming.Hasher;
import dev.sheaf.script.Md4;
import dev.sheaf.script.Scripts;
import java.util.List;
import java.util.Locale;

/** What {@code host/webpack} asks of Java before there is a compiler to ask. */
final class ScriptUtilities {

  private ScriptUtilities() {}

  static void addTo(Scripts scripts) {
    scripts.register("webpack.hash", ScriptUtilities::hash);
    scripts.register("webpack.log", arguments -> log(scripts, arguments));
  }

  private static Value hash(List<Value> arguments) {
    String function = arguments.get(0).string("");
    byte[] bytes = ((Value.Bytes) arguments.get(1)).value();
    if (function.equals("md4")) { // our own hashes only take the name for "something quick"
      return new Value.Bytes(Md4.digest(bytes));
    }
    return new Value.Bytes(Hasher.of(function).add(bytes).finish());
  }

  private static Value log(Scripts scripts, List<Value> arguments) {
    Level level = Level.valueOf(arguments.get(2).string("").toUpperCase(Locale.ROOT));
    new TerminalLogger(arguments.get(1).string(""), arguments.get(0), scripts.environment())
        .log(level, arguments.get(3).string(""));
    return Value.UNDEFINED;
  }
}
