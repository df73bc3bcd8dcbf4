package dev.sheaf.loader;

import dev.sheaf.api.Content;
import dev.sheaf.js.transform.TransformOptions;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Lets the last loader of a chain skip a parse whose outcome is in the persistent cache. */
public interface ParseShortcut {
  /**
   * What to return in place of a tree, or null if the text has to be parsed.
   *
   * @param extras names all else that decides what the loader makes of the text
   * @param parser makes the tree, should a later stage need it after all
   */
  @Nullable LoaderResult find(
      Content text, TransformOptions dialect, String extras, Supplier<LoaderResult.Parsed> parser);
}
