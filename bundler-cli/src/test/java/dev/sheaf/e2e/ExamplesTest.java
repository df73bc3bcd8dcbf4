package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Browser;
import dev.sheaf.testing.Programs;
import dev.sheaf.testing.Project;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExamplesTest {
  @TempDir Path folder;

  @Test
  void helloLoadsItsLazyChunkInChromium() {
    Project project = Project.example("hello", folder).withoutNode();
    project.build();
    assertThat(project.files("dist")).anyMatch(name -> name.matches("chart\\.[0-9a-f]{8}\\.js"));
    String script =
        """
        const scripts = [];
        page.on("request", (request) => request.url().endsWith(".js") && scripts.push(request));
        await page.goto(url);
        console.log(await page.textContent("h1"), scripts.length);
        await page.click("button");
        console.log(await page.textContent("li"), scripts.length);
        console.log(await page.$eval("li", (bar) => getComputedStyle(bar).backgroundColor));
        """;
    assertThat(Browser.run(project.path("dist"), script))
        .isEqualTo("800 sheaves this year 1\nWheat: 410 2\nrgb(240, 213, 140)");
  }

  @Test
  void theJavaScriptPluginListsTheFinalFiles() {
    Project project = Project.example("js-plugin", folder).withoutNode();
    project.build();
    assertThat(project.node("dist/main.js")).isEqualTo("Hello, plugins");
    String check =
        "Object.entries(require('./dist/files.json'))"
            + ".map(([name, size]) => fs.statSync('dist/' + name).size === size).join()";
    assertThat(project.node("-p", check)).isEqualTo("true,true");
  }

  @Test
  void theJavaPluginIsFoundOnThePluginPath() {
    Project project = Project.example("java-plugin", folder);
    String source = project.path("plugin/ChecksumsPlugin.java").toString();
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source))
        .isZero();
    project.build();
    assertThat(project.node("dist/main.js")).isEqualTo("Hello from a checked bundle");
    List<String> check = List.of(Programs.require("sha256sum"), "--check", "SHA256SUMS");
    assertThat(Programs.run(project.path("dist"), check).expectExit(0).out())
        .isEqualTo("main.js: OK\n");
  }
}
