package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.sheaf.testing.Browser;
import dev.sheaf.testing.Project;
import dev.sheaf.testing.Running;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DevServerTest {
  private Project project;

  @BeforeEach
  void writeProject(@TempDir Path folder) {
    project =
        Project.in(folder)
            .file(
                "public/index.html", "<!doctype html><body><p></p><script src='/main.js'></script>")
            .file("secret.txt", "private")
            .file("src/text.js", "export default 'first';")
            .file(
                "src/index.js",
                """
            import text from './text.js';
            const show = () => { document.querySelector('p').textContent = text; };
            show();
            import.meta.webpackHot.accept('./text.js', show);
            """);
  }

  @Test
  void anEditReachesThePageWithoutAReloadAndAnErrorShowsAnOverlay() throws IOException {
    int port = freePort();
    try (Running server = serve(port)) {
      String seen =
          Browser.run(
              project.root(),
              """
          await page.goto('http://127.0.0.1:%d/');
          await page.evaluate(() => { window.kept = 'kept'; });
          fs.writeFileSync('src/text.js', "export default 'second';");
          await page.getByText('second').waitFor();
          console.log(await page.evaluate(() => window.kept));
          fs.writeFileSync('src/text.js', "export default ;");
          await page.getByText('src/text.js:1').waitFor();
          fs.writeFileSync('src/text.js', "export default 'third';");
          await page.getByText('third').waitFor();
          console.log(await page.locator('#sheaf-overlay').count());
          """
                  .formatted(port));
      assertThat(seen).as(server.output()).isEqualTo("kept\n0");
      assertThat(project.exists("dist")).isFalse();
    }
  }

  @Test
  void aReactHotLoaderProjectKeepsItsStateThroughFastRefresh() throws IOException {
    project
        .install(
            "react@19.2.8", "react-dom@19.2.8", "react-refresh@0.17.0", "react-hot-loader@4.13.1")
        .file(
            ".babelrc",
            "{\"presets\": [\"@babel/preset-react\"], \"plugins\": [\"react-hot-loader/babel\"], \"targets\": \"chrome 120\"}")
        .config(
            """
            { "entry": ["react-hot-loader/patch", "./src/index.js"],
              "module": { "rules": [{ "test": "src/.*js$", "exclude": {"regex": "node_modules"}, "loader": "babel-loader" }] } }
            """)
        .file(
            "src/index.js",
            """
            import React from 'react';
            import { createRoot } from 'react-dom/client';
            import App from './App.js';
            createRoot(document.querySelector('p')).render(<App />);
            """)
        .file(
            "src/App.js",
            """
            import React from 'react';
            import { hot } from 'react-hot-loader/root';
            function App() {
              const [count, setCount] = React.useState(0);
              return <button onClick={() => setCount(count + 1)}>before {count}</button>;
            }
            export default hot(App);
            """);
    int port = freePort();
    try (Running server = serve(port)) {
      String script =
          """
          await page.goto('http://127.0.0.1:%d/');
          await page.click('button');
          fs.writeFileSync('src/App.js', fs.readFileSync('src/App.js', 'utf8').replace('before', 'after'));
          console.log(await page.getByText('after').textContent());
          """;
      assertThat(Browser.run(project.root(), script.formatted(port))).isEqualTo("after 1");
      assertThat(server.output()).doesNotContain("slow path");
    }
  }

  @Test
  void servesOnlyItsOwnFilesToItsOwnNames() throws IOException {
    int port = freePort();
    try (Running server = serve(port, "--history-api-fallback")) {
      assertThat(get(port, "/main.js", "Host: localhost"))
          .as(server.output())
          .contains("200 OK", "text/javascript", "first");
      assertThat(get(port, "/orders/7", "Host: localhost\r\nAccept: text/html")).contains("<p>");
      assertThat(get(port, "/main.js", "Host: localhost.other.test"))
          .contains("403")
          .doesNotContain("first");
      assertThat(
              get(
                  port,
                  "/ws",
                  "Host: localhost\r\nUpgrade: websocket\r\nOrigin: http://other.test"))
          .contains("403");
      for (String path :
          List.of(
              "/secret.txt",
              "/../secret.txt",
              "/%2e%2e/secret.txt",
              "/..%2fsecret.txt",
              "/" + project.path("secret.txt"))) {
        assertThat(get(port, path, "Host: localhost"))
            .as(path)
            .startsWith("HTTP/1.1 4")
            .doesNotContain("private");
      }
      assertThat(
              project.run("serve", "--host", "127.0.0.1", "--port", "" + port).expectExit(2).err())
          .contains("Port " + port + " is already in use");
    }
  }

  @Test
  void proxiesAndRunsMiddlewares() throws IOException {
    HttpServer backend =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    backend.createContext(
        "/",
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          exchange
              .getResponseBody()
              .write(
                  ("backend saw "
                          + exchange.getRequestURI()
                          + " from "
                          + exchange.getRequestHeaders().getFirst("x-user"))
                      .getBytes(StandardCharsets.UTF_8));
          exchange.close();
        });
    backend.start();
    project.file(
        "webpack.config.js",
        """
        module.exports = { devServer: {
          proxy: { '/api': {
            target: 'http://127.0.0.1:%d',
            pathRewrite: { '^/api': '/v2' },
            onProxyReq: (outgoing) => outgoing.setHeader('X-User', 'guest'),
            on: {
              proxyRes: (answer) => { answer.headers['x-status'] = answer.statusCode; },
              error: (error, request, response) => response.end('down: ' + request.url),
            },
          } },
          setupMiddlewares(middlewares, { app }) {
            app.get('/user/:id', (request, response) => response.status(201).json([request.params.id, request.query.tab]));
            return middlewares;
          },
        } };
        """
            .formatted(backend.getAddress().getPort()));
    int port = freePort();
    try (Running server = serve(port)) {
      assertThat(get(port, "/api/a%2Fb?c=1", "Host: localhost"))
          .as(server.output())
          .contains("backend saw /v2/a%2Fb?c=1 from guest", "x-status: 200");
      backend.stop(0);
      assertThat(get(port, "/api/a", "Host: localhost")).contains("502", "down: /api/a");
      assertThat(get(port, "/user/7?tab=x", "Host: localhost")).contains("201", "[\"7\",\"x\"]");
    } finally {
      backend.stop(0);
    }
  }

  @Test
  void proxiesWebSockets() throws IOException {
    int backendPort = freePort();
    Project front =
        Project.in(project.path("front"))
            .file("src/index.js", "")
            .config(
                "{\"devServer\": {\"proxy\": [{\"context\": \"/feed\", \"target\": \"ws://127.0.0.1:"
                    + backendPort
                    + "\", \"ws\": true, \"pathRewrite\": {\"feed\": \"ws\"}}]}}");
    try (Running backend = serve(backendPort);
        Running proxy = front.start("serve", "--host", "127.0.0.1")) {
      proxy.waitForOutput("Built");
      String address = proxy.output().replaceFirst("(?s).*http://(127\\.0\\.0\\.1:\\d+).*", "$1");
      String first =
          project.node(
              "--no-warnings",
              "--experimental-websocket",
              "-e",
              "new WebSocket('ws://"
                  + address
                  + "/feed').onmessage = (event) => { console.log(event.data); process.exit(); }");
      assertThat(first).as(backend.output()).contains("\"hot\"");
    }
  }

  private Running serve(int port, String... more) {
    List<String> arguments =
        new ArrayList<>(
            List.of("serve", "--mode", "development", "--host", "127.0.0.1", "--port", "" + port));
    arguments.addAll(List.of(more));
    Running server = project.start(arguments.toArray(new String[0]));
    server.waitForOutput("Built");
    return server;
  }

  /** Sends the path and headers as they are, which an HTTP client would not. */
  private static String get(int port, String path, String headers) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket
          .getOutputStream()
          .write(
              ("GET " + path + " HTTP/1.0\r\n" + headers + "\r\n\r\n")
                  .getBytes(StandardCharsets.UTF_8));
      return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }
}
