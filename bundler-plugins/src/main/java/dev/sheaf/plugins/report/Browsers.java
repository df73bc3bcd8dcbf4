package dev.sheaf.plugins.report;

import dev.sheaf.api.Environment;
import dev.sheaf.api.Value;
import dev.sheaf.script.node.NodeProgram;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** Opens a page in the user's browser. */
public final class Browsers {
  private Browsers() {}

  /** Opens the pages that an option like {@code devServer.open} names, relative to an address. */
  public static void open(
      Value option, String serverUrl, Environment environment, Consumer<String> log) {
    for (Value item : option.items()) {
      if (!item.isTruthy()) {
        continue;
      }
      Value pages = item instanceof Value.Str ? item : item.get("target").or(Value.of(""));
      for (String page : pages.strings()) {
        String path = page.equals("<url>") ? "" : page.replaceFirst("^/", "");
        String url = page.contains("://") ? page : serverUrl + path;
        try {
          launch(commandFor(url, item.get("app")), environment);
        } catch (IOException failure) {
          log.accept("Could not start a browser; open " + url + " yourself.");
        }
      }
    }
  }

  private static List<String> commandFor(String url, Value app) {
    String name = app.get("name").or(app).stringOrNull();
    List<String> arguments = app.get("arguments").strings();
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    List<String> command = new ArrayList<>();
    if (system.contains("mac")) {
      command.addAll(name == null ? List.of("open", url) : List.of("open", "-a", name, url));
      command.addAll(arguments.isEmpty() ? List.of() : List.of("--args"));
      command.addAll(arguments);
    } else if (system.contains("windows") && name == null) {
      command.addAll(List.of("rundll32", "url.dll,FileProtocolHandler", url));
    } else {
      command.add(name == null ? "xdg-open" : name);
      command.addAll(arguments);
      command.add(url);
    }
    return command;
  }

  /** The browser is the user's, and outlives us. It gets the command's folder and variables. */
  private static void launch(List<String> command, Environment environment) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command);
    Path program = NodeProgram.find(command.get(0), environment);
    if (program != null && !command.get(0).contains("/")) {
      builder.command().set(0, program.toString());
    }
    builder.directory(environment.directory().toFile());
    builder.environment().clear();
    builder.environment().putAll(environment.variables());
    builder.redirectOutput(ProcessBuilder.Redirect.DISCARD).redirectErrorStream(true).start();
  }
}
