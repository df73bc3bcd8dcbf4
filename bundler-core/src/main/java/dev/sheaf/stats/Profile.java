package dev.sheaf.stats;

import dev.sheaf.api.Value;
import dev.sheaf.graph.ModuleIdentity;
import dev.sheaf.loader.LoaderUse;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** When each stage, plugin and module of one build ran. It is filled only under {@code profile}. */
public final class Profile {
  /** What a span measures. */
  public enum Kind {
    STAGE,
    PLUGIN,
    MODULE
  }

  /**
   * A stretch of time, in nanoseconds since the build began.
   *
   * @param group for a module its loaders, and for a plugin the hook
   */
  public record Span(Kind kind, String name, String group, long start, long end) {
    public double millis() {
      return (end - start) / 1e6;
    }
  }

  private final long origin = System.nanoTime();
  private final List<Span> spans = new ArrayList<>();
  private final Map<String, Long> moduleStarts = new HashMap<>();
  private final Map<String, Span> byModule = new HashMap<>();

  /** Adds a span that ends now, given what {@link System#nanoTime} said when it began. */
  public synchronized Span add(Kind kind, String name, String group, long startNanos) {
    Span span = new Span(kind, name, group, startNanos - origin, System.nanoTime() - origin);
    spans.add(span);
    return span;
  }

  public synchronized void moduleStarted(ModuleIdentity module) {
    moduleStarts.put(module.key(), System.nanoTime());
  }

  public synchronized void moduleEnded(ModuleIdentity module) {
    List<String> loaders = new ArrayList<>();
    for (LoaderUse loader :
        module.plan() == null ? List.<LoaderUse>of() : module.plan().loaders()) {
      loaders.add(loader.name());
    }
    long start = moduleStarts.getOrDefault(module.key(), System.nanoTime());
    byModule.put(
        module.key(),
        add(
            Kind.MODULE,
            module.name(),
            loaders.isEmpty() ? "no loader" : String.join(", ", loaders),
            start));
  }

  public synchronized List<Span> spans() {
    return List.copyOf(spans);
  }

  /**
   * Returns a module's {@code profile} for the stats, or undefined if this build did not make it.
   * Resolving is the time from the end of its issuer to its own start.
   */
  synchronized Value of(String identifier, String issuerIdentifier) {
    Span own = byModule.get(identifier);
    Span issuer = byModule.get(issuerIdentifier);
    if (own == null) {
      return Value.UNDEFINED;
    }
    double resolving =
        issuer == null ? 0 : Math.rint(Math.max(0, own.start() - issuer.end()) / 1e6);
    double building = Math.rint(own.millis());
    return Value.dict()
        .put("total", resolving + building)
        .put("resolving", resolving)
        .put("building", building)
        .put("factory", resolving)
        .build();
  }
}
