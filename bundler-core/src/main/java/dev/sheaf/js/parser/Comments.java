package dev.sheaf.js.parser;

import dev.sheaf.js.ast.Comment;
import dev.sheaf.js.ast.Nodes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Skips comments, and keeps what the few that matter say. */
final class Comments {
  static final int PURE = 1;
  static final int NO_SIDE_EFFECTS = 2;

  private static final int LICENSE = 4;
  private static final int MAGIC = 8;

  /** The bytes that the scan stops at. A 'k' may end "webpack", and is its rarest letter. */
  private static final boolean[] NOTABLE = notable("*\n\r@#k\u00e2");

  private static final List<String> PRAGMAS =
      List.of("jsx", "jsxFrag", "jsxRuntime", "jsxImportSource", "refresh");

  private final Lexer lexer;
  private final byte[] text;
  private final List<Comment> magic = new ArrayList<>();
  final List<Comment> licenses = new ArrayList<>();
  final Map<String, String> pragmas = new HashMap<>();

  /** After a rewind, comments before this offset have been noted already. */
  private int notedUpTo;

  Comments(Lexer lexer) {
    this.lexer = lexer;
    this.text = lexer.text;
  }

  private static boolean[] notable(String bytes) {
    boolean[] table = new boolean[256];
    for (int i = 0; i < bytes.length(); i++) {
      table[bytes.charAt(i)] = true;
    }
    return table;
  }

  private int nextNotable(int from) {
    byte[] bytes = text;
    boolean[] notable = NOTABLE;
    int i = from;
    while (i < bytes.length && !notable[bytes[i] & 0xFF]) {
      i++;
    }
    return i;
  }

  int endOfLine(int from) {
    int i = nextNotable(from);
    while (i < text.length && !Utf8.isLineBreak(text, i)) {
      i = nextNotable(i + 1);
    }
    return i;
  }

  int skipLine(int start) {
    int marks = 0;
    int i = nextNotable(start + 2);
    while (i < text.length && !Utf8.isLineBreak(text, i)) {
      marks |= inspect(i);
      i = nextNotable(i + 1);
    }
    return finish(start, i, marks);
  }

  int skipBlock(int start) {
    int marks = 0;
    for (int i = nextNotable(start + 2); i + 1 < text.length; i = nextNotable(i + 1)) {
      if (text[i] == '*') {
        if (text[i + 1] == '/') {
          return finish(start, i + 2, marks);
        }
      } else if (Utf8.isLineBreak(text, i)) {
        lexer.newlineBefore = true;
      } else {
        marks |= inspect(i);
      }
    }
    lexer.fail(start, "This comment is never closed");
    return text.length;
  }

  private int inspect(int at) {
    int next = lexer.at(at + 1);
    if (text[at] == 'k') {
      return next >= 'A' && next <= 'Z' && Utf8.startsWith(text, at - 6, "webpack") ? MAGIC : 0;
    }
    if (text[at] != '@' && text[at] != '#') {
      return 0;
    }
    if (next == '_') {
      return Utf8.startsWith(text, at + 1, "__PURE__")
          ? PURE
          : Utf8.startsWith(text, at + 1, "__NO_SIDE_EFFECTS__") ? NO_SIDE_EFFECTS : 0;
    }
    return text[at] == '@' ? inspectTag(at + 1, next) : 0;
  }

  private int inspectTag(int at, int first) {
    if (first == 'j' || (first == 'r' && lexer.at(at + 2) == 'f')) {
      String name = word(at);
      if (PRAGMAS.contains(name)) {
        pragmas.put(name, word(at + name.length()));
      }
      return 0;
    }
    boolean isLicense =
        Utf8.startsWith(text, at, "lic")
            || Utf8.startsWith(text, at, "preserve")
            || Utf8.startsWith(text, at, "cc_on");
    return isLicense ? LICENSE : 0;
  }

  /** The next run of visible characters on this line of the comment. */
  private String word(int from) {
    int start = from;
    while (lexer.at(start) == ' ' || lexer.at(start) == '\t') {
      start++;
    }
    int end = start;
    while ((lexer.at(end) & 0xFF) > ' ' && !(text[end] == '*' && lexer.at(end + 1) == '/')) {
      end++;
    }
    return lexer.source.text(start, end);
  }

  private int finish(int start, int end, int marks) {
    lexer.annotations |= marks & (PURE | NO_SIDE_EFFECTS);
    boolean isLicense =
        (marks & LICENSE) != 0
            || lexer.at(start + 2) == '!'
            || (lexer.at(start + 2) == '*' && lexer.at(start + 3) == '!');
    if ((isLicense || (marks & MAGIC) != 0) && start >= notedUpTo) {
      notedUpTo = end;
      Comment comment = new Comment(start, lexer.source.text(start, end));
      if (isLicense) {
        licenses.add(comment);
      }
      if ((marks & MAGIC) != 0) {
        magic.add(comment);
      }
    }
    return end;
  }

  /** Removes and returns the magic comments after an opening parenthesis. */
  List<Comment> takeMagic(int after) {
    int first = magic.size();
    while (first > 0 && magic.get(first - 1).pos() > after) {
      first--;
    }
    if (first == magic.size()) {
      return Nodes.of();
    }
    List<Comment> inside = magic.subList(first, magic.size());
    List<Comment> taken = Nodes.copyOf(inside);
    inside.clear();
    return taken;
  }
}
