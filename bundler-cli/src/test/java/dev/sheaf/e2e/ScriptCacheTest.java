package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Project;
import dev.sheaf.testing.Running;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The persistent cache of scripts' summaries and printed code must never show in the output. */
class ScriptCacheTest {
  private static final int MODULES = 24;
  private static final String CACHE =
      "\"cache\": {\"type\": \"filesystem\", \"cacheDirectory\": \"../cache\"},";

  /** Statements for a module. N is its number, M that of another, and R a random one. */
  private static final List<String> STATEMENTS =
      List.of(
          "let vR = log(R); log(vR, () => vR++);",
          "var tt = log(N), et = log(R); log({tt, et, nt: tt, rt: et, it: tt}, () => tt++ + et++);",
          "import {value as iR} from './mM'; log(() => iR);",
          "import {fixed as cR} from './mM'; log(() => cR + R);",
          "import * as nR from './mM'; log(() => Object.keys(nR));",
          "import {lacking as lR} from './mM'; log(() => lR);",
          "import dR from './common.cjs'; log(dR.a);",
          "import {b as jR} from './data.json'; log(jR);",
          "export {value as xR} from './mM';",
          "log(() => import('./lazy').then((m) => m.lazy));",
          "log(() => require(log(R)));",
          "log(FLAVOUR, import.meta.url);",
          "log(FLAVOUR, '\\ud800é');",
          "log(() => [e, t, n, en]);",
          "/*! Licence R */ class KR { field = log(R); m(a, b) { return a?.[b] ?? KR; } } log(KR);");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"mode\": \"production\", \"devtool\": \"source-map\"",
        "\"mode\": \"production\", \"optimization\": {\"minimize\": false}",
        "\"mode\": \"development\", \"devtool\": \"source-map\"",
      })
  void randomEditsGiveTheBytesAndWarningsOfACleanBuild(String options) {
    Random random = new Random(options.hashCode());
    Project project = project("project", random).config(config(CACHE + options, 0));
    project.build();
    for (int edit = 0; edit < 12; edit++) {
      int module = random.nextInt(MODULES);
      project.file(nameOf(module), module(module, random));
      project.file("tsconfig.json", tsconfig(edit < 6 ? "es2022" : "es2017"));
      String cached = outcome(project.config(config(CACHE + options, edit / 4)));
      String clean = outcome(project.config(config(options, edit / 4)));
      assertThat(cached).as("after edit %d", edit).isEqualTo(clean);
    }
  }

  @Test
  void aCheckoutElsewhereFindsEverythingAndAnEditAddsLittle() throws IOException {
    String config = config(CACHE + "\"mode\": \"production\", \"devtool\": \"source-map\"", 0);
    project("first", new Random(1)).config(config).build();
    Project cache = Project.in(folder.resolve("cache"));
    List<String> packs = cache.files(".");
    assertThat(packs).hasSize(1);

    Project second = project("second", new Random(1)).config(config);
    String cached = outcome(second);
    assertThat(cache.files(".")).isEqualTo(packs);
    assertThat(cached).isEqualTo(outcome(second.config(config.replace(CACHE, ""))));

    second.file(nameOf(3), second.read(nameOf(3)) + "log(1);").config(config).build();
    assertThat(cache.files(".")).hasSize(2);
    assertThat(Files.size(cache.path(cache.files(".").get(1))))
        .isLessThan(Files.size(cache.path(packs.get(0))) / 5);
  }

  @Test
  void buildsAtOnceAndDamagedPacksChangeNothing() throws IOException {
    String config = config(CACHE + "\"mode\": \"production\"", 0);
    Project first = project("first", new Random(2)).config(config);
    Project second = project("second", new Random(3)).config(config);
    CompletableFuture<String> beside = CompletableFuture.supplyAsync(() -> outcome(second));
    String expected = outcome(first);
    assertThat(beside.join()).isEqualTo(outcome(second));
    Project cache = Project.in(folder.resolve("cache"));
    for (String pack : cache.files(".")) {
      byte[] bytes = Files.readAllBytes(cache.path(pack));
      bytes[bytes.length / 2] ^= 1;
      cache.file(pack, bytes);
    }
    assertThat(outcome(first)).isEqualTo(expected);
  }

  @Test
  void variantsThatShareEntriesGiveWhatEachGivesAlone() {
    Project project = project("project", new Random(4)).file("src/m0.js", "console.log(FLAVOUR);");
    List<String> variants = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      String output = "\"output\": {\"path\": \"dist/" + i + "\"}";
      variants.add(config(output + ", \"mode\": \"production\", \"devtool\": \"source-map\"", i));
    }
    project.config(variants.toString()).build("--parallel", "1");
    String together = filesOf(project);
    for (String variant : variants) {
      project.config(variant).build();
    }
    assertThat(together).contains("console.log(2)").isEqualTo(filesOf(project));
  }

  @Test
  void aWatcherThatStartedFromTheCacheRebuildsRightly() {
    String options = "\"mode\": \"production\", \"devtool\": \"source-map\"";
    Project project = project("project", new Random(5)).config(config(CACHE + options, 0));
    project.build();
    try (Running watcher = project.start("--watch")) {
      watcher.waitForOutput("main.js");
      project.file(
          nameOf(0), "let added = log(); log('edited', () => added++);" + project.read(nameOf(0)));
      watcher.waitUntil(
          () ->
              project.read("dist/main.js").contains("edited")
                  && project.read("dist/main.js.map").contains("edited"));
    }
    String rebuilt = filesOf(project);
    project.config(config(options, 0)).build();
    assertThat(rebuilt).isEqualTo(filesOf(project));
  }

  private Project project(String name, Random random) {
    Project project =
        Project.in(folder.resolve(name))
            .file("package.json", "{\"name\": \"app\"}")
            .file("tsconfig.json", tsconfig("es2022"))
            .file("src/common.cjs", "exports.a = 1; exports.unused = 2;")
            .file("src/data.json", "{\"a\": 1, \"b\": 2}")
            .file("src/lazy.js", "export {value as lazy} from './m1';");
    StringBuilder index = new StringBuilder();
    for (int i = 0; i < MODULES; i++) {
      project.file(nameOf(i), module(i, random));
      index.append("import './m").append(i).append("';\n");
    }
    return project.file("src/index.js", index.toString());
  }

  private static String nameOf(int module) {
    return "src/m" + module + (module % 2 == 0 ? ".js" : ".ts");
  }

  private static String module(int number, Random random) {
    StringBuilder text = new StringBuilder("export let value = log(0); log(() => value++);\n");
    text.append("export const fixed = ").append(random.nextInt(3)).append(";\n");
    for (int i = random.nextInt(14); i >= 0; i--) {
      // Enough variables for names of two letters, which an edit shifts.
      String statement =
          STATEMENTS.get(random.nextBoolean() ? 0 : random.nextInt(STATEMENTS.size()));
      text.append(
              statement
                  .replaceAll("N\\b", Integer.toString(number))
                  .replaceAll("M\\b", Integer.toString(random.nextInt(number + 1)))
                  .replaceAll("(?<!U)R\\b", Integer.toString(i)))
          .append('\n');
    }
    return text.toString();
  }

  private static String tsconfig(String target) {
    return "{\"compilerOptions\": {\"module\": \"esnext\", \"target\": \"" + target + "\"}}";
  }

  private static String config(String options, int flavour) {
    return """
        {%s, "resolve": {"extensions": [".js", ".ts"]},
         "module": {"rules": [
           {"test": "ts$", "loader": "ts-loader", "options": {"transpileOnly": true}}]},
         "plugins": [{"name": "DefinePlugin", "options": {"FLAVOUR": "%d"}}]}"""
        .formatted(options, flavour);
  }

  /** All that a build prints, but for its time, and all that it writes. */
  private static String outcome(Project project) {
    String printed = project.build("--stats", "errors-warnings").output();
    return printed.replaceAll(" in [\\d.]+ ?m?s", "") + filesOf(project);
  }

  private static String filesOf(Project project) {
    StringBuilder all = new StringBuilder();
    for (String file : project.files("dist")) {
      all.append('\n').append(file).append('\n').append(project.read("dist/" + file));
    }
    return all.toString();
  }
}
