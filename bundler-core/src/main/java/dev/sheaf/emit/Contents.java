package dev.sheaf.emit;

import dev.sheaf.api.Content;
import dev.sheaf.api.SurroundedContent;
import dev.sheaf.codegen.JoinedContent;
import dev.sheaf.codegen.MinifiableScript;
import dev.sheaf.naming.FileNameTemplate;
import dev.sheaf.sourcemap.MapPiece;
import dev.sheaf.sourcemap.MappedText;
import org.jspecify.annotations.Nullable;

/** What the steps need to know of any asset's name and content. */
final class Contents {
  private Contents() {}

  static boolean isScript(String name) {
    String path = FileNameTemplate.withoutQuery(name);
    return path.endsWith(".js") || path.endsWith(".mjs") || path.endsWith(".cjs");
  }

  static boolean isStylesheet(String name) {
    return FileNameTemplate.withoutQuery(name).endsWith(".css");
  }

  /** Our mappings are joined as they are; a plugin's have to be decoded. */
  static @Nullable MapPiece mapOf(Content content) {
    return append(content, MappedText.builder()).buildMap();
  }

  private static MappedText.Builder append(Content content, MappedText.Builder text) {
    if (content instanceof JoinedContent joined) {
      return joined.appendTo(text);
    }
    if (content instanceof MinifiableScript script) {
      return script.readable().appendTo(text);
    }
    if (content instanceof SurroundedContent around) {
      return append(around.inner(), text.append(around.before())).append(around.after());
    }
    return text.append(MappedText.withSourceMap(content.bytes(), content.sourceMap()));
  }

  static Content of(MappedText text) {
    return new JoinedContent.Builder().addNaming(text).build();
  }
}
