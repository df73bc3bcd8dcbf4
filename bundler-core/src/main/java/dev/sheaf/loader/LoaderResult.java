package dev.sheaf.loader;

import dev.sheaf.api.Content;
import dev.sheaf.css.Stylesheet;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.transform.TransformOptions;
import dev.sheaf.source.Source;
import java.util.concurrent.CompletableFuture;

/**
 * What a loader hands on. Usually that is {@link Text}. A built-in loader may hand on something
 * richer, such as a stylesheet, which saves printing and parsing it again if the receiver knows the
 * type; any other receiver asks for its {@link #content}.
 */
public interface LoaderResult {
  /** The result as bytes, with their source map. */
  Content content();

  /** Bytes, and nothing more. */
  record Text(Content content) implements LoaderResult {}

  /**
   * A tree, made by {@link LoaderChain#parse}.
   *
   * @param content the text that was parsed
   */
  record Parsed(Content content, Source source, Program program, TransformOptions options)
      implements LoaderResult {}

  /** A stylesheet. As a chain's last result it makes a style module, whatever the rules' type. */
  record Style(Stylesheet sheet) implements LoaderResult {
    @Override
    public Content content() {
      return Content.of(sheet.source().bytes(), sheet.origin());
    }
  }

  /** The answer of a loader that had nothing to wait for. */
  static CompletableFuture<LoaderResult> now(Content content) {
    return CompletableFuture.completedFuture(new Text(content));
  }
}
