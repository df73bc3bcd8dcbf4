package dev.sheaf.faults;

import static java.nio.file.StandardWatchEventKinds.ENTRY_CREATE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_DELETE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Forked;
import dev.sheaf.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds that are killed, and builds that race. */
class InterruptedBuildsTest {
  private static final int LAZY_CHUNKS = 30;
  private static final String CONFIG =
      """
      {
        "mode": "production",
        "cache": %s,
        "output": {
          "clean": true,
          "path": "%s",
          "filename": "[name].[contenthash].js",
          "chunkFilename": "[id].[contenthash].js"
        },
        "module": { "rules": [{ "test": "css$", "use": ["mini-css-extract-plugin/dist/loader.js", "css-loader"] }] },
        "plugins": [
          { "name": "html-webpack-plugin" },
          { "name": "mini-css-extract-plugin", "options": { "filename": "[name].[contenthash].css" } }
        ]
      }
      """;

  @TempDir Path folder;

  private Project site(String name, String cache, String output) {
    return Project.in(folder.resolve(name)).config(CONFIG.formatted(cache, output));
  }

  /** Writes sources in which every file differs from that of any other release. */
  private static Project release(Project project, int number) {
    StringBuilder index = new StringBuilder("import './page.css';\n");
    for (int i = 0; i < LAZY_CHUNKS; i++) {
      project.file("src/lazy" + i + ".js", "console.log(" + i + ", " + number + ");");
      index.append("import('./lazy").append(i).append(".js');\n");
    }
    return project
        .file("src/page.css", "a { order: " + number + " }")
        .file("src/index.js", index.toString());
  }

  private Map<String, String> outputOf(int number) {
    Project undisturbed = release(site("reference", "false", "dist"), number);
    undisturbed.build();
    return undisturbed.snapshot("dist");
  }

  /** Each kill follows a seeded number of changes to the output folder, where the danger is. */
  @Test
  void aKillLeavesWholeFilesAndACacheThatBuildsRight() throws IOException {
    Project project = release(site("site", "{\"type\": \"filesystem\"}", "dist"), 0);
    project.build();
    Map<String, String> before = outputOf(0);
    Random random = new Random(13);
    for (int number = 1; number <= 4; number++) {
      release(project, number);
      // A file makes four: its temporary name comes and goes, it comes, and the old one goes.
      killAfterChanges(project, (number - 1) * LAZY_CHUNKS + random.nextInt(LAZY_CHUNKS));
      Map<String, String> after = outputOf(number);
      assertOldOrNew(project.snapshot("dist"), before, after);
      project.build();
      assertThat(project.snapshot("dist")).isEqualTo(after);
      before = after;
    }
  }

  private static void killAfterChanges(Project project, int count) throws IOException {
    try (WatchService changes = watch(project);
        Forked sheaf = Forked.start(project)) {
      List<String> seen = new ArrayList<>();
      sheaf.waitUntil(
          () -> {
            seen.addAll(describe(changes.poll()));
            return seen.size() > count || !sheaf.isAlive();
          });
      sheaf.kill();
    }
  }

  private static void assertOldOrNew(
      Map<String, String> found, Map<String, String> before, Map<String, String> after) {
    found.keySet().removeIf(name -> name.startsWith(".sheaf-"));
    found.forEach(
        (name, text) -> assertThat(text).as(name).isIn(before.get(name), after.get(name)));
    // Whichever page is there has all the files of its release.
    String page = found.get("index.html");
    assertThat(found).containsAllEntriesOf(page.equals(before.get("index.html")) ? before : after);
  }

  @Test
  void aFileAppearsBeforeThoseThatNameItAndGoesAfterThem() throws Exception {
    Project project = release(site("site", "false", "dist"), 0);
    project.build("--output-filename", "main.js");
    release(project, 1).file("dist/zzz.html", "").file("dist/aaa.html", "");
    List<String> events = new ArrayList<>();
    try (WatchService changes = watch(project)) {
      project.build("--output-filename", "main.js");
      while (!events.contains("-.sheaf-lock")) {
        WatchKey key = changes.poll(1, TimeUnit.MINUTES);
        assertThat(key).isNotNull();
        events.addAll(describe(key));
      }
    }
    events.removeIf(event -> event.contains(".sheaf-"));
    int script = events.indexOf("+main.js");
    assertThat(events.subList(0, script)).hasSize(LAZY_CHUNKS + 1).allMatch(e -> e.startsWith("+"));
    assertThat(events.get(script + 1)).isEqualTo("+index.html");
    assertThat(events.subList(script + 2, script + 4))
        .containsExactlyInAnyOrder("-aaa.html", "-zzz.html");
  }

  @Test
  void aDeadBuildsFilesAreRemovedFromFoldersThatNoLongerGetOutput() {
    String running = "old/.sheaf-" + ProcessHandle.current().pid() + "-0-0.tmp";
    Project project =
        Project.in(folder)
            .file("src/index.js", "")
            .file("dist/.sheaf-lock", "")
            .file("dist/old/.sheaf-999999999-0-0.tmp", "")
            .file("dist/" + running, "")
            .file("reports/.sheaf-999999999-0-0.tmp", "");
    project.build("--json", "reports/stats.json");
    assertThat(project.files("dist")).containsExactly("main.js", running);
    assertThat(project.files("reports")).containsExactly("stats.json");
  }

  @Test
  void aDeadBuildsDraftsAreRemovedFromTheCache() {
    String cache = "{\"type\": \"filesystem\", \"cacheLocation\": \"cache\"}";
    String running = "pack-a." + ProcessHandle.current().pid() + "-0.sheaf";
    String dead = "pack-b.999999999-0.sheaf";
    Project project = release(site("site", cache, "dist"), 0);
    project.file("cache/" + running, "").file("cache/" + dead, "").build();
    assertThat(project.files("cache")).contains(running).doesNotContain(dead);
  }

  @Test
  void twoBuildsAtOnceLeaveTheFilesOfOne() {
    Project left = site("left", "false", "../shared");
    Project right = site("right", "false", "../shared");
    List<Map<String, String>> either = List.of(outputOf(1), outputOf(2));
    release(left, 1);
    release(right, 2);
    for (int round = 0; round < 8; round++) {
      CompletableFuture<?> other = CompletableFuture.runAsync(right::build);
      left.build();
      other.join();
      assertThat(left.snapshot("../shared")).isIn(either);
    }
  }

  @Test
  void cleaningMakesWayWithoutLosingAFileThatIsUpToDate() throws IOException {
    Project project = release(site("site", "false", "dist"), 0);
    project.build();
    Map<String, String> expected = project.snapshot("dist");
    Files.delete(project.path("dist/index.html"));
    project.file("dist/index.html/inside.txt", "").build();
    assertThat(project.snapshot("dist")).isEqualTo(expected);
  }

  private static WatchService watch(Project project) throws IOException {
    WatchService changes = project.root().getFileSystem().newWatchService();
    project.path("dist").register(changes, ENTRY_CREATE, ENTRY_DELETE);
    return changes;
  }

  private static List<String> describe(WatchKey key) {
    List<String> events = new ArrayList<>();
    if (key != null) {
      for (WatchEvent<?> event : key.pollEvents()) {
        events.add((event.kind() == ENTRY_CREATE ? "+" : "-") + event.context());
      }
      key.reset();
    }
    return events;
  }
}
