package dev.sheaf.build;

import dev.sheaf.api.Logger.Level;
import dev.sheaf.api.Value;
import dev.sheaf.naming.HashOptions;
import dev.sheaf.script.Scripts;
import java.util.List;
import java.util.Locale;

/** What {@code host/webpack} asks of Java before there is a compiler to ask. */
final class ScriptUtilities {
  private static final int WHOLE_DIGEST = 1024;

  private ScriptUtilities() {}

  static void addTo(Scripts scripts) {
    scripts.register("webpack.hash", ScriptUtilities::hash);
    scripts.register("webpack.log", arguments -> log(scripts, arguments));
  }

  private static Value hash(List<Value> arguments) {
    String function = arguments.get(0).string("");
    String digest = arguments.get(1).string("");
    byte[] bytes = ((Value.Bytes) arguments.get(2)).value();
    return Value.of(new HashOptions(function, digest, WHOLE_DIGEST, "").hash(bytes));
  }

  private static Value log(Scripts scripts, List<Value> arguments) {
    Level level = Level.valueOf(arguments.get(2).string("").toUpperCase(Locale.ROOT));
    new TerminalLogger(arguments.get(1).string(""), arguments.get(0), scripts.environment())
        .log(level, arguments.get(3).string(""));
    return Value.UNDEFINED;
  }
}
