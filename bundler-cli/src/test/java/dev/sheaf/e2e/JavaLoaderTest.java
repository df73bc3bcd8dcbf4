package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.api.Loader;
import dev.sheaf.testing.Project;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A user's loader in Java, compiled into a jar of its own. */
class JavaLoaderTest {
  private static void run(String tool, String... arguments) {
    assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }

  @Test
  void isFoundOnThePluginPathAndMixesWithOtherLoaders(@TempDir Path folder)
      throws URISyntaxException {
    Project project =
        Project.in(folder)
            .withoutNode()
            .file(
                "Shout.java",
                """
                import dev.sheaf.api.*;
                import java.util.Locale;

                public class Shout implements Loader {
                  public String name() {
                    return "shout-loader";
                  }

                  public Content load(Content input, LoaderContext context) {
                    String end = context.options().get("end").string("!");
                    return Content.of(input.text().toUpperCase(Locale.ROOT) + end);
                  }
                }
                """)
            .file("classes/META-INF/services/dev.sheaf.api.Loader", "Shout")
            .file("greet.js", "module.exports = (name) => `hello ${name}`")
            .file("src/name.txt", "ann")
            .file("src/index.js", "import text from './name.txt'; console.log(text)")
            .config(
                """
                { "mode": "none", "target": "node", "cache": { "type": "filesystem" }, "module": { "rules": [{
                  "test": "txt$", "type": "asset/source",
                  "use": [{ "loader": "shout-loader", "options": { "end": "?" } }, "./greet.js"]
                }] } }
                """);
    makeJar(project);

    assertThat(project.run().expectExit(1).output()).contains("shout-loader");
    project.build("--plugin-path", "shout.jar");
    assertThat(project.node("dist/main.js")).isEqualTo("HELLO ANN?");

    // The persistent cache keeps nothing that a jar's code has made.
    makeJar(project.file("Shout.java", project.read("Shout.java").replace("Upper", "Lower")));
    project.build("--plugin-path", "shout.jar");
    assertThat(project.node("dist/main.js")).isEqualTo("hello ann?");
  }

  private static void makeJar(Project project) throws URISyntaxException {
    Path api = Path.of(Loader.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    String classes = project.path("classes").toString();
    run("javac", "-cp", api.toString(), "-d", classes, project.path("Shout.java").toString());
    run("jar", "cf", project.path("shout.jar").toString(), "-C", classes, ".");
  }
}
