package dev.sheaf.project;

import dev.sheaf.testing.Programs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Runs the linter and the type checker on our JavaScript, as tests so that they skip without Node.
 */
class JavaScriptChecksTest {
  private static final Path TOOLS = Programs.repository().resolve("tools");

  @Test
  void eslintFindsNothing() {
    run("eslint/bin/eslint.js", "--config", "tools/eslint.config.mjs", "--max-warnings", "0", ".");
  }

  @Test
  void typesCheck() {
    run("typescript/bin/tsc", "--project", "tools");
  }

  private static void run(String tool, String... arguments) {
    Path script = TOOLS.resolve("node_modules").resolve(tool);
    if (!Files.exists(script)) {
      Programs.run(TOOLS, List.of(Programs.require("npm"), "ci", "--no-audit")).expectExit(0);
    }
    List<String> command = new ArrayList<>(List.of(Programs.node(), script.toString()));
    command.addAll(List.of(arguments));
    Programs.run(Programs.repository(), command).expectExit(0);
  }
}
