package dev.sheaf.loader;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.fs.Reads;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What making a module did beside producing its text. It stays with the module, so that a reused
 * module still warns and still emits its files.
 *
 * @param cacheable false if the module must be made afresh for every build
 * @param slowPath why a real compiler had to run where a built-in one usually does, or null
 */
public record LoadEffects(
    Reads reads,
    List<Asset> assets,
    List<Diagnostic> diagnostics,
    boolean cacheable,
    @Nullable String slowPath) {
  public static final LoadEffects NONE = of(Reads.NONE);

  public static LoadEffects of(Reads reads) {
    return new LoadEffects(reads, List.of(), List.of(), true, null);
  }

  public LoadEffects plusDiagnostics(List<Diagnostic> more) {
    return more.isEmpty()
        ? this
        : new LoadEffects(reads, assets, joined(diagnostics, more), cacheable, slowPath);
  }

  public LoadEffects plusAsset(Asset asset) {
    return new LoadEffects(reads, joined(assets, List.of(asset)), diagnostics, cacheable, slowPath);
  }

  public LoadEffects plusReads(Reads more) {
    return new LoadEffects(reads.plus(more), assets, diagnostics, cacheable, slowPath);
  }

  private static <T> List<T> joined(List<T> first, List<T> second) {
    List<T> all = new ArrayList<>(first);
    all.addAll(second);
    return all;
  }
}
