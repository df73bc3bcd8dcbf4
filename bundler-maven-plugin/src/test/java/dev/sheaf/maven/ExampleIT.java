package dev.sheaf.maven;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Browser;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Runs what the invoker built from {@code examples/maven-react}. */
class ExampleIT {
  @Test
  void theReactAppWorks() {
    Path site = Path.of("target/examples/maven-react/target/classes/static");
    String script =
        """
        await page.goto(url);
        await page.click("button");
        console.log(await page.textContent("button"));
        """;
    assertThat(Browser.run(site, script)).isEqualTo("Sheaves: 1");
  }
}
