package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Browser;
import dev.sheaf.testing.Project;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Builds the examples that are web pages, and visits them. */
class WebExamplesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"development", "production"})
  void theReactAppLoadsItsPanelOnAClick(String mode) {
    Project project =
        Project.example("react-app", folder).install("react@19.3.1", "react-dom@19.3.1");
    project.build("--mode", mode);

    String seen =
        Browser.run(
            project.path("dist"),
            """
            await page.goto(url + "/index.html");
            await page.click("button");
            const style = (selector, name) => page.locator(selector).evaluate((node, name) => getComputedStyle(node)[name], name);
            console.log(await page.textContent("p"), await style("p", "borderTop"), await style("button", "borderRadius"));
            """);

    assertThat(seen).isEqualTo("Clicks so far: 1 1px solid rgb(0, 100, 60) 6px");
  }

  @Test
  void eachPageOfTheSiteGetsItsOwnFilesWithoutNode() {
    Project project = Project.example("multi-page", folder).withoutNode();
    project.build();

    String seen =
        Browser.run(
            project.path("dist"),
            """
            for (const file of ["/index.html", "/hours/index.html"]) {
              await page.goto(url + file);
              console.log(await page.evaluate(async () => {
                const heading = getComputedStyle(document.querySelector("h1"));
                const picture = await fetch(heading.backgroundImage.slice(5, -2));
                const main = document.querySelector("main");
                return [document.title, main.textContent, heading.paddingLeft, getComputedStyle(main).paddingLeft, picture.status].join("|");
              }));
            }
            """);

    assertThat(seen.lines())
        .containsExactly(
            "Town bakery|Fresh bread every morning.|48px|0px|200",
            "Opening hours|Monday to Saturday, 7 to 14.|48px|16px|200");
    assertThat(project.read("dist/robots.txt")).startsWith("User-agent");
  }
}
