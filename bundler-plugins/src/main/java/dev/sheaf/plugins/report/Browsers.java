package dev.sheaf.plugins.report;

import dev.sheaf.api.Value;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Opens a page in the user's browser. */
public final class Browsers {
  private Browsers() {}

  /** Opens the pages that an option like {@code devServer.open} names, relative to an address. */
  public static void open(Value option, String serverUrl, Consumer<String> log) {
    for (Value item : option.items()) {
      Value app = item.get("app");
      for (String page :
          item.isTruthy()
              ? item.get("target").or(item instanceof Value.Str ? item : Value.of("")).strings()
              : List.<String>of()) {
        launch(
            page.contains("://") ? page : serverUrl + page.replaceFirst("^/", ""),
            app.get("name").or(app).stringOrNull(),
            log);
      }
    }
  }

  private static void launch(String url, @Nullable String app, Consumer<String> log) {
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    List<String> command = List.of(app == null ? "xdg-open" : app, url);
    if (system.contains("mac")) {
      command = app == null ? List.of("open", url) : List.of("open", "-a", app, url);
    } else if (system.contains("windows") && app == null) {
      command = List.of("rundll32", "url.dll,FileProtocolHandler", url);
    }
    try {
      new ProcessBuilder(command)
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .redirectErrorStream(true)
          .start();
    } catch (IOException failure) {
      log.accept("Could not start a browser; open " + url + " yourself.");
    }
  }
}
