package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Browser;
import dev.sheaf.testing.Programs;
import dev.sheaf.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GettingStartedTest {
  @Test
  void theManualsFirstCommandsBuildAPageThatRuns(@TempDir Path folder) throws IOException {
    String manual = Files.readString(Programs.repository().resolve("docs/getting-started.md"));
    int start = manual.indexOf("```sh\n") + "```sh\n".length();
    Project project = Project.in(folder);
    for (String line : manual.substring(start, manual.indexOf("```", start)).lines().toList()) {
      String[] words = line.split(" ", -1);
      assertThat(words[0]).isIn("cd", "sheaf");
      if (words[0].equals("cd")) {
        project = Project.in(project.path(words[1]));
      } else {
        project.build(Arrays.copyOfRange(words, 1, words.length));
      }
    }
    String shown =
        Browser.run(
            project.path("dist"),
            "await page.goto(url + '/index.html'); console.log(await page.textContent('#app'));");
    assertThat(shown).isEqualTo("Hello from Sheaf");
  }
}
