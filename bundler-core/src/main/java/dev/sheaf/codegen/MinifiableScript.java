package dev.sheaf.codegen;

import dev.sheaf.api.Content;
import dev.sheaf.api.SourceMap;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A chunk's script before the stage at which assets are minified. Its minified text already exists.
 * The readable text that it shows to plugins is printed only if one of them looks.
 */
public final class MinifiableScript implements Content {
  private final JoinedContent minified;
  private final List<String> licenses;
  private final Supplier<JoinedContent> printReadable;
  private @Nullable JoinedContent readable;

  MinifiableScript(
      JoinedContent minified, Collection<String> licenses, Supplier<JoinedContent> printReadable) {
    this.minified = minified;
    this.licenses = List.copyOf(licenses);
    this.printReadable = printReadable;
  }

  public JoinedContent minified() {
    return minified;
  }

  /** The comments that were taken out of the minified text for a licence file. */
  public List<String> licenses() {
    return licenses;
  }

  public synchronized JoinedContent readable() {
    if (readable == null) {
      readable = printReadable.get();
    }
    return readable;
  }

  @Override
  public byte[] bytes() {
    return readable().bytes();
  }

  @Override
  public @Nullable SourceMap sourceMap() {
    return readable().sourceMap();
  }
}
