package dev.sheaf.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Outcome;
import dev.sheaf.testing.Project;
import dev.sheaf.testing.Running;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnalyzerServerTest {
  private static final String CONFIG =
      """
      const { BundleAnalyzerPlugin } = require('webpack-bundle-analyzer');
      module.exports = {
        plugins: [new BundleAnalyzerPlugin({ analyzerPort: 'auto', analyzerUrl: URL_OPTION })],
      };
      """;

  @TempDir Path folder;

  @Test
  void servesTheReportAtTheAddressThatAnalyzerUrlGives() throws IOException {
    Project project = withUrl("at => `http://${at.listenHost}:${at.boundAddress.port}/mine`");
    try (Running analyzer = project.start("build")) {
      analyzer.waitForOutput("until you press Ctrl-C");
      Matcher address = Pattern.compile("http://\\S+/mine").matcher(analyzer.output());
      assertThat(address.find()).as(analyzer.output()).isTrue();
      try (InputStream page = URI.create(address.group()).toURL().openStream()) {
        assertThat(new String(page.readAllBytes(), UTF_8)).contains("main.js");
      }
    }
  }

  @Test
  void refusesAnAnalyzerUrlThatIsNoFunction() {
    Outcome outcome = withUrl("'/mine'").run("build");
    outcome.expectExit(2);
    assertThat(outcome.err()).contains("needs a function as its analyzerUrl");
  }

  private Project withUrl(String option) {
    return Project.in(folder)
        .file("src/index.js", "console.log('hello');")
        .file("webpack.config.js", CONFIG.replace("URL_OPTION", option));
  }
}
