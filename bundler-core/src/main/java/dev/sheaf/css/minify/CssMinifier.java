package dev.sheaf.css.minify;

import dev.sheaf.api.Content;
import dev.sheaf.api.SourceMap;
import dev.sheaf.css.print.CssWriter;
import dev.sheaf.css.syntax.CssParser;
import dev.sheaf.css.syntax.CssSyntaxException;
import dev.sheaf.css.syntax.Node;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.source.Source;
import dev.sheaf.sourcemap.MappedText;
import java.util.List;

/** The entry point of the CSS minifier. */
public final class CssMinifier {
  private CssMinifier() {}

  /**
   * Minifies a stylesheet. If it has a source map, so does the result, with an entry for each rule
   * and declaration.
   *
   * @param name the asset's name, for messages
   * @param keepsNotices whether comments that start with {@code !} stay
   * @throws BuildFailure if the text is broken
   */
  public static Content minify(String name, Content content, boolean keepsNotices) {
    Source source = Source.of(name, content.bytes());
    List<Node> nodes;
    try {
      nodes = CssParser.parse(source.bytes());
    } catch (CssSyntaxException fault) {
      throw new BuildFailure(fault.in(source));
    }
    SourceMap origin = content.sourceMap();
    CssWriter out = new CssWriter(origin != null);
    out.switchTo(source, origin);
    new CompactPrinter(out).print(new RuleMinifier(keepsNotices).minify(nodes));
    MappedText text = out.finish();
    return Content.of(text.bytes(), text.sourceMap());
  }
}
