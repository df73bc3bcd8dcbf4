package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Outcome;
import dev.sheaf.testing.Project;
import java.nio.file.Path;

/** A few modules for Node, starting at {@code index.js}, to be built in either mode and run. */
final class Modules {
  private final Project project;
  private String options = "";

  private Modules(Project project) {
    this.project = project;
  }

  /** Takes the files as one text, in which a line such as {@code --- a.js} starts each. */
  static Modules in(Path folder, String files) {
    Project project = Project.in(folder);
    for (String file : ("\n" + files).split("\n--- ", -1)) {
      int nameEnd = file.indexOf('\n');
      if (nameEnd > 0) {
        project.file(file.substring(0, nameEnd), file.substring(nameEnd + 1) + "\n");
      }
    }
    return new Modules(project);
  }

  /** Adds entries to the JSON config. */
  Modules with(String entries) {
    options = ", " + entries;
    return this;
  }

  Outcome build(String mode) {
    String config =
        """
        {"entry": "./index.js", "target": "node", "devtool": false, "output": {"clean": true},
         "mode": "%s"%s}
        """;
    return project.config(config.formatted(mode, options)).run();
  }

  /** Requires that both modes print these lines. Production's output is left in place. */
  Modules prints(String... lines) {
    return printsIn("development", lines).printsIn("production", lines);
  }

  Modules printsIn(String mode, String... lines) {
    build(mode).expectExit(0);
    assertThat(project.node("dist/main.js")).as(mode).isEqualTo(String.join("\n", lines));
    return this;
  }

  /** The text of all output files. */
  String output() {
    StringBuilder text = new StringBuilder();
    for (String file : project.files("dist")) {
      text.append(project.read("dist/" + file));
    }
    return text.toString();
  }

  Project project() {
    return project;
  }
}
