package dev.sheaf.faults;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Forked;
import dev.sheaf.testing.Programs;
import dev.sheaf.testing.Project;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A project with every kind of file gives the same bytes however and wherever it was saved. */
class SavedFilesTest {
  private static final String MARK = "\uFEFF";

  enum Form {
    CLEAN(text -> text.getBytes(UTF_8)),
    WINDOWS(text -> (MARK + text.replace("\n", "\r\n")).getBytes(UTF_8)),
    NO_LAST_NEWLINE(text -> text.stripTrailing().getBytes(UTF_8)),
    UTF_16_LITTLE(text -> (MARK + text.replace("\n", "\r\n")).getBytes(UTF_16LE)),
    UTF_16_BIG(text -> (MARK + text).getBytes(UTF_16BE));

    @SuppressWarnings("ImmutableEnumChecker")
    private final Function<String, byte[]> save;

    Form(Function<String, byte[]> save) {
      this.save = save;
    }
  }

  private static final Map<String, String> FILES = new LinkedHashMap<>();
  private static Map<String, String> expected;

  @TempDir Path folder;

  @BeforeAll
  static void buildTheCleanProject(@TempDir Path clean) throws IOException {
    Programs.node();
    try (InputStream in = SavedFilesTest.class.getResourceAsStream("every-kind-of-file.txt")) {
      for (String section : new String(in.readAllBytes(), UTF_8).split("(?m)^--- ", -1)) {
        int nameEnd = section.indexOf('\n');
        if (nameEnd > 0) {
          FILES.put(section.substring(0, nameEnd), section.substring(nameEnd + 1));
        }
      }
    }
    Project project = saved(clean, Form.CLEAN);
    project.build("--js-engine", "node");
    assertThat(project.node("dist/main.js"))
        .isEqualTo("größe é LOUD 1,2 first|second size 2 main aliased a,b pedal lazy");
    expected = project.snapshot("dist");
    assertThat(expected.get("main.css")).contains("→", ".sass", ".partial", ".less", ".mixed");
    assertThat(expected.get("main.js")).doesNotContain("=>");
    assertThat(expected.get("index.html")).contains("<title>Café</title>");
  }

  private static Project saved(Path where, Form form) {
    Project project = Project.in(where).install("less@4.9.1", "postcss@8.5.34");
    boolean wide = form == Form.UTF_16_LITTLE || form == Form.UTF_16_BIG;
    FILES.forEach(
        (name, text) -> {
          // Node and Dart Sass read these themselves. A test below has what they say to UTF-16.
          boolean foreign = name.equals("package.json") || name.endsWith("_partial.scss");
          project.file(name, (wide && foreign ? Form.CLEAN : form).save.apply(text));
        });
    return project;
  }

  @ParameterizedTest
  @CsvSource({
    "WINDOWS, node",
    "WINDOWS, graal",
    "NO_LAST_NEWLINE, node",
    "UTF_16_LITTLE, node",
    "UTF_16_BIG, graal"
  })
  void howFilesWereSavedDoesNotShow(Form form, String engine) {
    Project project = saved(folder, form);
    project.build("--js-engine", engine);
    assertSameOutput(project);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "My Projects (old) [1] 100%25 & $HOME's|node",
        "C# tools/Bu\u0308ro/проект|node",
        "urgent!|node",
        "what?|node",
        "a #1? 50%! \u00e9|graal"
      })
  void theFoldersNameDoesNotShow(String name, String engine) {
    Project project = saved(folder.resolve(name), Form.CLEAN);
    project.build("--js-engine", engine);
    assertSameOutput(project);
  }

  @Test
  void theLocaleDoesNotShow() {
    Project project = saved(folder, Form.CLEAN);
    String turkish = "-Duser.language=tr -Duser.country=TR -Dfile.encoding=ISO-8859-9";
    Forked.run(project, "exec \"$1\" " + turkish + " \"${@:2}\"").expectExit(0);
    assertSameOutput(project);
  }

  private static void assertSameOutput(Project project) {
    Map<String, String> found = project.snapshot("dist");
    assertThat(found.keySet()).isEqualTo(expected.keySet());
    found.forEach((name, text) -> assertThat(text).as(name).isEqualTo(expected.get(name)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"node", "graal"})
  void anEsModuleConfigMayBeUtf16(String engine) {
    String config = "export default { output: { filename: () => 'é.js' } };";
    Project project =
        Project.in(folder)
            .file("src/index.js", "")
            .file("webpack.config.mjs", Form.UTF_16_LITTLE.save.apply(config));
    project.build("--js-engine", engine);
    assertThat(project.files("dist")).containsExactly("é.js");
  }

  @Test
  void whereUtf16CannotWorkTheErrorSaysSo() {
    String partial = "src/_partial.scss";
    Project project =
        saved(folder, Form.CLEAN).file(partial, Form.UTF_16_LITTLE.save.apply(FILES.get(partial)));
    assertThat(project.run("--js-engine", "node").expectExit(1).output())
        .contains(partial, "UTF-16");
  }
}
