package dev.sheaf.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Project;
import dev.sheaf.testing.Running;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.websocket.api.Session;
import org.eclipse.jetty.websocket.server.ServerWebSocketContainer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What must pass through the server unharmed, whatever Jetty's defaults are. */
@Timeout(90)
class DevServerProtocolTest {
  private static final int STREAMS = 70;
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private static final CountDownLatch STREAMS_MAY_END = new CountDownLatch(1);

  private static Project project;
  private static Server backend;
  private static Running server;
  private static String address;

  @BeforeAll
  static void start(@TempDir Path folder) throws Exception {
    backend = new Server();
    ServerConnector connector = new ServerConnector(backend, 1, 1);
    connector.setHost("127.0.0.1");
    connector
        .getConnectionFactory(HttpConnectionFactory.class)
        .getHttpConfiguration()
        .setResponseHeaderSize(1 << 16);
    backend.addConnector(connector);
    backend.setHandler(new Backend(ServerWebSocketContainer.ensure(backend)));
    backend.start();

    project =
        Project.in(folder)
            .file("src/index.js", "")
            .file("public/digits.txt", "0123456789".repeat(500))
            .file("browser", "#!/bin/sh\necho \"$PWD $*\" > opened.new && mv opened.new opened\n")
            .config(
                """
                {"mode": "development", "devServer": {
                  "host": "127.0.0.1",
                  "open": {"target": "start", "app": {"name": "./browser", "arguments": ["--private"]}},
                  "proxy": [{"context": "/api", "target": "http://127.0.0.1:%d", "ws": true, "headers": {"X-User": "guest"}}]}}
                """
                    .formatted(connector.getLocalPort()));
    assertThat(project.path("browser").toFile().setExecutable(true)).isTrue();
    server = project.start("serve");
    server.waitForOutput("Built");
    address = server.output().replaceFirst("(?s).*http://(127\\.0\\.0\\.1:\\d+).*", "$1");
  }

  @AfterAll
  static void stop() throws Exception {
    STREAMS_MAY_END.countDown();
    server.close();
    backend.stop();
  }

  @Test
  void opensTheBrowserInTheProjectWithItsArguments() throws IOException {
    server.waitUntil(() -> project.exists("opened"));
    assertThat(project.read("opened"))
        .isEqualTo(project.root().toRealPath() + " --private http://" + address + "/start\n");
  }

  @Test
  void aRangeIsOfTheFileAndNotOfItsCompressedForm() throws Exception {
    HttpRequest whole = request("/digits.txt", "Accept-Encoding", "gzip").build();
    assertThat(new GZIPInputStream(CLIENT.send(whole, BodyHandlers.ofInputStream()).body()))
        .hasContent(project.read("public/digits.txt"));
    HttpResponse<String> part =
        get("/digits.txt", "Range", "bytes=3-2002", "Accept-Encoding", "gzip");
    assertThat(part.statusCode()).isEqualTo(206);
    assertThat(part.body()).hasSize(2000).startsWith("3456");
    assertThat(get("/digits.txt", "Range", "bytes=9000-").statusCode()).isEqualTo(416);
  }

  @Test
  void aStaticFileIsSentAgainOnlyIfItHasChanged() throws Exception {
    project.file("public/note.txt", "first ".repeat(100));
    String tag =
        get("/note.txt", "Accept-Encoding", "gzip").headers().firstValue("ETag").orElseThrow();
    assertThat(get("/note.txt", "Accept-Encoding", "gzip", "If-None-Match", tag).statusCode())
        .isEqualTo(304);
    project.file("public/note.txt", "second");
    assertThat(get("/note.txt", "If-None-Match", tag).body()).isEqualTo("second");
    Files.write(project.path("public/note.txt"), new byte[0]);
    assertThat(get("/note.txt").body()).isEmpty();
  }

  @Test
  void largeHeadersOfABackendPassAndNoneIsDoubled() throws Exception {
    HttpResponse<String> answer = get("/api/headers");
    assertThat(answer.headers().firstValue("X-Large").orElse("")).hasSize(30_000);
    assertThat(answer.headers().allValues("Date")).hasSize(1);
  }

  @Test
  void aRequestBodyReachesTheBackendAsItWasSent() throws Exception {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(new byte[1000]);
    }
    HttpRequest post =
        request("/api/body", "Content-Encoding", "gzip")
            .POST(HttpRequest.BodyPublishers.ofByteArray(zipped.toByteArray()))
            .build();
    assertThat(CLIENT.send(post, BodyHandlers.ofString()).body())
        .isEqualTo(zipped.size() + " bytes, gzip, of type null");
  }

  @Test
  void manyStreamsFlowAtOnce() throws Exception {
    List<CompletableFuture<HttpResponse<InputStream>>> streams = new ArrayList<>();
    for (int i = 0; i < STREAMS; i++) {
      HttpRequest request = request("/api/stream", "Accept-Encoding", "gzip").build();
      streams.add(CLIENT.sendAsync(request, BodyHandlers.ofInputStream()));
    }
    for (CompletableFuture<HttpResponse<InputStream>> stream : streams) {
      assertThat(stream.get().body().read()).isEqualTo('x');
    }
  }

  @Test
  void aSocketCarriesLargeMessagesAndTheRulesHeaders() {
    String script =
        """
        const socket = new WebSocket('ws://%s/api/socket');
        socket.onopen = () => socket.send('x'.repeat(200000));
        socket.onmessage = ({ data }) => { console.log(data.length, data.slice(0, 6)); process.exit(); };
        socket.onclose = ({ code }) => console.log('closed', code);
        """;
    assertThat(
            project.node(
                "--no-warnings", "--experimental-websocket", "-e", script.formatted(address)))
        .isEqualTo("200005 guestx");
  }

  private static HttpResponse<String> get(String path, String... headers) throws Exception {
    return CLIENT.send(request(path, headers).build(), BodyHandlers.ofString());
  }

  private static HttpRequest.Builder request(String path, String... headers) {
    HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://" + address + path));
    return headers.length == 0 ? request : request.headers(headers);
  }

  private static final class Backend extends Handler.Abstract {
    private final ServerWebSocketContainer sockets;

    Backend(ServerWebSocketContainer sockets) {
      this.sockets = sockets;
      sockets.setMaxTextMessageSize(1 << 20);
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) throws Exception {
      String text = "";
      switch (request.getHttpURI().getPath()) {
        case "/api/socket" -> {
          Echo echo = new Echo(request.getHeaders().get("X-User"));
          return sockets.upgrade((upgrade, answer, done) -> echo, request, response, callback);
        }
        case "/api/headers" -> response.getHeaders().put("X-Large", "x".repeat(30_000));
        case "/api/body" ->
            text =
                "%d bytes, %s, of type %s"
                    .formatted(
                        Content.Source.asByteBuffer(request).remaining(),
                        request.getHeaders().get("Content-Encoding"),
                        request.getHeaders().get("Content-Type"));
        default -> {
          response.getHeaders().put("Content-Type", "text/plain");
          Content.Sink.write(response, false, UTF_8.encode("x".repeat(100)));
          STREAMS_MAY_END.await();
        }
      }
      response.write(true, UTF_8.encode(text), callback);
      return true;
    }
  }

  /** Jetty needs the class to be public. */
  public static final class Echo extends Session.Listener.AbstractAutoDemanding {
    private final String prefix;

    Echo(String prefix) {
      this.prefix = prefix;
    }

    @Override
    public void onWebSocketText(String text) {
      getSession().sendText(prefix + text, org.eclipse.jetty.websocket.api.Callback.NOOP);
    }
  }
}
