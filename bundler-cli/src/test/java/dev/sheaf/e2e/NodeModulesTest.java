package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sheaf.api.Environment;
import dev.sheaf.api.Value;
import dev.sheaf.script.EngineChoice;
import dev.sheaf.script.HostResources;
import dev.sheaf.script.Scripts;
import dev.sheaf.testing.Programs;
import java.nio.file.Path;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Our versions of Node's modules, held against Node itself. */
class NodeModulesTest {
  private static final String MODULES =
      "assert buffer child_process crypto events fs os path querystring stream string_decoder url"
          + " util vm zlib";

  private static Scripts open(Path folder, EngineChoice engine) {
    return new Scripts(
        new Environment(folder, System.getenv(), System.out, System.err, false), engine);
  }

  private static String evaluate(Scripts scripts, String expression) {
    StringBuilder body = new StringBuilder();
    for (String name : MODULES.split(" ", -1)) {
      if (expression.contains(name + ".")) {
        body.append("const ").append(name).append(" = require('").append(name).append("');");
      }
    }
    body.append(
        "const attempt = (f) => { try { return f() } catch (e) { return e.code ?? e.name } };");
    body.append("return JSON.stringify(await (").append(expression).append("))");
    return scripts.main().call("test/probe.js", "run", Value.of(body.toString())).string("");
  }

  @Test
  void behaveAsNodesOwnDo(@TempDir Path first, @TempDir Path second) {
    Programs.node();
    try (Scripts node = open(first, EngineChoice.NODE);
        Scripts graal = open(second, EngineChoice.GRAAL)) {
      SoftAssertions softly = new SoftAssertions();
      for (String line : HostResources.text("test/node-expressions.txt").lines().toList()) {
        softly.assertThat(evaluate(graal, line)).as(line).isEqualTo(evaluate(node, line));
      }
      softly.assertAll();
    }
  }

  @Test
  void whatIsLackingCanBeRequiredAndFailsByNameWhenUsed(@TempDir Path folder) {
    try (Scripts graal = open(folder, EngineChoice.GRAAL)) {
      assertThat(evaluate(graal, "typeof require('node:http').createServer")).contains("function");
      assertThatThrownBy(() -> evaluate(graal, "require('http').createServer()"))
          .hasMessageContainingAll("http.createServer", "--js-engine node");
      assertThatThrownBy(() -> evaluate(graal, "fs.watch('.')")).hasMessageContaining("fs.watch");
    }
  }
}
