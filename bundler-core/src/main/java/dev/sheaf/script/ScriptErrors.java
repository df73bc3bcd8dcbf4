package dev.sheaf.script;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Diagnostic.Location;
import dev.sheaf.source.Source;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns a JavaScript error into a diagnostic that shows the user's own frames. */
public final class ScriptErrors {
  private static final Pattern FRAME =
      Pattern.compile(
          "^\\s+at (?:async )?(?:.*? \\()?((?:file:|/|[A-Za-z]:\\\\).*):(\\d+):(\\d+)\\)?$");

  /** Where a file did not parse, both engines start the stack or the message with the place. */
  private static final Pattern SYNTAX_PLACE =
      Pattern.compile("^(?:SyntaxError: )?(/.*?):(\\d+)(?::(\\d+) .*)?$");

  private ScriptErrors() {}

  public static Diagnostic describe(String name, String message, String stack) {
    List<String> frames = new ArrayList<>();
    String[] lines = stack.split("\n", -1);
    Location place = name.equals("SyntaxError") ? syntaxPlace(lines) : null;
    for (String line : lines) {
      Matcher frame = FRAME.matcher(line);
      if (frame.matches() && !frame.group(1).endsWith("/node-main.js")) {
        frames.add(line);
        if (place == null && !line.contains("node_modules")) {
          place = locate(frame.group(1), frame.group(2), Integer.parseInt(frame.group(3)));
        }
      }
    }
    int requireStack = message.indexOf("\nRequire stack:");
    String text = requireStack < 0 ? message : message.substring(0, requireStack);
    if (text.endsWith("WebAssembly is not defined")) {
      text +=
          ". The embedded JavaScript engine lacks it: install Node and run with --js-engine node.";
    }
    return Diagnostic.error(name.equals("Error") ? text : name + ": " + text)
        .at(place)
        .hint(
            lacksManifest(text)
                ? "If it is a DLL's, first run the build whose DllPlugin writes it."
                : null)
        .details(frames.isEmpty() ? null : String.join("\n", frames));
  }

  /** Most configs require the manifest that they give to {@code DllReferencePlugin}. */
  private static boolean lacksManifest(String message) {
    return message.startsWith("Cannot find module") && message.contains("manifest.json");
  }

  private static @Nullable Location syntaxPlace(String[] lines) {
    Matcher place = SYNTAX_PLACE.matcher(lines[0]);
    if (!place.matches()) {
      return null;
    }
    int caret = lines.length > 2 ? lines[2].indexOf('^') : 0;
    return locate(place.group(1), place.group(2), Math.max(0, caret) + 1);
  }

  private static @Nullable Location locate(String file, String lineNumber, int column) {
    try {
      Path path = file.startsWith("file:") ? Path.of(URI.create(file)) : Path.of(file);
      Source source = Source.of(path.toString(), Files.readAllBytes(path));
      int line = Integer.parseInt(lineNumber) - 1;
      if (line < 0 || line >= source.lineStarts().length) {
        return null;
      }
      return source.location(source.offsetAt(line, column - 1));
    } catch (IOException | IllegalArgumentException notAFile) {
      return null;
    }
  }
}
