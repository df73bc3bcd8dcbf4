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
    List<Diagnostic> all = new ArrayList<>(diagnostics);
    all.addAll(more);
    return new LoadEffects(reads, assets, all, cacheable, slowPath);
  }
}
