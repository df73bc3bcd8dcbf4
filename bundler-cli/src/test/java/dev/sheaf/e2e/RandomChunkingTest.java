package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * However a random graph is cut into chunks, every way through its {@code import()}s finds all the
 * modules that it needs. Each way is taken on a fresh copy of the program, since a module that is
 * missing from one chunk is easily hidden by another.
 */
class RandomChunkingTest {
  private static final int MODULES = 14;

  /** Takes every way of up to three steps, with the sources and with the bundle, and compares. */
  private static final String WALKER =
      """
      const assert = require("assert");
      async function walk(start, way) {
        for (const file in require.cache) delete require.cache[file];
        let module = require(start);
        for (const step of way) module = await module.lazy[step]();
        return [module.name(), module.lazy.length];
      }
      (async () => {
        for (const entry of ["a", "b", "c"]) {
          const ways = [[]];
          for (const way of ways) {
            const expected = await walk(`./plain/${entry}.js`, way);
            assert.deepEqual(await walk(`./dist/${entry}.js`, way), expected, `${entry} ${way}`);
            for (let step = 0; way.length < 3 && step < expected[1]; step++) ways.push([...way, step]);
          }
        }
        console.log("same");
      })();
      """;

  @TempDir Path folder;
  private Random random = new Random(0);

  static IntStream seeds() {
    return IntStream.range(0, 8);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyWayFindsItsModules(int seed) {
    random = new Random(seed * 7919L);
    Project project = Project.in(folder).file("walk.js", WALKER).config(config());
    for (String entry : List.of("a", "b", "c")) {
      write(project, entry, 0);
    }
    for (int i = 0; i < MODULES; i++) {
      write(project, "m" + i, i + 1);
    }
    project.build();
    assertThat(project.node("walk.js")).as(project.read("sheaf.config.json")).isEqualTo("same");
  }

  /**
   * Static imports lead only to later modules, so that names are finite. Lazy ones lead anywhere.
   */
  private void write(Project project, String name, int firstImportable) {
    List<String> imported = new ArrayList<>();
    for (int i = random.nextInt(3); i > 0 && firstImportable < MODULES; i--) {
      imported.add("m" + (firstImportable + random.nextInt(MODULES - firstImportable)));
    }
    StringBuilder source = new StringBuilder();
    StringBuilder plain = new StringBuilder();
    StringBuilder nameCode = new StringBuilder("'" + name + "'");
    StringBuilder inherited = new StringBuilder();
    for (int i = 0; i < imported.size(); i++) {
      source.append("import * as i%d from './%s.js';\n".formatted(i, imported.get(i)));
      plain.append("const i%d = require('./%s.js');\n".formatted(i, imported.get(i)));
      nameCode.append(" + i%d.name()".formatted(i));
      inherited.append("...i%d.lazy.slice(0, 1),".formatted(i));
    }
    String lazy = "";
    String plainLazy = "";
    for (int i = random.nextInt(3); i > 0; i--) {
      String target = "'./m" + random.nextInt(MODULES) + ".js'";
      lazy +=
          "() => import("
              + pick("", "", "/* webpackChunkName: 'x' */", "/* webpackChunkName: 'y' */")
              + target
              + "),";
      plainLazy += "() => require(" + target + "),";
    }
    source.append(
        "export const name = () => %s;\nexport const lazy = [%s%s];"
            .formatted(nameCode, lazy, inherited));
    plain.append(
        "exports.name = () => %s;\nexports.lazy = [%s%s];"
            .formatted(nameCode, plainLazy, inherited));
    project
        .file("src/" + name + ".js", source.toString())
        .file("plain/" + name + ".js", plain.toString());
  }

  private String config() {
    return """
        {"mode": "%s", "devtool": false, "target": "%s",
         "entry": {"a": "./src/a.js", "b": "./src/b.js", "c": {"import": "./src/c.js"%s}},
         "output": {"library": {"type": "commonjs2"}, "chunkFilename": "[name].[contenthash:5].js"},
         "optimization": {"runtimeChunk": %s, "chunkIds": "%s", "splitChunks": {
           "chunks": "%s", "minSize": %s, "maxAsyncSize": %s, "maxAsyncRequests": %s, "cacheGroups": {%s}}},
         "plugins": [%s]}
        """
        .formatted(
            pick("production", "development"),
            pick("node", "async-node"),
            pick("", ", \"dependOn\": \"a\"", ", \"asyncChunks\": false"),
            pick("false", "true", "\"single\""),
            pick("named", "deterministic", "size"),
            pick("all", "async", "initial"),
            pick("0", "0", "200"),
            pick("0", "0", "400"),
            pick("2", "30"),
            pick(
                "",
                "\"odd\": {\"test\": \"m\\\\d*[13579]\\\\.\", \"name\": \"odd\", \"enforce\": true}"),
            pick(
                "",
                "",
                "{\"name\": \"LimitChunkCountPlugin\", \"options\": {\"maxChunks\": 7}}",
                "{\"name\": \"MinChunkSizePlugin\", \"options\": {\"minChunkSize\": 400}}"));
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
