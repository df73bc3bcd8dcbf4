package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Programs;
import dev.sheaf.testing.Project;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RemoteCacheTest {
  private static final String WARNING = "The remote cache";
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  @TempDir Path folder;

  /** A checkout with an empty local cache of its own. */
  private Project checkout(String name, int port) {
    return PersistentCacheTest.project(folder.resolve(name).resolve("project"))
        .variable("SHEAF_REMOTE_CACHE", "http://127.0.0.1:" + port + "/cache")
        .variable("SHEAF_REMOTE_CACHE_TOKEN", "secret");
  }

  @Test
  void checkoutsShareEntriesThroughNginx() throws Exception {
    int port = freePort();
    Project server = Project.in(folder.resolve("server"));
    Process nginx = startNginx(server, port);
    try {
      Project reader = checkout("reader", port).variable("SHEAF_REMOTE_CACHE_READONLY", "1");
      assertThat(reader.build().output()).contains("ran for a").doesNotContain(WARNING);
      assertThat(server.exists("cache")).isFalse();

      Project first = checkout("first", port);
      assertThat(first.build().output()).contains("ran for a").doesNotContain(WARNING);
      Project second = checkout("second", port);
      assertThat(second.build().output()).contains("mind a").doesNotContain("ran for", WARNING);
      assertThat(second.files("dist")).containsExactly("a.txt", "b.txt", "main.js");
      assertThat(second.read("dist/main.js")).isEqualTo(first.read("dist/main.js"));

      assertBuildsAlone(checkout("stranger", port).variable("SHEAF_REMOTE_CACHE_TOKEN", "wrong"));
      for (String entry : server.files("cache")) {
        server.file("cache/" + entry, "<html>This is a page, and it is not an entry.</html>");
      }
      assertBuildsAlone(checkout("misled", port));
    } finally {
      nginx.destroy();
      nginx.waitFor();
    }
  }

  @Test
  void aServerThatIsDownCostsOneWarning() throws IOException {
    assertBuildsAlone(checkout("alone", freePort()));
  }

  @Test
  void aServerThatNeverAnswersCostsOneWarning() throws IOException {
    try (ServerSocket silent = new ServerSocket(0, 50, LOOPBACK)) {
      assertBuildsAlone(checkout("waiting", silent.getLocalPort()));
    }
  }

  private static void assertBuildsAlone(Project project) {
    assertThat(project.build().output()).containsOnlyOnce(WARNING).contains("ran for a");
    assertThat(project.node("dist/main.js")).isEqualTo("a1! b!");
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, LOOPBACK)) {
      return socket.getLocalPort();
    }
  }

  private static Process startNginx(Project server, int port) throws Exception {
    String nginx = Programs.require("nginx");
    server.file(
        "nginx.conf",
        """
        daemon off; master_process off; pid nginx.pid; error_log stderr;
        events {}
        http {
          access_log off;
          client_body_temp_path temp; proxy_temp_path temp; fastcgi_temp_path temp;
          uwsgi_temp_path temp; scgi_temp_path temp;
          server {
            listen 127.0.0.1:PORT;
            root .;
            if ($http_authorization != "Bearer secret") { return 403; }
            dav_methods PUT;
            create_full_put_path on;
          }
        }
        """
            .replace("PORT", Integer.toString(port)));
    Process process =
        new ProcessBuilder(nginx, "-p", server.root().toString(), "-c", "nginx.conf")
            .redirectErrorStream(true)
            .redirectOutput(server.path("log").toFile())
            .start();
    while (process.isAlive()) {
      try {
        new Socket(LOOPBACK, port).close();
        return process;
      } catch (IOException notYet) {
        Thread.sleep(20);
      }
    }
    throw new AssertionError(server.read("log"));
  }
}
