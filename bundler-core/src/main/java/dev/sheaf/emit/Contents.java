package dev.sheaf.emit;

import dev.sheaf.api.Content;
import dev.sheaf.api.SurroundedContent;
import dev.sheaf.codegen.JoinedContent;
import dev.sheaf.codegen.MinifiableScript;
import dev.sheaf.naming.FileNameTemplate;
import dev.sheaf.sourcemap.MappedText;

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

  /** The text with its mappings. Ours are joined as they are; a plugin's have to be decoded. */
  static MappedText mapped(Content content) {
    if (content instanceof JoinedContent joined) {
      return joined.mapped();
    }
    if (content instanceof MinifiableScript script) {
      return script.readable().mapped();
    }
    if (content instanceof SurroundedContent around) {
      return MappedText.builder()
          .append(around.before())
          .append(mapped(around.inner()))
          .append(around.after())
          .build();
    }
    return MappedText.withSourceMap(content.bytes(), content.sourceMap());
  }

  static Content of(MappedText text) {
    return new JoinedContent.Builder().addNaming(text).build();
  }
}
