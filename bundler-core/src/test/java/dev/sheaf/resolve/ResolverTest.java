package dev.sheaf.resolve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.api.Value;
import dev.sheaf.fs.FileCache;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.fs.ReadRecorder;
import dev.sheaf.source.Source;
import dev.sheaf.value.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Options and packages are written with single quotes, and {@code @} is the project's folder. */
class ResolverTest {
  private String root = "";
  private Resolvers resolvers = new Resolvers(new FileCache(), "/");
  private Value options = Value.emptyDict();

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    root = FilePaths.of(folder.toRealPath());
    resolvers = new Resolvers(new FileCache(), root);
  }

  @Test
  void triesTheNameThenExtensionsThenTheFolder() throws IOException {
    files("src/a", "src/a.js", "src/b.json", "src/b/index.js", "src/c/index.js");
    leads("./a", "src/a");
    leads("./b", "src/b.json");
    leads("./b/", "src/b/index.js");
    leads("./c?x#y", "src/c/index.js?x#y");
    leads("./d", "missing");
    options("{'fullySpecified': true}");
    leads("./b", "missing");
    leads("./c", "missing");
  }

  @Test
  void aHashSignMayBePartOfAName() throws IOException {
    files("src/#x/a#b.js", "src/a.js");
    leads("./#x/a#b?q", "src/#x/a#b.js?q");
    leads("./a#b", "src/a.js#b");
  }

  @Test
  void findsPackagesByTheirFields() throws IOException {
    files("node_modules/p/m.js", "node_modules/p/e/index.js", "src/node_modules/near.js");
    files("node_modules/near/index.js", "node_modules/@s/q/index.js", "lib/mine.js");
    file("node_modules/p/package.json", "{'main': 'm', 'module': 'e', 'browser': 'gone'}");
    leads("p", "node_modules/p/m.js");
    leads("near", "src/node_modules/near.js");
    leads("@s/q", "node_modules/@s/q/index.js");
    options("{'mainFields': ['browser', 'module'], 'modules': ['@/lib', 'node_modules']}");
    leads("p", "node_modules/p/e/index.js");
    leads("mine", "lib/mine.js");
  }

  @Test
  void followsAliasesAndFallbacks() throws IOException {
    files("node_modules/vue/esm.js", "node_modules/vue/x.js", "src/two/a.js", "src/real.js");
    options(
        "{'alias': {'vue$': 'vue/esm.js', 'app': ['@/src/one', '@/src/two'], 'off': false,"
            + " '~*': '@/src/*', 'ping': 'pong', 'pong': 'ping', 'gone': './nothing'},"
            + " 'fallback': {'path': './real', 'vue': './real'}}");
    leads("vue", "node_modules/vue/esm.js");
    leads("vue/x", "node_modules/vue/x.js");
    leads("app/a", "src/two/a.js");
    leads("~real", "src/real.js");
    leads("off/anything", "ignored");
    leads("path", "src/real.js");
    leads("gone", "missing");
    leads("ping", "its aliases lead in a circle");
  }

  @Test
  void honoursTheBrowserField() throws IOException {
    files("src/server.js", "src/client.js");
    file("package.json", "{'browser': {'./src/server.js': './src/client.js', 'fs': false}}");
    leads("./server", "src/server.js");
    options("{'aliasFields': ['browser']}");
    leads("./server", "src/client.js");
    leads("fs", "ignored");
  }

  @Test
  void exportsDecideWhatAPackageOffers() throws IOException {
    files("node_modules/p/c.js", "node_modules/p/e.js", "node_modules/p/lib/a.js", "secret.js");
    file(
        "node_modules/p/package.json",
        "{'name': 'p', 'exports': {'.': {'node': {'deno': './x'}, 'import': './e.js',"
            + " 'default': './c.js'}, './*': './lib/*.js', './hidden/*': null,"
            + " './either': ['./none.js', './c.js'], './out': '../../secret.js'}}");
    leads("p", "node_modules/p/c.js");
    leads("p/a", "node_modules/p/lib/a.js");
    leads("p/either", "node_modules/p/c.js");
    leads("p/hidden/a", "the \"exports\" of the package 'p' do not offer './hidden/a'");
    leads("p/out", "the package 'p' maps it to '../../secret.js', outside the package");
    options("{'conditionNames': ['node', 'import']}");
    leads("p", "node_modules/p/e.js");
  }

  @Test
  void escapesAreDecodedWhereNodeTakesANameForAUrl() throws IOException {
    files("src/a b.js", "node_modules/p/c+d e.js", "secret.js");
    file("node_modules/p/package.json", "{'exports': {'./*': './*.js'}}");
    leads("p/c+d%20e", "node_modules/p/c+d e.js");
    leads("./a%20b.js", "missing");
    options("{'fullySpecified': true}");
    leads("./a%20b.js?%20", "src/a b.js?%20");
    leads("..%2Fsecret.js", "missing");
  }

  @Test
  void aListInWhichNoConditionHoldsLetsTheNextConditionChoose() throws IOException {
    files("node_modules/p/a.js");
    file(
        "node_modules/p/package.json",
        "{'exports': {'.': {'node': [{'deno': './x'}], 'default': './a.js'},"
            + " './none': {'node': [], 'default': './a.js'}}}");
    options("{'conditionNames': ['node']}");
    leads("p", "node_modules/p/a.js");
    assertThat(resolvers.of(options, "esm").pathOf(root, "p/none")).isNull();
  }

  @Test
  void aPackageCanImportItselfAndItsPrivateNames() throws IOException {
    files("src/a.js", "node_modules/dep/index.js");
    file(
        "package.json",
        "{'name': 'me', 'exports': './src/a.js', 'imports': {'#in/*': './src/*.js', '#d': 'dep'}}");
    leads("me", "src/a.js");
    leads("#in/a", "src/a.js");
    leads("#d", "node_modules/dep/index.js");
  }

  @Test
  void followsLinksUnlessToldNotTo() throws IOException {
    files("packages/p/index.js", "node_modules/other.js");
    Files.createSymbolicLink(Path.of(root, "node_modules/p"), Path.of("../packages/p"));
    Files.createSymbolicLink(Path.of(root, "node_modules/loop"), Path.of("loop"));
    leads("p", "packages/p/index.js");
    leads("loop", "missing");
    options("{'symlinks': false}");
    leads("p", "node_modules/p/index.js");
  }

  @Test
  void readsPathsFromTheTypeScriptConfigThatGaveThem() throws IOException {
    files("shared/ui/button.ts", "src/a.ts");
    file("node_modules/base/tsconfig.json", "{'compilerOptions': {'jsx': 'react-jsx'}}");
    file("shared/paths.json", "{'compilerOptions': {'paths': {'ui/*': ['no/*', 'ui/*'],},}}");
    file("tsconfig.json", "// comment\n{'extends': ['base', './shared/paths']}");
    options("{'tsconfig': true, 'extensions': ['.ts'], 'extensionAlias': {'.js': ['.ts', '.js']}}");
    leads("ui/button", "shared/ui/button.ts");
    leads("./a.js", "src/a.ts");
    assertThat(resolvers.tsConfigs().read(root).compilerOptions().get("jsx"))
        .isEqualTo(Value.of("react-jsx"));
  }

  @Test
  void aCategoryAddsToTheGeneralOptions() throws IOException {
    files("src/a.x", "src/b.js");
    options("{'extensions': ['.js'], 'byDependency': {'esm': {'extensions': ['.x', '...']}}}");
    leads("./a", "src/a.x");
    leads("./b", "src/b.js");
  }

  @Test
  void tracesWhatWouldChangeItsAnswerAndSeesItChange() throws IOException {
    files("src/a/index.js");
    ReadRecorder trace = new ReadRecorder();
    resolvers.of(options, "esm").resolve(root + "/src", "./a", trace);
    assertThat(trace.toReads().missing()).contains(root + "/src/a.js");

    files("src/a.js");
    leads("./a", "src/a/index.js");
    assertThat(resolvers.refresh(resolvers.files().refresh(List.of(root + "/src/a.js")))).isTrue();
    leads("./a", "src/a.js");
  }

  private void leads(String request, String expected) {
    Resolution found = resolvers.of(options, "esm").resolve(root + "/src", request);
    String outcome = "ignored";
    if (found instanceof Resource resource) {
      outcome = FilePaths.relative(root, resource.path()) + resource.query() + resource.fragment();
    } else if (found instanceof Resolution.Failed failed) {
      outcome = failed.reason() == null ? "missing" : failed.reason().message();
    }
    assertThat(outcome).as(request).isEqualTo(expected);
  }

  private void options(String json) {
    options = Json.parse(Source.of("options", json.replace('\'', '"').replace("@/", root + "/")));
  }

  private void files(String... names) throws IOException {
    for (String name : names) {
      file(name, "");
    }
  }

  private void file(String name, String text) throws IOException {
    Path path = Path.of(root, name);
    Files.createDirectories(path.getParent());
    Files.writeString(path, text.replace('\'', '"'));
  }
}
