package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Outcome;
import dev.sheaf.testing.Programs;
import dev.sheaf.testing.Project;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds on two nodes behind a real {@code sshd} on loopback. */
class DistributeTest {
  private static final String CONFIGS =
      """
      module.exports = ["a", "b", "c", "d"].map((name) => ({
        name, mode: "production", devtool: "source-map", output: { filename: name + ".js" },
        plugins: [new (require("webpack").DefinePlugin)({ NAME: JSON.stringify(name) })],
      }));
      """;

  private Project machine;
  private Project project;
  private Process sshd;
  private int port;

  @BeforeEach
  void startServer(@TempDir Path folder) throws IOException {
    Programs.require("parallel");
    Programs.require("rsync");
    machine = Project.in(folder);
    project =
        Project.in(folder.resolve("project"))
            .file("webpack.config.js", CONFIGS)
            .file("src/index.js", "console.log(NAME);");
    for (String key : List.of("host", "user")) {
      Programs.run(
              folder,
              List.of(Programs.require("ssh-keygen"), "-q", "-t", "ed25519", "-N", "", "-f", key))
          .expectExit(0);
    }
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    machine.file("known_hosts", "[127.0.0.1]:" + port + " " + machine.read("host.pub"));
    machine.file(
        "sshd_config",
        """
        ListenAddress 127.0.0.1:%d
        HostKey %s/host
        AuthorizedKeysFile %2$s/user.pub
        PasswordAuthentication no
        StrictModes no
        PidFile none
        """
            .formatted(port, machine.root()));
    sshd =
        new ProcessBuilder(
                Programs.require("sshd"), "-D", "-e", "-f", machine.path("sshd_config").toString())
            .start();
    assertThat(sshd.errorReader().readLine()).contains("Server listening");
    program(
        "sheaf",
        "exec '%s/bin/java' -cp '%s' dev.sheaf.cli.Main \"$@\""
            .formatted(System.getProperty("java.home"), System.getProperty("java.class.path")));
  }

  @AfterEach
  void stopServer() {
    if (sshd != null) {
      sshd.destroy();
    }
  }

  @Test
  void twoNodesWithOneKilledMidwayGiveTheBytesOfOneMachine() throws IOException {
    project.build("--output-path", "alone");
    // It builds, and then its connection dies before the results can be fetched.
    program("dying", "'" + machine.path("sheaf") + "' \"$@\"; kill -9 $PPID; exit 255");
    Outcome outcome =
        distribute(node("it's $one", "dying", "known_hosts"), node("two", "sheaf", "known_hosts"));
    assertThat(outcome.expectExit(0).output()).contains("it's $one is lost", "Built 4 configs");
    assertThat(contents("dist")).isEqualTo(contents("alone")).hasSize(8);
    assertThat(project.node("dist/c.js")).isEqualTo("c");
  }

  @Test
  void aHostWhoseKeyIsUnknownIsNamedAndNotUsed() {
    Outcome outcome = distribute(node("one", "sheaf", "no_hosts"));
    assertThat(outcome.expectExit(1).output())
        .contains("127.0.0.1:" + machine.path("one"), "No node is left");
    assertThat(machine.exists("one")).isFalse();
  }

  @Test
  void aFolderOfOtherThingsIsLeftAlone() {
    machine.file("one/diary.txt", "mine");
    assertThat(distribute(node("one", "sheaf", "known_hosts")).expectExit(1).output())
        .contains("did not put there");
    assertThat(machine.files("one")).containsExactly("diary.txt");
  }

  @Test
  void aFaultOfParallelItselfIsNotBlamedOnTheNodes() throws IOException {
    program("bin/parallel", "echo no room for buffers; exit 255");
    project.variable("PATH", machine.path("bin") + ":" + System.getenv("PATH"));
    assertThat(distribute(node("one", "sheaf", "known_hosts")).expectExit(1).output())
        .contains("no room for buffers", "'parallel' itself failed, with exit code 255")
        .doesNotContain("is lost");
  }

  private void program(String name, String body) throws IOException {
    machine.file(name, "#!/bin/sh\n" + body + "\n");
    Files.setPosixFilePermissions(machine.path(name), PosixFilePermissions.fromString("rwx------"));
  }

  private String node(String folder, String command, String knownHosts) {
    return """
        { nodeType: "ssh", host: "127.0.0.1", port: %d, weight: 1, workingDir: "%s",
          command: "%s", knownHosts: "%s", privateKey: "%s" }"""
        .formatted(
            port,
            machine.path(folder),
            machine.path(command),
            machine.path(knownHosts),
            machine.path("user"));
  }

  private Outcome distribute(String... nodes) {
    project.file(
        "dist.webpack.config.js", "module.exports = { nodes: [" + String.join(",", nodes) + "] };");
    return project.run("distribute");
  }

  private Map<String, String> contents(String folder) {
    Map<String, String> files = new TreeMap<>();
    project.files(folder).forEach(name -> files.put(name, project.read(folder + "/" + name)));
    return files;
  }
}
