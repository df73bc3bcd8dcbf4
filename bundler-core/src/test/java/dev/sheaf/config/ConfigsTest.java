package dev.sheaf.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Environment;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConfigsTest {
  @TempDir Path folder;
  private final Map<String, String> variables = new HashMap<>();

  @Test
  void anEmptyConfigIsAProductionBuildForTheWeb() throws IOException {
    Config config = read("{}");
    assertThat(config.mode()).isEqualTo(Mode.PRODUCTION);
    assertThat(config.entries()).containsExactly(Entry.of("main", folder, List.of("./src")));
    assertThat(config.output().path()).isEqualTo(folder.resolve("dist"));
    assertThat(config.output().publicPath().is("auto")).isTrue();
    assertThat(config.output().chunkLoading()).isEqualTo(Output.ChunkLoading.JSONP);
    assertThat(config.optimization().minimize()).isTrue();
    assertThat(config.substitutions().definitions())
        .containsEntry("process.env.NODE_ENV", "\"production\"");
    assertThat(config.run().notices()).isEmpty();
  }

  @Test
  void targetsDecideLoadingAndSyntax() throws IOException {
    assertThat(read("{'target': 'async-node'}").output().chunkLoading())
        .isEqualTo(Output.ChunkLoading.ASYNC_NODE);
    assertThat(read("{'target': 'webworker'}").output().chunkLoading())
        .isEqualTo(Output.ChunkLoading.IMPORT_SCRIPTS);
    assertThat(read("{'target': 'deno'}").output().chunkFormat())
        .isEqualTo(Output.ChunkFormat.MODULE);
    assertThat(read("{'target': ['web', 'es5']}").output().environment().edition()).isEqualTo(5);
    assertThat(read("{'target': 'node12.16'}").output().environment().dynamicImport()).isFalse();
    assertThat(read("{'target': 'node12.17'}").output().environment().dynamicImport()).isTrue();
    assertThat(
            read("{'target': 'electron30-renderer'}")
                .options()
                .get("loader")
                .get("target")
                .string(""))
        .isEqualTo("electron-renderer");
    assertThat(read("{'target': ['web', 'node']}").target().universal()).isTrue();
  }

  @Test
  void aBrowserslistConfigIsTheDefaultTarget() throws IOException {
    Files.writeString(
        folder.resolve(".browserslistrc"),
        "[production]\nie 11 # the office\n[modern]\nchrome >= 120\n");
    assertThat(read("{}").target().browsers()).containsExactly("ie 11");
    assertThat(read("{}").output().environment().arrowFunction()).isFalse();
    assertThat(read("{'target': 'browserslist:modern'}").output().environment().edition())
        .isEqualTo(2021);
  }

  @Test
  void answersBrowserslistQueries() {
    assertThat(browsers("ie >= 9, not ie 10")).containsExactly("ie 11", "ie 9");
    assertThat(browsers("chrome 90-93 and chrome > 91")).containsExactly("chrome 92", "chrome 93");
    assertThat(browsers("last 2 Firefox versions")).hasSize(2);
    assertThat(browsers("last 1 major versions")).contains("ie 11", "safari 27", "safari 27.1");
    assertThat(browsers("defaults")).contains("op_mini all").doesNotContain("ie 11");
    assertThat(browsers("> 0.1%")).contains("ie 11");
    assertThatThrownBy(() -> browsers("chrom 90")).hasMessageContaining("Unknown browser 'chrom'");
  }

  @Test
  void readsBothPackingsOfCaniuse() throws IOException {
    Path data = Files.createDirectories(folder.resolve("node_modules/caniuse-lite/data"));
    Files.writeString(data.resolve("browsers.js"), "module.exports={A:\"chrome\"};");
    Files.writeString(
        data.resolve("browserVersions.js"), "module.exports={\"0\":\"500\",B:\"501\",C:\"502\"};");
    for (String agent :
        List.of(
            "A:[60,1,0],C:[2,'500 501 502'],F:[9,9,null]",
            "A:{'0':60,B:1,C:0},C:['','0','B','C'],F:{'0':9,B:10,C:null}")) {
      Files.writeString(
          data.resolve("agents.js"), "module.exports={A:{" + agent.replace('\'', '"') + "}};");
      assertThat(browsers("last 1 chrome version, > 50%"))
          .containsExactly("chrome 500", "chrome 501");
    }
  }

  @Test
  void chunkFileNamesStayDistinct() throws IOException {
    Output.FileNames names = read("{'output': {'filename': 'js/app.js?v=a/b'}}").output().names();
    assertThat(names.chunk().text()).isEqualTo("js/[id].app.js?v=a/b");
    assertThat(names.css().text()).isEqualTo("js/app.css?v=a/b");
  }

  @Test
  void cacheGroupsInheritLimitsUnlessEnforced() throws IOException {
    Config config =
        read(
            "{'optimization': {'splitChunks': {'minSize': 5, 'cacheGroups': {'a': {'test': 'x'}, 'b': {'enforce': true}, 'default': false}}}}");
    List<SplitChunks.CacheGroup> groups =
        Objects.requireNonNull(config.optimization().splitChunks()).groups();
    assertThat(groups)
        .extracting(SplitChunks.CacheGroup::key)
        .containsExactly("a", "b", "defaultVendors");
    assertThat(groups.get(0).minSize()).containsEntry("javascript", 5.0);
    assertThat(groups.get(1).minSize()).isEmpty();
    assertThat(groups.get(1).maxAsyncRequests()).isEqualTo(Integer.MAX_VALUE);
  }

  @Test
  void resolveOptionsBeatTheDefaultsOfEachKindOfDependency() throws IOException {
    Value esm =
        read("{'resolve': {'extensions': ['.vue', '...'], 'mainFields': ['main']}}")
            .resolve()
            .get("byDependency")
            .get("esm");
    assertThat(esm.get("extensions").strings()).startsWith(".vue", ".js");
    assertThat(esm.get("mainFields").isPresent()).isFalse();
  }

  @Test
  void reportsEveryMistakeInItsPlace() {
    List<Diagnostic> found =
        mistakes(
            "{\n'ouptut': {},\n'optimization': {\n'moduleIds': 'nmaed'},\n'filename': 'a.js'}");
    assertThat(found)
        .extracting(Diagnostic::hint)
        .containsExactly(
            "Did you mean 'output'?", "Did you mean 'named'?", "Did you mean 'output.filename'?");
    assertThat(found)
        .extracting(mistake -> Objects.requireNonNull(mistake.location()).line())
        .containsExactly(2, 4, 5);
  }

  @Test
  void refusesByName() {
    refuses(
        "{'resolve': {'extensions': '.js'}}", "'resolve.extensions' must be an array, not \".js\"");
    refuses(
        "{'module': {'rules': [{'use': [{'laoder': 'a'}]}]}}",
        "Unknown option 'module.rules[0].use[0].laoder'");
    refuses(
        "{'experiments': {'lazyCompilation': true}}",
        "Sheaf does not support the option 'experiments.lazyCompilation'");
    refuses("{'target': 'wbe'}", "Unknown target 'wbe'");
    refuses("{'target': 'es2020'}", "No chunk format suits the target [es2020]");
    refuses("{'devtool': 'sorce-map'}", "Unknown devtool 'sorce-map'");
    refuses("null", "A configuration must be an object, not null");
    refuses(
        "{'output': {'hashDigestLength': 0}}",
        "'output.hashDigestLength' must be a number of at least 1, not 0");
    refuses(
        "{'target': 'browserslist:> 1.2.3%'}",
        "Sheaf does not understand the browserslist query '> 1.2.3%'");
    refuses("{'target': 'browserslist:not dead'}", "The browserslist queries select no browser");
    refuses(
        "{'plugins': [{'name': 'DefinePlugin', 'option': {}}]}",
        "Sheaf's entry for DefinePlugin has no option 'option'");
    refuses("{'entry': []}", "The entry 'main' lists no module");
    refuses(
        "{'plugins': [{'name': 'ModuleFederationPlugin'}]}",
        "Sheaf does not support ModuleFederationPlugin");
    refuses(
        "{'extends': './sheaf.config.json'}",
        "'extends' leads back to " + folder.resolve("sheaf.config.json"));
  }

  @Test
  void jsonSuppliesRegularExpressionsAndPaths() throws IOException {
    Config config =
        read(
            "{'module': {'rules': [{'test': 'x$', 'include': 'src', 'exclude': {'regex': 'y', 'flags': 'i'}}]}, 'resolve': {'alias': {'@': './src', 'a': 'b'}}}");
    Value rule = config.module().rules().get(0);
    assertThat(rule.get("test")).isEqualTo(new Value.Regex("x$", ""));
    assertThat(rule.get("exclude")).isEqualTo(new Value.Regex("y", "i"));
    assertThat(rule.get("include").string("")).isEqualTo(folder.resolve("src").toString());
    assertThat(Values.stringMap(config.resolve().get("alias")))
        .containsEntry("@", folder.resolve("src").toString())
        .containsEntry("a", "b");
  }

  @Test
  void olderSpellingsWorkWithOneNotice() throws IOException {
    Config config =
        read(
            "{'devtool': '#cheap-module-eval-source-map', 'output': {'jsonpFunction': 'load'}, 'node': {'fs': 'empty'}, 'module': {'loaders': [{'loader': 'a!b?c'}]}}");
    assertThat(config.sourceMaps().get(0).kind()).isEqualTo(SourceMapOptions.Kind.EVAL_MAP);
    assertThat(config.output().chunkLoadingGlobal()).isEqualTo("load");
    assertThat(config.resolve().get("fallback").get("fs").isFalse()).isTrue();
    assertThat(config.module().rules().get(0).get("use").strings()).containsExactly("a", "b?c");
    assertThat(config.run().notices())
        .singleElement()
        .asString()
        .contains("output.jsonpFunction is now output.chunkLoadingGlobal");
  }

  @Test
  void aMarkInAFoldersNameIsNoChainOfLoaders() throws IOException {
    Path loader = Files.createDirectories(folder.resolve("urgent!")).resolve("stamp.js");
    Config config =
        read(
            "{'module': {'rules': [{'loader': './urgent!/stamp.js'}, {'use': 'a!"
                + loader
                + "!b'}]}}");
    assertThat(config.module().rules().get(0).get("loader").string(""))
        .isEqualTo(loader.toString());
    assertThat(config.module().rules().get(1).get("use").strings())
        .containsExactly("a", loader.toString(), "b");
  }

  @Test
  void pluginsSeeWhereTheCacheIs() throws IOException {
    Config config = read("{'name': 'shop', 'cache': {'type': 'filesystem'}}");
    assertThat(config.cache().location())
        .isEqualTo(folder.resolve("node_modules/.cache/sheaf/shop-production"));
    assertThat(config.options().get("cache").get("cacheLocation").string(""))
        .isEqualTo(config.cache().location().toString());
  }

  @Test
  void theProjectsVersionOfWebpackDecidesTheDefaults() throws IOException {
    Files.writeString(
        folder.resolve("package.json"), "{\"devDependencies\": {\"webpack\": \"^4.41.0\"}}");
    assertThat(read("{}").output().environment().edition()).isEqualTo(5);
    assertThat(read("{}").output().publicPath().is("")).isTrue();
    Files.writeString(
        folder.resolve("package.json"), "{\"devDependencies\": {\"webpack\": \"3.x\"}}");
    assertThat(read("{}").optimization().minimize()).isFalse();
    assertThat(read("{'plugins': [{'name': 'UglifyJsPlugin'}]}").optimization().minimize())
        .isTrue();
  }

  @Test
  void definitionsComeFromPluginsTheEnvironmentAndDotenv() throws IOException {
    variables.put("REGION", "north");
    Files.writeString(
        folder.resolve(".env"),
        "SECRET=hidden\nWEBPACK_URL=\"https://${REGION}.test\" # comment\n");
    Config config =
        read(
            "{'dotenv': true, 'plugins': [{'name': 'DefinePlugin', 'options': {'app': {'test': '1'}}}, {'name': 'EnvironmentPlugin', 'options': ['REGION', 'UNSET']}]}");
    assertThat(config.substitutions().definitions())
        .containsEntry("app", "({\"test\":1})")
        .containsEntry("app.test", "1")
        .containsEntry("process.env.REGION", "\"north\"")
        .containsEntry("process.env.WEBPACK_URL", "\"https://north.test\"")
        .doesNotContainKey("process.env.SECRET");
    assertThat(config.run().errors())
        .singleElement()
        .extracting(Diagnostic::message)
        .asString()
        .contains("UNSET");
    assertThat(config.plugins()).isEmpty();
  }

  @Test
  void aDefinedObjectGainsTheMembersThatAreDefinedByPath() throws IOException {
    Config config =
        read(
            "{'plugins': [{'name': 'DefinePlugin', 'options': {'A': {'x': 1, 'p.q': 2}, 'A.y.z': 3, 'import.meta.build.time': 4}}]}");
    assertThat(config.substitutions().definitions())
        .containsEntry("A", "({\"x\":1,\"p.q\":2,\"y\":{\"z\":3}})")
        .containsEntry("import.meta.build", "({\"time\":4})");
  }

  @Test
  void aDefaultedConfigReadsAsItself() throws IOException {
    Config first =
        read(
            "{'mode': 'development', 'output': {'library': 'Shop'}, 'optimization': {'runtimeChunk': 'single'}}");
    Config second = Configs.read(first.options(), environment());
    assertThat(second.output()).isEqualTo(first.output());
    assertThat(second.optimization()).isEqualTo(first.optimization());
    assertThat(second.module()).isEqualTo(first.module());
  }

  @Test
  void noticesOptionsThatLeaveTheOutputAsItIs() throws IOException {
    assertThat(read("{'optimization': {'removeAvailableModules': true}}").run().notices())
        .isEmpty();
    assertThat(
            read("{'optimization': {'removeAvailableModules': false, 'splitChunks': {'cacheGroups': {'a': {'usedExports': true}}}}}")
                .run()
                .notices())
        .satisfiesExactly(
            first -> assertThat(first).startsWith("splitChunks.usedExports has no effect"),
            second -> assertThat(second).contains("removeAvailableModules"));
  }

  @Test
  void withoutValidationAWrongValueIsStillNamed() throws IOException {
    assertThat(read("{'validate': false, 'mine': 1, 'bail': 'yes'}").run().notices())
        .singleElement()
        .asString()
        .startsWith("'bail' must be");
    assertThat(mistakes("{'validate': false, 'target': 'wbe', 'output': {'filename': 3}}"))
        .extracting(Diagnostic::message)
        .anyMatch(message -> message.startsWith("'output.filename' must be"));
  }

  private void refuses(String json, String message) {
    assertThat(mistakes(json)).extracting(Diagnostic::message).containsExactly(message);
  }

  private List<Diagnostic> mistakes(String json) {
    return assertThrows(BuildFailure.class, () -> read(json)).diagnostics();
  }

  private List<String> browsers(String query) {
    return Browserslist.query(List.of(query), folder, environment());
  }

  private Config read(String json) throws IOException {
    Path file = Files.writeString(folder.resolve("sheaf.config.json"), json.replace('\'', '"'));
    return Configs.read(JsonConfig.read(file), file, environment());
  }

  private Environment environment() {
    return new Environment(folder, variables, System.out, System.err, false);
  }
}
