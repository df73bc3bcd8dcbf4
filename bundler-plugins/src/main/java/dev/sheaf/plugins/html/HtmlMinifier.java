package dev.sheaf.plugins.html;

import dev.sheaf.api.Content;
import dev.sheaf.api.Value;
import dev.sheaf.css.minify.CssMinifier;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.js.minify.MinifyOptions;
import dev.sheaf.js.tools.FileMinifier;
import dev.sheaf.plugins.html.HtmlScanner.Kind;
import dev.sheaf.plugins.html.HtmlScanner.Piece;
import dev.sheaf.source.Source;
import dev.sheaf.value.JsRegex;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Shortens a page, under the option names of {@code html-minifier-terser}. Options that it does not
 * know would only save more bytes, so they are accepted.
 */
final class HtmlMinifier {
  static final Value.Dict DEFAULTS =
      Value.dict()
          .put("collapseWhitespace", true)
          .put("removeComments", true)
          .put("removeRedundantAttributes", true)
          .put("removeScriptTypeAttributes", true)
          .put("removeStyleLinkTypeAttributes", true)
          .put("useShortDoctype", true)
          .build();

  /** Elements beside which white space is never rendered. Unknown elements are inline. */
  private static final Set<String> BLOCKS =
      Set.of(
          "address",
          "article",
          "aside",
          "base",
          "blockquote",
          "body",
          "br",
          "caption",
          "col",
          "colgroup",
          "dd",
          "details",
          "dialog",
          "div",
          "dl",
          "dt",
          "fieldset",
          "figcaption",
          "figure",
          "footer",
          "form",
          "h1",
          "h2",
          "h3",
          "h4",
          "h5",
          "h6",
          "head",
          "header",
          "hgroup",
          "hr",
          "html",
          "legend",
          "li",
          "link",
          "main",
          "menu",
          "meta",
          "nav",
          "noscript",
          "ol",
          "optgroup",
          "option",
          "p",
          "pre",
          "script",
          "section",
          "style",
          "summary",
          "table",
          "tbody",
          "td",
          "tfoot",
          "th",
          "thead",
          "title",
          "tr",
          "ul");

  private final String html;
  private final Value.Dict options;
  private final List<Piece> pieces = new ArrayList<>();
  private final StringBuilder out = new StringBuilder();

  private HtmlMinifier(String html, Value.Dict options) {
    this.html = html;
    this.options = options;
  }

  static String minify(String html, Value.Dict options) {
    return new HtmlMinifier(html, options).run();
  }

  private String run() {
    for (Piece piece : HtmlScanner.scan(html)) {
      if (piece.kind() != Kind.COMMENT || keepsComment(textOf(piece))) {
        pieces.add(piece);
      }
    }
    int preformatted = 0;
    for (int i = 0; i < pieces.size(); i++) {
      Piece piece = pieces.get(i);
      if (piece.name().equals("pre")) {
        preformatted = Math.max(0, preformatted + (piece.kind() == Kind.START_TAG ? 1 : -1));
      }
      switch (piece.kind()) {
        case TEXT ->
            out.append(
                preformatted == 0 && isOn("collapseWhitespace") ? collapsed(i) : textOf(piece));
        case RAW_TEXT -> out.append(rawText(piece, pieces.get(i - 1)));
        case START_TAG -> out.append(StartTags.minify(piece, textOf(piece), options));
        default ->
            out.append(
                piece.name().equals("doctype") && isOn("useShortDoctype")
                    ? "<!doctype html>"
                    : textOf(piece));
      }
    }
    return out.toString();
  }

  private boolean keepsComment(String comment) {
    String inside = comment.substring("<!--".length());
    boolean conditional = inside.startsWith("[if") || inside.contains("[endif]");
    if (!isOn("removeComments")
        || conditional
        || inside.startsWith("!")
        || inside.stripLeading().startsWith("#")) {
      return true;
    }
    String text =
        inside.endsWith("-->") ? inside.substring(0, inside.length() - "-->".length()) : inside;
    for (Value pattern : options.get("ignoreCustomComments").items()) {
      if (pattern instanceof Value.Regex regex && JsRegex.of(regex).test(text)) {
        return true;
      }
    }
    return false;
  }

  private String collapsed(int index) {
    boolean trims = !isOn("conservativeCollapse") && !isOn("preserveLineBreaks");
    boolean afterSpace = !out.isEmpty() && HtmlScanner.isSpace(out.charAt(out.length() - 1));
    return collapse(
        textOf(pieces.get(index)),
        afterSpace || (trims && meetsBlock(index, -1)),
        trims && meetsBlock(index, 1));
  }

  /** Whether the next thing in a direction, past comments and blank text, is a block's edge. */
  private boolean meetsBlock(int index, int step) {
    for (int i = index + step; i >= 0 && i < pieces.size(); i += step) {
      Piece piece = pieces.get(i);
      boolean invisible =
          piece.kind() == Kind.COMMENT || (piece.kind() == Kind.TEXT && textOf(piece).isBlank());
      if (!invisible) {
        return piece.kind() == Kind.DECLARATION || BLOCKS.contains(piece.name());
      }
    }
    return true;
  }

  private String collapse(String text, boolean trimsStart, boolean trimsEnd) {
    StringBuilder result = new StringBuilder(text.length());
    int at = 0;
    while (at < text.length()) {
      int start = at;
      while (at < text.length() && HtmlScanner.isSpace(text.charAt(at))) {
        at++;
      }
      if (at == start) {
        result.append(text.charAt(at++));
      } else if (!(start == 0 && trimsStart) && !(at == text.length() && trimsEnd)) {
        boolean breaksLine = isOn("preserveLineBreaks") && text.substring(start, at).contains("\n");
        result.append(breaksLine ? '\n' : ' ');
      }
    }
    return result.toString();
  }

  private String rawText(Piece piece, Piece startTag) {
    String text = textOf(piece);
    if (piece.name().equals("textarea")) {
      return text;
    }
    if (piece.name().equals("title")) {
      return isOn("collapseWhitespace") ? collapse(text, true, true) : text;
    }
    String shortened = embeddedCode(piece.name(), startTag, text);
    return isOn("collapseWhitespace") ? shortened.strip() : shortened;
  }

  /** Code that does not parse, as when a server is yet to fill it in, stays as it is. */
  private String embeddedCode(String element, Piece startTag, String code) {
    String type = startTag.attribute("type");
    boolean isScript = type == null || type.equals("module") || StartTags.isDefaultScriptType(type);
    try {
      if (element.equals("style")) {
        return isOn("minifyCSS")
            ? CssMinifier.minify("style", Content.of(code), true).text()
            : code;
      }
      if (!isOn("minifyJS") || !isScript || code.isBlank()) {
        return code;
      }
      MinifyOptions settings = MinifyOptions.from(options.get("minifyJS"), 5);
      String minified =
          FileMinifier.minify(Source.of("script", code), settings, false).code().text();
      // The minifier may undo the escape in "<\/script>", which would end the element.
      return minified.contains("</") || minified.contains("<!--") ? code : minified;
    } catch (BuildFailure unparsed) {
      return code;
    }
  }

  private boolean isOn(String option) {
    return options.get(option).isTruthy();
  }

  private String textOf(Piece piece) {
    return html.substring(piece.start(), piece.end());
  }
}
