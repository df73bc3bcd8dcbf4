package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Outcome;
import dev.sheaf.testing.Programs;
import dev.sheaf.testing.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Users' JavaScript loaders, on both engines. GraalJS gets no Node on its PATH. */
@ParameterizedClass
@ValueSource(strings = {"graal", "node"})
class ScriptLoadersTest {
  private final String engine;
  private Project project;

  ScriptLoadersTest(String engine) {
    this.engine = engine;
  }

  @BeforeEach
  void createProject(@TempDir Path folder) {
    Programs.node();
    project = engine.equals("graal") ? Project.in(folder).withoutNode() : Project.in(folder);
    project.file("src/a.txt", "a").file("src/index.js", "console.log(require('./a.txt'))");
  }

  private Outcome build(String use) {
    project.file(
        "webpack.config.js",
        "const options = (globalThis.options = { tool: new (class { n = 7 })(), twice: (x) => x + x });"
            + "module.exports = { mode: 'production', target: 'node', module: { rules: [{ test: /a\\.txt$/, use: "
            + use
            + " }] } }");
    return project.run("--js-engine", engine);
  }

  private String result(String use) {
    build(use).expectExit(0);
    return project.node("dist/main.js");
  }

  private static Predicate<String> subjectIs(String loader) {
    return message -> message.startsWith("The loader '" + loader + "'");
  }

  @Test
  void aChainMixesSyncAsyncRawAndBuiltInLoaders() {
    project
        .file(
            "raw.js",
            "(module.exports = (bytes) => Buffer.concat([bytes, Buffer.of(98)])).raw = true")
        .file(
            "later.js",
            "module.exports = function (text) { setTimeout(this.async(), 5, null, text + 'c', null, { mark: 'd' }) }")
        .file("module.mjs", "export default async (text, map, meta) => text + meta.mark")
        .file("outer.js", "module.exports = (code) => code + ';module.exports += \"e\"'");
    String use =
        "['./outer.js', 'raw-loader?esModule=false', './module.mjs', './later.js', './raw.js']";
    assertThat(result(use)).isEqualTo("abcde");
  }

  @Test
  void aPitchSkipsTheRestAndSharesDataWithItsLoader() {
    project
        .file(
            "first.js",
            """
            module.exports = function (text) { return `module.exports = ${JSON.stringify(this.data.n + text)}` };
            module.exports.pitch = (remaining, previous, data) => { data.n = 1 };
            """)
        .file(
            "second.js",
            "exports.pitch = function (rest) { return this.utils.contextify(this.rootContext, rest) }")
        .file("third.js", "throw new Error('never loaded')");
    assertThat(result("['./first.js', './second.js', './third.js?x']"))
        .isEqualTo("1./third.js?x!./src/a.txt");
  }

  @Test
  void aLoaderGetsItsVeryOptionsAndCanUseTheBuild() {
    project
        .file("src/b.data.js", "import { c } from './c.js'; export default c * 2")
        .file("src/c.js", "export const c = 21")
        .file(
            "all.js",
            """
            module.exports = async function (text) {
              const given = this.getOptions({ properties: { twice: { instanceof: "Function" } } });
              const found = await this.getResolve({ extensions: [".data.js"] })(this.context, "./b");
              const loaded = await new Promise((done) => this.loadModule("./c.js", (_, code) => done(code)));
              this.emitFile("extra.txt", Buffer.from("extra"));
              this.emitWarning(new Error("mind the gap"));
              const facts = [given === globalThis.options, given.twice(text), given.tool.n, this.mode, this.target];
              facts.push((await this.importModule(found)).default, loaded, this._compilation.options.mode);
              return `module.exports = ${JSON.stringify(facts.join())}`;
            };
            """);
    assertThat(build("{ loader: './all.js', options }").expectExit(0).output())
        .contains("mind the gap");
    assertThat(project.node("dist/main.js"))
        .isEqualTo("true,aa,7,production,node,42,export const c = 21,production");
    assertThat(project.read("dist/extra.txt")).isEqualTo("extra");
  }

  @Test
  void aBrokenLoaderIsNamedWithTheFileAndTheReason() {
    List<List<String>> cases =
        List.of(
            List.of("() => { throw new RangeError('out of ink') }", "RangeError: out of ink"),
            List.of("() => {}", "it returned nothing"),
            List.of("{}", "is not a loader"),
            List.of("function () { this.async() }", "it never called back"),
            List.of("function () { this.callback(null, ''); this.callback(null, '') }", "twice"),
            List.of("function () { this.async(); setTimeout(() => null.x, 5) }", "TypeError"),
            List.of("() => { Promise.reject(new Error('stray')); return '' }", "stray"),
            List.of(
                "function () { this.getOptions({ required: ['ink'] }) }",
                "options.ink is missing"));
    StringBuilder entry = new StringBuilder();
    for (int i = 0; i < cases.size(); i++) {
      project.file("src/loader" + i + ".js", "module.exports = " + cases.get(i).get(0));
      project.file("src/file" + i + ".txt", "");
      entry.append("require('./loader").append(i).append(".js!./file").append(i).append(".txt');");
    }
    project.file("src/index.js", entry.toString());
    String output = build("[]").expectExit(1).output();
    assertThat(output).doesNotContain(".java");
    for (int i = 0; i < cases.size(); i++) {
      assertThat(output.split("error: ", -1))
          .filteredOn(subjectIs("./loader" + i + ".js"))
          .singleElement(InstanceOfAssertFactories.STRING)
          .contains(cases.get(i).get(1), "file" + i + ".txt");
    }
    assertThat(project.exists("dist/main.js")).isFalse();
  }

  @Test
  void aLoaderCannotEndTheBuildQuietly() {
    project.file("stamp.js", "module.exports = () => process.exit(0)");
    assertThat(build("'./stamp.js'").expectExit(1).output())
        .contains("stamp.js", "process.exit(0)", "a.txt");
  }

  @Test
  void acceleratorsMoveTheirLoadersToWorkers() {
    project
        .file(
            "quote.js",
            "module.exports = function (text) { return `module.exports = '${text}${this.query} ${typeof inConfig}'` }")
        .file(
            "webpack.config.js",
            """
            globalThis.inConfig = true;
            const HappyPack = require("happypack");
            require("thread-loader").warmup({}, ["./quote.js"]);
            const threadPool = HappyPack.ThreadPool({ size: 2 });
            module.exports = (env) => ({
              target: "node",
              mode: "none",
              module: { rules: [{ test: /txt$/, use: [`happypack/loader?id=${env.id}`] }] },
              plugins: [new HappyPack({ id: "text", threadPool, loaders: ["./quote.js?q"] })],
            });
            """);
    project.build("--js-engine", engine, "--env", "id=text");
    assertThat(project.node("dist/main.js")).isEqualTo("a?q undefined");
    assertThat(project.run("--js-engine", engine, "--env", "id=txet").expectExit(1).output())
        .contains("No HappyPack plugin has the id 'txet'");
  }
}
