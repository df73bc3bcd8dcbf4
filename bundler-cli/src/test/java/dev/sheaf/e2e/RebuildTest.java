package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Environment;
import dev.sheaf.build.Build;
import dev.sheaf.build.ConfigCompiler;
import dev.sheaf.build.ConfigFiles;
import dev.sheaf.build.Session;
import dev.sheaf.build.SessionOptions;
import dev.sheaf.build.WarmSessions;
import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.source.Source;
import dev.sheaf.testing.Programs;
import dev.sheaf.testing.Project;
import dev.sheaf.testing.Running;
import dev.sheaf.value.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RebuildTest {
  private static final int MODULES = 6;
  private static final int EDITS = 60;

  @TempDir Path folder;

  /** The edits make and remove files that shadow others, change packages, and break things. */
  @ParameterizedTest
  @CsvSource({"development, 1", "production, 3"})
  void afterAnyEditsTheOutputIsThatOfACleanBuild(String mode, long seed) throws IOException {
    Project project = Project.in(folder);
    Random random = new Random(seed);
    String config =
        """
        {"mode": "%s", "devtool": "source-map", "optimization": {"emitOnErrors": true},
         "output": {"chunkFilename": "[name].[contenthash].js"}}"""
            .formatted(mode);
    project.file("src/index.js", "import('./m0'); import('./m1'); console.log(require('./m2'));");
    project.file("src/pages/first.js", "").file("src/data.json", "{\"n\": 0}");
    project.file("src/logo.svg", "").file("node_modules/kit/package.json", "{}");
    project.file("node_modules/kit/index.js", "export { a } from './a'; export * from './b';");
    project.file("node_modules/kit/a.js", "export const a = 1;");
    project.file("node_modules/kit/b.js", "export const b = 2; console.log('b');");
    for (int i = 0; i < MODULES; i++) {
      project.file("src/m" + i + "/index.js", module(random, "../", 0));
    }
    try (Session watching = session(project)) {
      ConfigCompiler compiler = compiler(watching, config);
      compiler.rebuild(Set.of());
      for (int step = 1; step <= EDITS; step++) {
        edit(project, random, step);
        assertRebuildsAsClean(project, compiler, config, step);
      }
    }
  }

  /** These edits leave every request alone, so that most steps start from their last result. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "'mode': 'development'",
        "'mode': 'development', 'devtool': 'inline-source-map', 'optimization': {'runtimeChunk': 'single'},"
            + " 'output': {'filename': '[name].[contenthash].js', 'cssFilename': '[chunkhash].css'}",
        "'mode': 'none', 'target': 'node', 'output': {'filename': '[name].[fullhash].js'}",
        "'mode': 'none', 'output': {'publicPath': '/[fullhash]/', 'library': 'v[fullhash]'}",
        "'mode': 'production', 'devtool': 'source-map', 'output': {'filename': '[contenthash:4].js'},"
            + " 'optimization': {'splitChunks': {'minSize': 150}}",
        "'mode': 'production', 'output': {'module': true, 'library': {'type': 'module'}}",
      })
  void afterEditsOfTextAloneTheOutputIsThatOfACleanBuild(String options) throws IOException {
    String config =
        "{'experiments': {'css': true, 'outputModule': %s}, %s}"
            .formatted(options.contains("'module'"), options)
            .replace('\'', '"');
    Map<String, String> files =
        new TreeMap<>(
            Map.of(
                "index.js",
                    "import './main.css'; import('./a'); import('./b'); export function f() { % }",
                "a.js",
                    "import { f } from './shared'; import './a.css'; export default () => { f(); % };",
                "b.js",
                    "import { f } from './shared'; import g from './inner'; use(f, g, () => { % });",
                "inner.js", "import d from './data.json'; export default () => { use(d); % };",
                "shared.js", "export function f() { % }",
                "data.json", "{\"n\": \"%\"}",
                "main.css", "@import './base.css'; body { order: % }",
                "a.css", "a { background: url(./logo.svg); order: % }",
                "base.css", "html { order: % }",
                "logo.svg", "<svg>%</svg>" + " ".repeat(9000)));
    List<String> names = List.copyOf(files.keySet());
    Project project = Project.in(folder);
    files.forEach((name, text) -> project.file("src/" + name, text.replace("%", "0")));

    Random random = new Random(7);
    try (Session watching = session(project)) {
      ConfigCompiler compiler = compiler(watching, config);
      assertThat(compiler.rebuild(Set.of()).errors()).isEmpty();
      for (int step = 1; step <= 2 * names.size(); step++) {
        String name = names.get(step % names.size());
        String digits = Integer.toString(step).repeat(1 + random.nextInt(3) * 40);
        String code = "use('" + digits + "');" + (random.nextInt(3) == 0 ? "use(global);" : "");
        String text = files.get(name).replace("%", name.endsWith(".js") ? code : digits);
        write(project, "src/" + name, text, step);
        assertRebuildsAsClean(project, compiler, config, step);
      }
    }
  }

  /** As in the daemon: a session for each command, which inherits the last one's memory. */
  @Test
  void aWarmSessionReusesModulesAndKeepsNoEarlierBuildAlive() throws IOException {
    Project project =
        Project.in(folder)
            .file("src/index.js", "import('./lazy'); import('./other');")
            .file("src/other.js", "console.log('other');");
    Environment environment =
        project.environment(new ByteArrayOutputStream(), new ByteArrayOutputStream());
    WarmSessions sessions = new WarmSessions();
    List<WeakReference<Object>> early = new ArrayList<>();
    for (int step = 1; step <= 6; step++) {
      write(project, "src/lazy.js", "console.log(" + step + ");", step);
      try (Session session = sessions.open(environment, SessionOptions.defaults())) {
        Build build = compiler(session, "{\"mode\": \"production\"}").run();
        assertThat(build.errors()).isEmpty();
        if (step == 2 || step == 3) {
          ModuleGraph graph = Objects.requireNonNull(build.results().graph());
          assertThat(graph.modules()).anyMatch(build.results()::isReused);
          early.addAll(List.of(new WeakReference<>(build), new WeakReference<>(graph)));
        }
      }
    }
    System.gc();
    assertThat(early).allMatch(reference -> reference.refersTo(null));
    assertThat(sessions.size()).isOne();
  }

  private static void assertRebuildsAsClean(
      Project project, ConfigCompiler compiler, String config, int step) {
    Set<String> changed =
        compiler.files().findChanges(compiler.session().workers(), Long.MAX_VALUE);
    Build rebuilt = compiler.rebuild(changed);
    for (Asset asset : rebuilt.assets()) {
      assertThat(rebuilt.outputFolder().resolve(asset.name()))
          .hasBinaryContent(asset.content().bytes());
    }
    try (Session clean = session(project)) {
      assertThat(outcome(rebuilt))
          .as("after edit %d of %s", step, changed)
          .isEqualTo(outcome(compiler(clean, config).run()));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"false", "20"})
  void theWatcherSeesEditsRenamesAndNewFolders(String poll) throws IOException {
    Project project =
        Project.in(folder)
            .file("src/index.js", "console.log(require('./word'));")
            .file("src/word.js", "module.exports = 'first';")
            .config("{\"mode\": \"none\", \"watchOptions\": {\"poll\": " + poll + "}}");
    try (Running watcher = project.start("--watch")) {
      awaitBundleWith(watcher, project, "first");
      project.file("src/word.tmp", "module.exports = require('./new/deep');");
      Files.move(
          project.path("src/word.tmp"),
          project.path("src/word.js"),
          StandardCopyOption.ATOMIC_MOVE);
      watcher.waitForOutput("Cannot find module './new/deep'");
      project.file("src/new/deep.js", "module.exports = 'second';");
      awaitBundleWith(watcher, project, "second");
      Files.move(project.path("src/new"), project.path("src/old"));
      project.file("src/new/deep.js", "module.exports = 'third';");
      awaitBundleWith(watcher, project, "third");
      project.file("src/new/deep.js", "module.exports = 'fourth';");
      awaitBundleWith(watcher, project, "fourth");
      assertThat(project.node("dist/main.js")).isEqualTo("fourth");
    }
  }

  @Test
  void aWatchLetsGoOfTheChildCompilersOfEarlierBuilds() {
    Programs.node();
    Project project =
        Project.in(folder)
            .file("src/index.js", "")
            .file("src/child.js", "console.log('edit0');")
            .file(
                "webpack.config.js",
                """
                require('v8').setFlagsFromString('--expose-gc');
                const collect = require('vm').runInNewContext('gc');
                let first;
                module.exports = { mode: 'none', plugins: [(compiler) => {
                  compiler.hooks.make.tapAsync('P', (compilation, done) => {
                    collect();
                    if (first && !first.deref()) console.log('the first child is gone');
                    const child = compilation.createChildCompiler('child', { filename: 'child.js' });
                    first ??= new WeakRef(child);
                    new compiler.webpack.EntryPlugin(compiler.context, './src/child.js', { name: 'child' }).apply(child);
                    child.runAsChild(done);
                  });
                }] };
                """);
    try (Running watcher = project.start("--watch", "--js-engine", "node")) {
      for (int edit = 0; edit < 6; edit++) {
        String word = "edit" + edit;
        project.file("src/child.js", "console.log('" + word + "');");
        watcher.waitUntil(
            () -> project.exists("dist/child.js") && project.read("dist/child.js").contains(word));
      }
      watcher.waitForOutput("the first child is gone");
    }
  }

  private static void awaitBundleWith(Running watcher, Project project, String word) {
    watcher.waitUntil(
        () -> project.exists("dist/main.js") && project.read("dist/main.js").contains(word));
  }

  private static void edit(Project project, Random random, int step) throws IOException {
    String module = "src/m" + random.nextInt(MODULES);
    String page = "src/pages/p" + random.nextInt(3) + ".js";
    switch (random.nextInt(10)) {
      case 0 -> write(project, module + ".js", module(random, "./", step), step);
      case 1 -> Files.deleteIfExists(project.path(module + ".js"));
      case 2 -> write(project, page, "export default " + step, step);
      case 3 -> Files.deleteIfExists(project.path(page));
      case 4 ->
          write(
              project,
              "node_modules/kit/package.json",
              "{\"sideEffects\": " + random.nextBoolean() + "}",
              step);
      case 5 ->
          write(
              project,
              random.nextBoolean() ? "src/data.json" : "src/logo.svg",
              "{\"n\": " + step + "}",
              step);
      case 6, 7 -> {
        String text = project.read(module + "/index.js").replaceAll("= \\d+;", "= " + step + ";");
        write(project, module + "/index.js", "\n" + text, step);
      }
      default -> write(project, module + "/index.js", module(random, "../", step), step);
    }
  }

  /** Each edit gets a time of its own, however fast they follow one another. */
  private static void write(Project project, String name, String text, int step)
      throws IOException {
    Files.setLastModifiedTime(
        project.file(name, text).path(name), FileTime.fromMillis(step * 1000L));
  }

  private static String module(Random random, String src, int value) {
    StringBuilder text = new StringBuilder("export const value = " + value + ";\n");
    for (int i = random.nextInt(4); i > 0; i--) {
      String other = "'" + src + "m" + random.nextInt(MODULES) + "'";
      String name = "v" + i;
      text.append(
          switch (random.nextInt(24) / 3 + random.nextInt(2)) {
            case 0, 1 ->
                "import { value as " + name + " } from " + other + "; use(() => " + name + ");";
            case 2 -> "import(" + other + ");";
            case 3 -> "use(require(" + other + "));";
            case 4 ->
                "import { "
                    + (i == 1 ? "a" : "b")
                    + " as "
                    + name
                    + " } from 'kit'; use("
                    + name
                    + ");";
            case 5 -> "use(require.context('" + src + "pages'));";
            case 6 -> "import " + name + " from '" + src + "data.json'; use(" + name + ".n);";
            case 7 -> "use(new URL('" + src + "logo.svg', import.meta.url));";
            default -> random.nextBoolean() ? "import './nowhere';" : "const = ;";
          });
    }
    return text.toString();
  }

  private static Session session(Project project) {
    ByteArrayOutputStream ignored = new ByteArrayOutputStream();
    return new Session(project.environment(ignored, ignored), SessionOptions.defaults());
  }

  private static ConfigCompiler compiler(Session session, String config) {
    ConfigFiles.Written written =
        new ConfigFiles.Written(Json.parse(Source.of("config", config)), null);
    return session
        .compilers(new ConfigFiles.Loaded(List.of(written), false, 0, List.of()))
        .compilers()
        .get(0);
  }

  private static List<String> outcome(Build build) {
    List<String> outcome = new ArrayList<>();
    for (Asset asset : build.assets()) {
      outcome.add(asset.name() + "\n" + asset.content().text());
    }
    for (List<Diagnostic> messages : List.of(build.errors(), build.warnings())) {
      outcome.add(messages.toString());
    }
    return outcome;
  }
}
