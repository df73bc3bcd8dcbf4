package dev.sheaf.js.printer;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.js.ast.Comment;
import dev.sheaf.js.ast.Features;
import dev.sheaf.js.ast.Identifiers;
import dev.sheaf.source.Source;
import dev.sheaf.sourcemap.MappedText;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The text being printed. It puts in the spaces that keep tokens apart, and records mappings. */
final class Output {
  /** Deeper code is indented no further, which keeps its size linear. */
  private static final int DEEPEST_INDENT = 40;

  final boolean minify;
  final boolean asciiOnly;
  final Features unsupported;
  private final @Nullable String @Nullable [] names;
  private final @Nullable Mapper mapper;

  /** Told where variables are written, if anyone wants to know. */
  @Nullable NameSlots slots;

  private byte[] bytes = new byte[1024];
  int size;
  int indent;

  // Where constructs start at which some expressions need parentheses.
  int statementStart = -1;
  int arrowBodyStart = -1;
  int exportDefaultStart = -1;
  int loopHeadStart = -1;

  /** Where the last regular expression or escaped name ends: a word would run on from either. */
  int wordLikeEnd = -1;

  /** When minifying, a semicolon is written only if something other than a brace follows. */
  private boolean owesSemicolon;

  /** The source position of the next token, if it is to be mapped. */
  private int markedPos = -1;

  private @Nullable String markedName;

  Output(PrintOptions options, @Nullable String @Nullable [] names, @Nullable Source source) {
    this.minify = options.minify();
    this.asciiOnly = options.asciiOnly();
    this.unsupported = options.unsupported();
    this.indent = options.indent();
    this.names = names;
    this.mapper = source == null ? null : new Mapper(source);
  }

  MappedText finish() {
    paySemicolon();
    byte[] text = Arrays.copyOf(bytes, size);
    return mapper == null ? MappedText.of(text) : mapper.finish(text);
  }

  /** Maps the next token to a place in the source. */
  void mark(int pos) {
    if (mapper != null && pos >= 0) {
      markedPos = pos;
      markedName = null;
    }
  }

  private void startToken(int length) {
    if (size + length > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(size + length, size * 2));
    }
    if (markedPos >= 0 && mapper != null) {
      mapper.add(bytes, size, markedPos, markedName);
      markedPos = -1;
    }
  }

  String nameOf(int symbol, String fallback) {
    String name = names != null && symbol >= 0 && symbol < names.length ? names[symbol] : null;
    return name == null ? fallback : name;
  }

  void variable(int pos, int symbol, String sourceName) {
    String name = nameOf(symbol, sourceName);
    if (mapper != null && pos >= 0) {
      markedPos = pos;
      markedName = name.equals(sourceName) ? null : sourceName;
    }
    word(name);
    if (slots != null) {
      slots.written(symbol, sourceName, size);
    }
  }

  void put(char ascii) {
    if (size == bytes.length || markedPos >= 0) {
      startToken(1);
    }
    bytes[size++] = (byte) ascii;
  }

  /** Writes a text as it is. */
  void put(String text) {
    int copied = putAscii(text);
    if (copied < text.length()) {
      byte[] rest = text.substring(copied).getBytes(UTF_8);
      startToken(rest.length);
      System.arraycopy(rest, 0, bytes, size, rest.length);
      size += rest.length;
    }
  }

  /** Writes a text up to its first character beyond ASCII, and returns how far that was. */
  private int putAscii(String text) {
    int length = text.length();
    startToken(length);
    byte[] out = bytes;
    int at = size;
    int i = 0;
    for (; i < length; i++) {
      char c = text.charAt(i);
      if (c >= 0x80) {
        break;
      }
      out[at + i] = (byte) c;
    }
    size = at + i;
    return i;
  }

  /** Writes a name, keyword or number, apart from any before it. */
  void word(String text) {
    int last = last(1);
    if (last < 0 || size == wordLikeEnd || Identifiers.isPart(last)) {
      gap();
    }
    name(text);
  }

  /** Writes a name that follows punctuation. */
  void name(String text) {
    int copied = putAscii(text);
    if (copied < text.length()) {
      Literals.restOfName(this, text.substring(copied));
    }
  }

  /**
   * Writes an operator, apart from anything with which it would make another token or a comment.
   */
  void operator(String text) {
    char first = text.charAt(0);
    if (first >= 'a' && first <= 'z') {
      word(text);
      return;
    }
    int last = last(1);
    boolean merges =
        last == first
            ? first == '+' || first == '-' || first == '/'
            : (first == '-' && last == '!' && last(2) == '<') || (first == '>' && last == '-');
    if (merges) {
      gap();
    }
    putAscii(text);
  }

  int last(int distance) {
    return size < distance ? 0 : bytes[size - distance];
  }

  /** Writes a space that is needed. A waiting mapping belongs after it. */
  void gap() {
    int waiting = markedPos;
    markedPos = -1;
    put(' ');
    markedPos = waiting;
  }

  void space() {
    if (!minify) {
      gap();
    }
  }

  void comma() {
    put(',');
    space();
  }

  void newline() {
    if (!minify) {
      put('\n');
    }
  }

  /** Starts a statement or member: indents, or writes the semicolon of the one before. */
  void startLine() {
    if (minify) {
      paySemicolon();
      return;
    }
    int width = 2 * Math.min(indent, DEEPEST_INDENT);
    startToken(width);
    Arrays.fill(bytes, size, size + width, (byte) ' ');
    size += width;
  }

  void semicolon() {
    if (minify) {
      owesSemicolon = true;
    } else {
      put(';');
    }
  }

  void paySemicolon() {
    if (owesSemicolon) {
      owesSemicolon = false;
      put(';');
    }
  }

  void openBrace() {
    put('{');
    newline();
    indent++;
  }

  void closeBrace() {
    owesSemicolon = false;
    indent--;
    startLine();
    put('}');
  }

  /** Writes a comment of the source's, in a form that may stand inside a page's script tag. */
  void comment(Comment comment) {
    put(comment.text().replace("</script", "<\\/script"));
    put(comment.text().startsWith("//") ? '\n' : ' ');
  }

  /** Writes a comment before an expression, which is then still the start of what it started. */
  void annotation(String comment) {
    int before = size;
    put(comment);
    statementStart = statementStart == before ? size : statementStart;
    arrowBodyStart = arrowBodyStart == before ? size : arrowBodyStart;
    exportDefaultStart = exportDefaultStart == before ? size : exportDefaultStart;
    loopHeadStart = loopHeadStart == before ? size : loopHeadStart;
  }
}
