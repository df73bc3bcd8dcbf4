package dev.sheaf.plugins.html;

import dev.sheaf.api.Value;
import dev.sheaf.plugins.html.HtmlScanner.Kind;
import dev.sheaf.plugins.html.HtmlScanner.Piece;
import java.util.ArrayList;
import java.util.List;

/**
 * Puts tags at the end of a page's head and body, whatever its comments and scripts may mention.
 */
final class TagInjector {
  private TagInjector() {}

  static String inject(String html, Value groups, Value applicationCache, boolean xhtml) {
    List<Piece> pieces = HtmlScanner.scan(html);
    List<Value> headTags = new ArrayList<>(groups.get("headTags").items());
    if (declaresViewport(pieces)) {
      headTags.removeIf(tag -> tag.get("attributes").get("name").string("").equals("viewport"));
    }
    String head = Tags.print(headTags, xhtml);
    StringBuilder page = new StringBuilder(html);

    int bodyEnd = find(pieces, Kind.END_TAG, "body");
    int root = find(pieces, Kind.START_TAG, "html");
    int headEnd = find(pieces, Kind.END_TAG, "head");
    page.insert(
        bodyEnd < 0 ? html.length() : pieces.get(bodyEnd).start(),
        Tags.print(groups.get("bodyTags").items(), xhtml));
    if (headEnd >= 0) {
      page.insert(pieces.get(headEnd).start(), head);
    } else if (!head.isEmpty()) {
      // Anything before the doctype would put the page into quirks mode.
      int before = root >= 0 ? root : find(pieces, Kind.DECLARATION, "doctype");
      page.insert(before < 0 ? 0 : pieces.get(before).end(), "<head>" + head + "</head>");
    }
    if (applicationCache instanceof Value.Str file
        && root >= 0
        && pieces.get(root).attribute("manifest") == null) {
      page.insert(
          pieces.get(root).end() - 1, " manifest=\"" + Markup.escapeAttribute(file.value()) + '"');
    }
    return page.toString();
  }

  private static boolean declaresViewport(List<Piece> pieces) {
    for (Piece piece : pieces) {
      if (piece.name().equals("meta") && "viewport".equalsIgnoreCase(piece.attribute("name"))) {
        return true;
      }
    }
    return false;
  }

  private static int find(List<Piece> pieces, Kind kind, String name) {
    for (int i = 0; i < pieces.size(); i++) {
      if (pieces.get(i).kind() == kind && pieces.get(i).name().equals(name)) {
        return i;
      }
    }
    return -1;
  }
}
