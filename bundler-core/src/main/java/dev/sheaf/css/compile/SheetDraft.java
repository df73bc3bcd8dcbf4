package dev.sheaf.css.compile;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.css.Part;
import dev.sheaf.css.StyleRequest;
import dev.sheaf.css.Stylesheet.Edit;
import dev.sheaf.css.syntax.Node;
import dev.sheaf.css.syntax.Token;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The edits, marks and requests of a stylesheet, as the walk over its tree finds them. */
final class SheetDraft {
  private final byte[] text;
  private final List<Edit> edits = new ArrayList<>();
  private final List<StyleRequest> requests = new ArrayList<>();
  private final Map<String, Integer> requestIndexes = new HashMap<>();
  private int[] marks = new int[64];
  private int markCount;

  SheetDraft(byte[] text) {
    this.text = text;
  }

  String slice(int start, int end) {
    return new String(text, start, end - start, UTF_8);
  }

  /** The tokens as written, with the space and comments between them. */
  String slice(List<Token> tokens) {
    return tokens.isEmpty()
        ? ""
        : slice(tokens.get(0).start(), tokens.get(tokens.size() - 1).end());
  }

  void replace(int start, int end, List<Part> parts) {
    // Edits come in order but for a few, such as an import that moves up.
    int index = edits.size();
    while (index > 0 && edits.get(index - 1).end() > start) {
      index--;
    }
    edits.add(index, new Edit(start, end, parts));
  }

  /** Whether the text at this place has been replaced already. */
  boolean hasEditAt(int offset) {
    int index = edits.size();
    while (index > 0 && edits.get(index - 1).start() > offset) {
      index--;
    }
    return index > 0 && edits.get(index - 1).end() > offset;
  }

  void insert(int offset, Part part) {
    replace(offset, offset, List.of(part));
  }

  void replace(int start, int end, String replacement) {
    replace(start, end, List.of(new Part.Text(replacement)));
  }

  void remove(int start, int end) {
    replace(start, end, List.of());
  }

  /** Removes a rule or declaration, and its line if it has the line to itself. */
  void remove(Node node) {
    int start = node.start();
    while (start > 0 && (text[start - 1] == ' ' || text[start - 1] == '\t')) {
      start--;
    }
    int end = endOfLineBreak(node.end());
    boolean ownLine = (start == 0 || text[start - 1] == '\n') && end > node.end();
    remove(ownLine ? start : node.start(), ownLine ? end : node.end());
  }

  /** The offset after the line break at this offset, or the same offset if none is there. */
  int endOfLineBreak(int offset) {
    int next = offset < text.length && text[offset] == '\r' ? offset + 1 : offset;
    return next < text.length && text[next] == '\n' ? next + 1 : offset;
  }

  boolean endsWithSemicolon(Node node) {
    return text[node.end() - 1] == ';';
  }

  void mark(int offset) {
    if (markCount == marks.length) {
      marks = Arrays.copyOf(marks, markCount * 2);
    }
    marks[markCount++] = offset;
  }

  /** The index of a request, which is added if it is new. */
  int request(StyleRequest.Kind kind, String request, Token place) {
    Integer known = requestIndexes.putIfAbsent(kind.name() + ' ' + request, requests.size());
    if (known != null) {
      return known;
    }
    requests.add(new StyleRequest(kind, request, place.start(), place.end()));
    return requests.size() - 1;
  }

  List<Edit> edits() {
    return Collections.unmodifiableList(edits);
  }

  List<StyleRequest> requests() {
    return Collections.unmodifiableList(requests);
  }

  int[] marks() {
    return Arrays.copyOf(marks, markCount);
  }
}
