package dev.sheaf.e2e.babel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.api.Value;
import dev.sheaf.source.Source;
import dev.sheaf.testing.Project;
import dev.sheaf.value.Json;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * A project that is compiled both by the built-in {@code babel-loader} and by the real Babel. It
 * lies below a folder with packages, which the tests of a class share.
 */
final class BabelProject {
  static final String SLOW_PATH = "the slow path";

  static final String[] PACKAGES = {
    "@babel/core@7.29.21", "@babel/preset-env@7.29.20", "core-js@3.51.0"
  };

  static final String[] WITH_PLUGINS = {
    "@babel/core@7.29.21",
    "@babel/preset-env@7.29.20",
    "@babel/runtime-corejs2@7.29.17",
    "@babel/runtime-corejs3@7.29.20",
    "@babel/plugin-transform-react-constant-elements@7.29.17",
    "@babel/plugin-transform-react-inline-elements@7.29.7",
    "babel-plugin-add-module-exports@1.0.4",
    "babel-plugin-module-resolver@5.0.3",
    "babel-plugin-named-asset-import@0.3.8",
    "babel-plugin-transform-remove-console@6.9.4",
    "babel-preset-react-app@10.1.0",
    "prop-types@15.8.1",
    "react@18.3.1"
  };

  /** The folder that holds the real Babel's output. */
  private static final String REAL = "real";

  private static final String COMPILE_WITH_BABEL =
      """
      const fs = require("fs"), path = require("path");
      const isOld = process.argv[1] === "babel-core";
      const caller = { name: "babel-loader", supportsStaticESM: true, supportsDynamicImport: true };
      console.warn = () => {};
      for (const name of fs.readdirSync("src", { recursive: true })) {
        const file = path.resolve("src", name), copy = path.resolve("real/src", name);
        if (!fs.statSync(file).isFile()) continue;
        const result = /\\.[jt]sx?$/.test(name) && require(process.argv[1]).transformFileSync(file, isOld ? {} : { caller });
        fs.mkdirSync(path.dirname(copy), { recursive: true });
        fs.writeFileSync(copy, result && !result.ignored ? result.code : fs.readFileSync(file));
      }""";

  final Project files;
  private String compiler = "@babel/core";
  private String externals = "[]";

  /** {@code babelrc} is the text of the project's {@code .babelrc}. */
  BabelProject(Path folder, String babelrc) {
    files = Project.in(folder).file("package.json", "{}").file(".babelrc", babelrc);
  }

  /** Adds a file below {@code src}, where {@code main.js} is the entry. */
  BabelProject source(String name, String text) {
    files.file("src/" + name, text);
    return this;
  }

  BabelProject withBabel6() {
    compiler = "babel-core";
    return this;
  }

  /** Leaves packages out of the bundle, which then need not be installed. */
  BabelProject withoutPackages() {
    externals = "[{\"regex\": \"^(?!\\\\.|/|sheaf:|babel-loader)\"}]";
    return this;
  }

  private Project configure(String folder, boolean withLoader) {
    String rule =
        "{\"test\": \"src.*\\\\.[jt]sx?$\", \"exclude\": {\"regex\": \"node_modules\"}, \"loader\": \"babel-loader\"}";
    return files.config(
        """
        {"mode": "development", "devtool": false, "target": "node", "entry": "./%s/main.js",
         "output": {"environment": {"symbol": false}},
         "externalsType": "commonjs", "externals": %s, "module": {"rules": [%s]}}"""
            .formatted(folder, externals, withLoader ? rule : ""));
  }

  /** Builds with the built-in loader, and returns what the command printed. */
  String build(String... arguments) {
    return configure("src", true).build(arguments).output();
  }

  void buildNatively(String... arguments) {
    assertThat(build(arguments)).doesNotContain(SLOW_PATH);
  }

  void buildWithBabel(String... arguments) {
    files.node("-e", COMPILE_WITH_BABEL, compiler);
    configure(REAL + "/src", false).build(arguments);
  }

  /** Requires that both bundles print the same, and returns it. Ours is left in {@code dist}. */
  String runBoth(String... nodeArguments) {
    String[] command = nodeArguments.length == 0 ? new String[] {"dist/main.js"} : nodeArguments;
    buildWithBabel();
    String real = files.node(command);
    buildNatively();
    assertThat(files.node(command)).isEqualTo(real);
    return real;
  }

  /** For each source file, the requests that hold a word, by the real Babel. */
  Map<String, Set<String>> realRequests(String word) {
    buildWithBabel("--json", "stats.json");
    return requests(word);
  }

  Map<String, Set<String>> ourRequests(String word) {
    buildNatively("--json", "stats.json");
    return requests(word);
  }

  private Map<String, Set<String>> requests(String word) {
    Map<String, Set<String>> byFile = new TreeMap<>();
    Value stats = Json.parse(Source.of("stats.json", files.read("stats.json")));
    for (Value module : stats.get("modules").items()) {
      for (Value reason : module.get("reasons").items()) {
        String request = reason.get("userRequest").string("");
        String file = reason.get("moduleName").string("").replace("./" + REAL + "/", "./");
        if (request.contains(word) && file.startsWith("./src/")) {
          byFile.computeIfAbsent(file, key -> new TreeSet<>()).add(request);
        }
      }
    }
    return byFile;
  }
}
