package dev.sheaf.codegen.synthetic;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.codegen.RuntimeNeed;
import dev.sheaf.codegen.module.SyntheticCode;
import dev.sheaf.value.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** The code of one module while it is written. */
final class Code {
  private final StringBuilder body = new StringBuilder();
  private final Set<RuntimeNeed> needs = EnumSet.noneOf(RuntimeNeed.class);
  private final List<String> chunkImports = new ArrayList<>(0);

  /** A chain of property accesses, such as {@code ["a"]["b"]}. */
  static String access(List<String> keys) {
    StringBuilder text = new StringBuilder();
    for (String key : keys) {
      text.append('[').append(Json.quote(key)).append(']');
    }
    return text.toString();
  }

  /** A call of the function expression that a resource of this package consists of. */
  static String call(String resource, String... arguments) {
    try (InputStream in = Objects.requireNonNull(Code.class.getResourceAsStream(resource))) {
      String statement = new String(in.readAllBytes(), UTF_8);
      String function = statement.substring(0, statement.lastIndexOf(';'));
      return function + "(" + String.join(", ", arguments) + ")";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Code line(String statement) {
    body.append(statement).append('\n');
    return this;
  }

  Code exports(String expression) {
    needs.add(RuntimeNeed.MODULE);
    return line("module.exports = " + expression + ";");
  }

  Code need(RuntimeNeed need) {
    needs.add(need);
    return this;
  }

  /** The expression for a member of the runtime, which is then needed. */
  String runtime(RuntimeNeed need) {
    needs.add(need);
    return need == RuntimeNeed.REQUIRE
        ? "__webpack_require__"
        : "__webpack_require__." + need.member();
  }

  void atTopOfChunk(String statement) {
    chunkImports.add(statement);
  }

  SyntheticCode finish() {
    return new SyntheticCode(body.toString(), needs, chunkImports);
  }
}
