package dev.sheaf.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Project;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The built-in compilers' loaders, and how their native path compares with the real compilers. */
class TranspileTest {
  private static final String SLOW_PATH = "took the slow path";

  @TempDir Path folder;

  private static String sample(String name) throws IOException {
    try (InputStream in = TranspileTest.class.getResourceAsStream("transpile/" + name + ".txt")) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private Project project(String entry, String rule) {
    return Project.in(folder)
        .file("package.json", "{}")
        .config(
            """
        {"mode": "development", "devtool": false, "target": "node", "entry": "./%s",
         "resolve": {"extensions": [".ts", ".tsx", ".js"]}, "module": {"rules": [%s]}}"""
                .formatted(entry, rule));
  }

  private Project babel(String entry, String options) {
    return project(
        entry,
        "{\"test\": \"\\\\.[jt]sx?$\", \"exclude\": {\"regex\": \"node_modules\"}, \"loader\": \"babel-loader\", \"options\": "
            + options
            + "}");
  }

  private Project typeScript(String entry, String options) {
    return project(
        entry,
        "{\"test\": \"\\\\.tsx?$\", \"loader\": \"ts-loader\", \"options\": " + options + "}");
  }

  private static String runNative(Project project) {
    assertThat(project.build().output()).doesNotContain(SLOW_PATH);
    return project.node("dist/main.js");
  }

  private static String runReal(Project project, String reason) {
    assertThat(project.build().output()).contains(SLOW_PATH, reason);
    return project.node("dist/main.js");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\"target\": \"es2022\"", "\"target\": \"es5\""})
  void typeScriptBehavesAsTheRealCompilersOutput(String target) throws IOException {
    Project project =
        typeScript("main.tsx", "{\"transpileOnly\": true}")
            .file("main.tsx", sample("typescript.tsx"))
            .file("other.ts", "export const used = 1; export interface Shape {}")
            .file("unloaded.ts", "console.log('loaded'); export type OnlyAType = 1;")
            .file("none.js", "module.exports = () => ({});")
            .file(
                "tsconfig.json",
                "{\"compilerOptions\": {\"jsx\": \"react\", \"jsxFactory\": \"h\", \"experimentalDecorators\": true, "
                    + target
                    + "}}");
    String ours = runNative(project);

    typeScript("main.tsx", "{\"transpileOnly\": true, \"getCustomTransformers\": \"./none.js\"}");
    assertThat(ours)
        .isEqualTo(runReal(project, "getCustomTransformers"))
        .contains("\"apply\",\"parameter\"");
  }

  @Test
  void babelToEs5BehavesAsTheRealCompilersOutput() throws IOException {
    String presets =
        "\"presets\": [\"@babel/preset-env\", [\"@babel/react\", {\"pragma\": \"h\"}]]";
    Project project =
        babel("main.jsx", "{" + presets + "}")
            .file("main.jsx", sample("modern.jsx"))
            .file("other.js", "export const used = 1;")
            .file("none.js", "module.exports = () => ({ visitor: {} });");
    String ours = runNative(project);
    assertThat(project.read("dist/main.js")).doesNotContain("class Counter", "function*", "?.");

    babel("main.jsx", "{" + presets + ", \"plugins\": [\"./none.js\"]}");
    assertThat(ours)
        .isEqualTo(runReal(project, "the Babel plugin ./none.js"))
        .endsWith("[\"closed\"]");
  }

  @Test
  void babelsConfigIsMergedFromFilesEnvAndOverrides() {
    Project project =
        babel("main.js", "{\"envName\": \"staging\"}")
            .file(
                "babel.config.json",
                """
        {"presets": [["@babel/preset-react", {"pragma": "base"}]], "ignore": ["ignored.js"],
         "overrides": [{"test": "./special/*.js", "presets": [["@babel/react", {"pragma": "special"}]]}]}""")
            .file(
                "nested/.babelrc",
                "{env: {staging: {presets: [['react', {pragma: 'nested'}]]}}} // relaxed JSON")
            .file(
                "main.js",
                """
        import './ignored.js'; import a from './special/a.js'; import b from './nested/b.js';
        const base = () => 'base';
        console.log(<i/>, a, b);""")
            .file("ignored.js", "")
            .file("special/a.js", "const special = () => 'special'; export default <i/>;")
            .file("nested/b.js", "const nested = () => 'nested'; export default <i/>;");
    assertThat(runNative(project)).isEqualTo("base special nested");
  }

  @Test
  void aPresetThatOnlyListsKnownPluginsStaysNative() {
    Project project =
        babel("main.js", "{}")
            .file(
                "babel.config.js",
                "module.exports = (api) => ({ presets: [['./preset.js', { pragma: api.env() }]] });")
            .file(
                "preset.js",
                "module.exports = (api, options) => ({ plugins: [['@babel/transform-react-jsx', options]] });")
            .file("main.js", "const testing = (tag) => tag; console.log(<b/>);")
            .variable("BABEL_ENV", "testing");
    assertThat(runNative(project)).isEqualTo("b");
  }

  @Test
  void aPluginThatIsRequiredIsKnownByItsPackage() {
    Project project =
        babel("main.js", "{}")
            .file(
                "babel.config.js",
                "module.exports = { plugins: [require('babel-plugin-macros')] };")
            .file("node_modules/babel-plugin-macros/package.json", "{\"main\": \"dist/index.js\"}")
            .file("node_modules/babel-plugin-macros/dist/index.js", "module.exports = () => ({});")
            .file("main.js", "console.log('plain');");
    assertThat(runNative(project)).isEqualTo("plain");
  }

  @Test
  void targetsDecideWhatIsLowered() {
    Project project =
        babel("main.js", "{\"presets\": [\"@babel/preset-env\"]}")
            .file(".browserslistrc", "chrome 70")
            .file("main.js", "class Kept {} console.log(new Kept().a?.b ?? 'none');");
    assertThat(runNative(project)).isEqualTo("none");
    assertThat(project.read("dist/main.js")).contains("class Kept").doesNotContain("?.");
  }

  @Test
  void onlyTheFilesThatNeedTheRealBabelGoToIt() {
    Project project =
        babel("main.js", "{\"presets\": [\"@babel/preset-flow\"]}")
            .file("main.js", "import { twice } from './typed.js'; console.log(twice(2));")
            .file("typed.js", "export const twice = (n: number): number => n * 2;");
    assertThat(project.build().output()).contains("./typed.js took the slow path", "flow");
    assertThat(project.node("dist/main.js")).isEqualTo("4");

    project.file("typed.js", "\nexport const twice = (n: number) => ;");
    assertThat(project.run().expectExit(1).output()).contains("typed.js:2:37");
  }

  @Test
  void polyfillsFollowUsageAndTargets() {
    Project project =
        babel(
                "main.js",
                "{\"presets\": [[\"@babel/preset-env\", {\"targets\": \"chrome 80\", \"useBuiltIns\": \"usage\", \"corejs\": \"3.51\"}]]}")
            .install("@babel/core@7.29.21", "@babel/preset-env@7.29.20", "core-js@3.51.0")
            .file("main.js", "console.log([1, 2].at(-1), Object.assign({}, { a: 1 }).a);");
    assertThat(runNative(project)).isEqualTo("2 1");
    assertThat(project.read("dist/main.js"))
        .contains("es.array.at.js")
        .doesNotContain("es.object.assign.js", "es.string.at-alternative.js");
  }

  @Test
  void theRealBabelRunsWithoutNode() {
    Project project =
        babel("main.js", "{\"plugins\": [\"./shout.js\"]}")
            .file(
                "shout.js",
                "module.exports = () => ({ visitor: { StringLiteral({ node }) { node.value = node.value.toUpperCase(); } } });")
            .file("main.js", "console.log('quiet');")
            .withoutNode();
    assertThat(runReal(project, "./shout.js")).isEqualTo("QUIET");
  }

  @Test
  void theRealTypeScriptChecksWithoutNode() {
    Project project =
        typeScript("main.ts", "{}")
            .file("tsconfig.json", "{\"compilerOptions\": {\"lib\": [\"es5\"], \"types\": []}}")
            .file("main.ts", "export const count: number = 'three';")
            .withoutNode();
    assertThat(project.run().expectExit(1).output()).contains("TS2322", "main.ts:1:14");
  }

  @Test
  void loadersChainThroughText() {
    Project project =
        project(
                "main.tsx",
                """
        {"test": "\\\\.tsx$", "use": [
          {"loader": "babel-loader", "options": {"presets": [["@babel/preset-react", {"pragma": "String"}]]}},
          {"loader": "ts-loader", "options": {"transpileOnly": true}}]}""")
            .file(
                "tsconfig.json",
                "{\"compilerOptions\": {\"target\": \"esnext\", \"jsx\": \"preserve\"}}")
            .file("main.tsx", "const tag: string = <b/>; console.log(tag);");
    project.build();
    assertThat(project.node("dist/main.js")).isEqualTo("b");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"loader\": \"esbuild-loader\", \"options\": {\"target\": \"es2017\", \"jsxFactory\": \"String\"}",
        "\"loader\": \"swc-loader\", \"options\": {\"jsc\": {\"transform\": {\"react\": {\"pragma\": \"String\"}}}}",
        "\"loader\": \"awesome-typescript-loader\", \"options\": {\"transpileOnly\": true, \"jsx\": \"react\", \"jsxFactory\": \"String\"}"
      })
  void otherCompilersLoadersAreBuiltIn(String loader) {
    Project project =
        project("main.tsx", "{\"test\": \"\\\\.tsx$\", " + loader + "}")
            .file("main.tsx", "const tag: any = <b/>; console.log(tag?.length ?? 0);");
    assertThat(runNative(project)).isEqualTo("1");
    assertThat(project.read("dist/main.js")).doesNotContain("?.");
  }
}
