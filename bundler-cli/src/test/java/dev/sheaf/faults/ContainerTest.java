package dev.sheaf.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Outcome;
import dev.sheaf.testing.Programs;
import dev.sheaf.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The heap that the launcher asks for, seen by a Java that only prints its arguments. */
class ContainerTest {
  private Project machine;

  @BeforeEach
  void install(@TempDir Path folder) throws IOException {
    // The copy reads its container's limit from a folder of the test's.
    String launcher =
        Files.readString(Programs.repository().resolve("sheaf"))
            .replace("/sys/fs/cgroup", "cgroup");
    machine =
        Project.in(folder)
            .file("sheaf", launcher)
            .file("jdk/release", "JAVA_VERSION=\"25\"\n")
            .file("jdk/bin/java", "#!/bin/sh\necho \"$@\"\n");
    assertThat(machine.path("jdk/bin/java").toFile().setExecutable(true)).isTrue();
  }

  private String javaArguments(String ownOptions) {
    Map<String, String> variables =
        Map.of(
            "SHEAF_JAVA_HOME",
            machine.path("jdk").toString(),
            "SHEAF_JAVA_OPTS",
            ownOptions,
            "JAVA_TOOL_OPTIONS",
            "",
            "JDK_JAVA_OPTIONS",
            "");
    Outcome outcome = Programs.run(machine.root(), List.of("sh", "./sheaf"), variables);
    assertThat(outcome.err()).isEmpty();
    return outcome.expectExit(0).out();
  }

  @ParameterizedTest
  @CsvSource({
    "memory.max, 268435456, 50",
    "memory/memory.limit_in_bytes, 268435456, 50",
    "memory.max, 2147483648, 70",
    "memory.max, max, 70",
    "memory/memory.limit_in_bytes, 9223372036854771712, 70"
  })
  void aSmallContainerKeepsRoomBesideTheHeap(String file, String limit, int percent) {
    machine.file("cgroup/" + file, limit + "\n");
    String arguments = javaArguments("");
    String last = arguments.substring(arguments.lastIndexOf("MaxRAMPercentage"));
    assertThat(last).startsWith("MaxRAMPercentage=" + percent);
    assertThat(arguments.contains("-Xms")).isEqualTo(percent == 70);
  }

  @Test
  void aHeapOfTheUsersChoiceMeetsNoLargerMinimum() {
    assertThat(javaArguments("-Xmx64m")).contains("-Xmx64m").doesNotContain("-Xms", "NewSize");
  }
}
