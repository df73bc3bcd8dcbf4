package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Outcome;
import dev.sheaf.testing.Project;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResourceHintsTest {
  private static final String CONFIG =
      """
      {"mode": "production", "entry": "./index.js", "optimization": {"runtimeChunk": "single"},
       "module": {"parser": {"javascript": {"urlHints": [{"include": "./fonts", "prefetch": true}]}}},
       "output": {"publicPath": "https://cdn.test/app/", "assetModuleFilename": "[name][ext]",
                  "resourceHints": {"initial": %s, "preconnect": true, "manifest": "hints.json"}}}
      """;

  @TempDir Path folder;

  private Project built(String initial) {
    Project project =
        Project.in(folder)
            .file("a.png", "a")
            .file("b.png", "b")
            .file("fonts/c.woff2", "c")
            .file(
                "index.js",
                """
                self.later = () => [
                  new URL(/* webpackPreload: true, webpackMedia: "print" */ "./a.png", import.meta.url),
                  new URL("./b.png", import.meta.url),
                  new URL("./fonts/c.woff2", import.meta.url)];
                """)
            .file(
                "page.js",
                """
                globalThis.self = globalThis;
                globalThis.document = {
                  baseURI: "https://site.test/",
                  createElement: () => ({}),
                  head: { appendChild: (link) => console.log(Object.values(link).join(" ")) }};
                require("./dist/runtime.js");
                require("./dist/main.js");
                """)
            .file(
                "server.js",
                "for (const h of require('./dist/hints.json').main) console.log(h.rel, h.href);")
            .config(CONFIG.formatted(initial));
    project.run().expectExit(0);
    return project;
  }

  @Test
  void commentsAndRulesReachThePageAndTheManifest() {
    Project project = built("true");
    assertThat(project.node("page.js").lines())
        .containsExactly(
            "preload image print https://cdn.test/app/a.png",
            "prefetch font anonymous https://cdn.test/app/c.woff2");
    assertThat(project.node("server.js").lines())
        .containsExactly(
            "preconnect https://cdn.test",
            "preload https://cdn.test/app/runtime.js",
            "preload https://cdn.test/app/a.png",
            "prefetch https://cdn.test/app/c.woff2");
  }

  @Test
  void aListReplacesTheHintsForChunks() {
    assertThat(built("[{\"rel\": \"prefetch\", \"chunk\": \"main\"}]").node("server.js"))
        .contains("prefetch https://cdn.test/app/main.js")
        .doesNotContain("runtime.js");
  }

  @Test
  void noneSwitchesAllOff() {
    Project project = built("\"none\"");
    assertThat(project.node("page.js") + project.node("server.js")).isEmpty();
  }

  @Test
  void aWrongCommentIsAWarning() {
    Outcome outcome =
        Modules.in(
                folder,
                """
                --- a.png
                x
                --- index.js
                console.log(new URL(/* webpackPrefetch: 2 */ "./a.png", import.meta.url));
                """)
            .build("development");
    assertThat(outcome.expectExit(0).output()).contains("'webpackPrefetch' must be true");
  }
}
