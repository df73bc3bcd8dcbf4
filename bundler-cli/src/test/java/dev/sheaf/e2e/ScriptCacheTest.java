package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.Sheaf;
import dev.sheaf.api.Compilation;
import dev.sheaf.api.ModuleView;
import dev.sheaf.api.Plugin;
import dev.sheaf.api.Stats;
import dev.sheaf.e2e.RandomProject.Change;
import dev.sheaf.graph.Module;
import dev.sheaf.graph.ModuleContent;
import dev.sheaf.testing.Project;
import dev.sheaf.testing.Running;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The persistent cache of the graph, scripts and printed code must never show in the output. */
class ScriptCacheTest {
  private static final String CACHE =
      "\"cache\": {\"type\": \"filesystem\", \"cacheDirectory\": \"../cache\"},";
  private static final String PRODUCTION = "\"mode\": \"production\"";
  private static final String MAPPED = PRODUCTION + ", \"devtool\": \"source-map\"";

  /** After this long, the cache goes by a file's times and no longer by its content. */
  private static final int SETTLING_MILLIS = 110;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        MAPPED,
        PRODUCTION
            + ", \"optimization\": {\"minimize\": false, \"splitChunks\": {\"chunks\": \"all\","
            + " \"minSize\": 0}}, \"entry\": {\"a\": \"./src\", \"b\": \"./src/other.js\"}",
        "\"mode\": \"development\", \"devtool\": \"source-map\"",
      })
  void randomChangesGiveTheBytesAndWarningsOfACleanBuild(String options) throws Exception {
    long seed = options.hashCode() + Long.getLong("seed", 0);
    RandomProject project = new RandomProject(folder.resolve("project"), seed);
    List<Change> changes = new ArrayList<>(List.of(Change.values()));
    changes.addAll(Collections.nCopies(Integer.getInteger("edits", 6), Change.EDIT));
    Collections.shuffle(changes, new Random(seed));
    Thread.sleep(SETTLING_MILLIS);
    outcome(project, CACHE + options);
    for (int i = 0; i < changes.size(); i++) {
      project.apply(changes.get(i));
      // In turn, the cached build meets a file that was just written and one that has settled.
      String early = i % 2 == 0 ? null : outcome(project, CACHE + options);
      String clean = outcome(project, options);
      Thread.sleep(early == null ? SETTLING_MILLIS : 0);
      assertThat(early != null ? early : outcome(project, CACHE + options))
          .as("after %s", changes.subList(0, i + 1))
          .isEqualTo(clean);
    }
  }

  @Test
  void unchangedFilesAreNotLoadedButAnEditThatKeepsSizeAndTimeIsSeen() throws Exception {
    RandomProject project = new RandomProject(folder.resolve("project"), 6);
    Thread.sleep(SETTLING_MILLIS);
    assertThat(countRestored(project)).isZero();
    assertThat(countRestored(project)).isGreaterThan(RandomProject.MODULES / 3);

    String before = filesOf(project.files());
    project.apply(Change.EDIT_KEEPING_SIZE_AND_TIME);
    Thread.sleep(SETTLING_MILLIS);
    assertThat(countRestored(project)).isGreaterThan(RandomProject.MODULES / 3);
    assertThat(filesOf(project.files())).isNotEqualTo(before);
  }

  @Test
  void aFileThatChangesAfterItWasCheckedFailsTheBuildThatNeedsItsText() {
    RandomProject project = new RandomProject(folder.resolve("project"), 7);
    outcome(project, CACHE + MAPPED);
    Plugin editor =
        compiler ->
            compiler
                .hooks()
                .finishMake()
                .tap(
                    "editor",
                    build ->
                        restoredIn(build).forEach(name -> project.files().file(name, "log(9);")));
    assertThat(build(project.files(), editor).compilation().errors())
        .singleElement()
        .satisfies(error -> assertThat(error.message()).contains("in the middle of the build"));
    assertThat(outcome(project, CACHE + MAPPED)).isEqualTo(outcome(project, MAPPED));
  }

  @Test
  void aCheckoutElsewhereAndAnEditAddLittle() throws IOException {
    outcome(plainProject("first"), CACHE + MAPPED);
    long size = cacheSize();

    RandomProject second = plainProject("second");
    assertThat(outcome(second, CACHE + MAPPED)).isEqualTo(outcome(second, MAPPED));
    assertThat(cacheSize() - size).isLessThan(size / 8);

    size = cacheSize();
    String edited = RandomProject.nameOf(3);
    second.files().file(edited, second.files().read(edited) + "log(1);");
    outcome(second, CACHE + MAPPED);
    assertThat(cacheSize() - size).isPositive().isLessThan(size / 4);
  }

  @Test
  void buildsAtOnceAndDamagedPacksChangeNothing() throws IOException {
    RandomProject first = new RandomProject(folder.resolve("first"), 2);
    RandomProject second = new RandomProject(folder.resolve("second"), 3);
    CompletableFuture<String> beside =
        CompletableFuture.supplyAsync(() -> outcome(second, CACHE + PRODUCTION));
    String expected = outcome(first, CACHE + PRODUCTION);
    assertThat(beside.join()).isEqualTo(outcome(second, CACHE + PRODUCTION));
    Project cache = Project.in(folder.resolve("cache"));
    for (String pack : cache.files(".")) {
      byte[] bytes = Files.readAllBytes(cache.path(pack));
      for (int at = 0; at < bytes.length / 2; at += 997) {
        bytes[at] ^= 1;
      }
      cache.file(pack, bytes);
    }
    assertThat(outcome(first, CACHE + PRODUCTION)).isEqualTo(expected);
  }

  @Test
  void variantsThatShareEntriesGiveWhatEachGivesAlone() {
    RandomProject project = new RandomProject(folder.resolve("project"), 4);
    Project files = project.files().file("src/m0.js", "console.log(FLAVOUR);");
    List<String> variants = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      project.setFlavour(i);
      variants.add(project.config("\"output\": {\"path\": \"dist/" + i + "\"}, " + MAPPED));
    }
    files.config(variants.toString()).build("--parallel", "1");
    String together = filesOf(files);
    for (String variant : variants) {
      files.config(variant).build();
    }
    assertThat(together).contains("console.log(2)").isEqualTo(filesOf(files));
  }

  @Test
  void aWatcherThatStartedFromTheCacheRebuildsRightly() {
    RandomProject project = new RandomProject(folder.resolve("project"), 5);
    Project files = project.files();
    outcome(project, CACHE + MAPPED);
    try (Running watcher = files.start("--watch")) {
      watcher.waitForOutput("main.js");
      String name = RandomProject.nameOf(0);
      files.file(name, "let added = log(); log('edited', () => added++);" + files.read(name));
      watcher.waitUntil(
          () ->
              files.read("dist/main.js").contains("edited")
                  && files.read("dist/main.js.map").contains("edited"));
    }
    String rebuilt = filesOf(files);
    files.config(project.config(MAPPED)).build();
    assertThat(rebuilt).isEqualTo(filesOf(files));
  }

  /** One in which no script asks where it lies. */
  private RandomProject plainProject(String name) {
    RandomProject project = new RandomProject(folder.resolve(name), 1);
    for (int i = 0; i < RandomProject.MODULES; i++) {
      String text = project.files().read(RandomProject.nameOf(i));
      String plain = text.replaceAll("import.meta.url|__dirname", "0");
      project.files().file(RandomProject.nameOf(i), plain);
    }
    return project;
  }

  private long cacheSize() throws IOException {
    Project cache = Project.in(folder.resolve("cache"));
    long size = 0;
    for (String pack : cache.files(".")) {
      size += Files.size(cache.path(pack));
    }
    return size;
  }

  private static int countRestored(RandomProject project) {
    List<String> restored = new ArrayList<>();
    build(
        project.files().config(project.config(CACHE + PRODUCTION)),
        compiler ->
            compiler.hooks().finishMake().tap("count", b -> restored.addAll(restoredIn(b))));
    return restored.size();
  }

  /** The project's own modules that went through no loader and were not read. */
  private static List<String> restoredIn(Compilation build) {
    List<String> names = new ArrayList<>();
    for (ModuleView module : build.modules()) {
      if (((Module) module).content() instanceof ModuleContent.Script script
          && script.source().isLazy()
          && module.name().startsWith("./src/m")) {
        names.add(module.name());
      }
    }
    return names;
  }

  private static Stats build(Project project, Plugin plugin) {
    // With many threads, most of so small a project is loaded before the first script vouches for
    // it.
    project.variable("SHEAF_THREADS", "1");
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    Path config = project.path("sheaf.config.json");
    return Sheaf.build(config, project.environment(printed, printed), plugin).get(0);
  }

  /** All that a build prints, but for its time, and all that it writes. */
  private static String outcome(RandomProject project, String options) {
    Project files = project.files().config(project.config(options));
    for (String old : files.exists("dist") ? files.files("dist") : List.<String>of()) {
      assertThat(files.path("dist/" + old).toFile().delete()).isTrue();
    }
    String printed = files.build("--stats", "errors-warnings").output();
    return printed.replaceAll(" in [\\d.]+ ?m?s", "") + filesOf(files);
  }

  private static String filesOf(Project project) {
    StringBuilder all = new StringBuilder();
    for (String file : project.files("dist")) {
      all.append('\n').append(file).append('\n').append(project.read("dist/" + file));
    }
    return all.toString();
  }
}
