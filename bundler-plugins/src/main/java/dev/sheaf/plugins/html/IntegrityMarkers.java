package dev.sheaf.plugins.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.api.Content;
import dev.sheaf.api.SourceMap;
import dev.sheaf.codegen.Rendered;
import dev.sheaf.sourcemap.Mappings;
import dev.sheaf.sourcemap.Segment;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Finds and replaces what stands for a file's digest in a page or a script: a prefix and its name.
 */
final class IntegrityMarkers {
  static final String PREFIX = Rendered.INTEGRITY_MARKER;

  private record Marker(int start, int end, boolean quoted) {}

  /** Spaces that were put in at a place of the text as it was. */
  private record Padding(long line, int column, int length) {}

  private IntegrityMarkers() {}

  private static List<Marker> find(String text) {
    List<Marker> markers = new ArrayList<>();
    int end = 0;
    for (int at = text.indexOf(PREFIX); at > 0; at = text.indexOf(PREFIX, end)) {
      // An HTML minifier may have dropped the quotes.
      boolean quoted = text.charAt(at - 1) != '=';
      String enders = quoted ? text.substring(at - 1, at) : " >";
      end = at;
      while (end < text.length() && enders.indexOf(text.charAt(end)) < 0) {
        end++;
      }
      markers.add(new Marker(at, end, quoted));
    }
    return markers;
  }

  /** Widens a script's markers to a digest's length while its source map can still follow. */
  static Content widen(Content script, SourceMap map, int digestLength) {
    String text = script.text();
    StringBuilder widened = new StringBuilder();
    List<Padding> paddings = new ArrayList<>();
    int copied = 0;
    long line = 0;
    for (Marker marker : find(text)) {
      String before = text.substring(copied, marker.end());
      line += before.chars().filter(c -> c == '\n').count();
      int length = Math.max(0, digestLength - (marker.end() - marker.start()));
      paddings.add(
          new Padding(line, marker.end() - text.lastIndexOf('\n', marker.start()) - 1, length));
      widened.append(before).append(" ".repeat(length));
      copied = marker.end();
    }
    widened.append(text, copied, text.length());
    return Content.of(widened.toString().getBytes(UTF_8), shifted(map, paddings));
  }

  private static SourceMap shifted(SourceMap map, List<Padding> paddings) {
    Mappings mappings = Mappings.decode(map);
    List<Segment> segments = new ArrayList<>(mappings.segments().size());
    for (Segment old : mappings.segments()) {
      int column = old.column();
      for (Padding padding : paddings) {
        column +=
            padding.line() == old.line() && padding.column() <= old.column() ? padding.length() : 0;
      }
      segments.add(
          new Segment(
              old.line(), column, old.source(), old.sourceLine(), old.sourceColumn(), old.name()));
    }
    return new Mappings(segments, mappings.origins(), mappings.names()).encode().toSourceMap();
  }

  /**
   * Replaces each marker by its file's digest.
   *
   * @param keepsColumns whether a digest is padded to its marker's length, which browsers allow
   */
  static String fill(String text, boolean keepsColumns, UnaryOperator<String> digestOfFile) {
    StringBuilder filled = new StringBuilder();
    int copied = 0;
    for (Marker marker : find(text)) {
      String written =
          text.substring(marker.start() + PREFIX.length(), marker.end()).stripTrailing();
      String digest = digestOfFile.apply(written.replace("&quot;", "\"").replace("&amp;", "&"));
      int spare = keepsColumns ? Math.max(0, marker.end() - marker.start() - digest.length()) : 0;
      filled.append(text, copied, marker.start());
      filled.append(marker.quoted() ? digest + " ".repeat(spare) : '"' + digest + '"');
      copied = marker.end();
    }
    return filled.append(text, copied, text.length()).toString();
  }
}
