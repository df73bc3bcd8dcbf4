package dev.sheaf.emit;

import dev.sheaf.api.Content;
import dev.sheaf.api.SourceMap;
import dev.sheaf.cache.Decoder;
import dev.sheaf.cache.Encoder;
import dev.sheaf.cache.EntryStore;
import dev.sheaf.cache.Key;
import dev.sheaf.cache.KeyMixer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Keeps what a step made of a whole asset in the persistent cache. */
final class StoredContents {
  private StoredContents() {}

  /**
   * @param purpose names the step, with all but the content and the general settings that it reads
   */
  static Content through(
      @Nullable EntryStore store, String purpose, Content content, UnaryOperator<Content> step) {
    if (store == null) {
      return step.apply(content);
    }
    Content input = Content.of(content.bytes(), content.sourceMap()); // Each may be slow to get.
    Key key = new KeyMixer().add(purpose).addContent(write(input).toBytes()).toKey();
    Decoder entry = store.get(key);
    if (entry != null) {
      return Content.of(entry.bytes(), entry.flag() ? readMap(entry) : null);
    }
    Content result = step.apply(input);
    store.put(key, write(result));
    return result;
  }

  private static Encoder write(Content content) {
    SourceMap map = content.sourceMap();
    Encoder out = new Encoder().bytes(content.bytes()).flag(map != null);
    if (map != null) {
      out.number(map.sourcesContent().size());
      for (String text : map.sourcesContent()) {
        out.optionalText(text);
      }
      out.texts(map.sources()).texts(map.names()).text(map.mappings());
    }
    return out;
  }

  private static SourceMap readMap(Decoder in) {
    List<@Nullable String> contents = new ArrayList<>();
    for (int left = in.number(); left > 0; left--) {
      contents.add(in.optionalText());
    }
    return new SourceMap(in.texts(), contents, in.texts(), in.text());
  }
}
