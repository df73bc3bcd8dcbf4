package dev.sheaf.graph;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.loader.LoaderServices;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * Work of a loader that concerns the whole program and runs beside the build, as a type check does.
 * A job lasts from build to build, since its loader does not run for modules that are reused.
 */
public final class SideJobs {
  /** Sorted, so that the order of messages does not depend on which loader ran first. */
  private final Map<String, Job> byName = new TreeMap<>();

  /** One job. A build calls its methods in this order. */
  public interface Job {
    /** A later build starts. The first one is under way when the job is made. */
    void start(Set<String> changedPaths);

    /**
     * Looks at a finished graph. The paths that it returns count as changed, so the modules that
     * read them are made again, and it is then asked about the new graph.
     */
    Set<String> revise(ModuleGraph graph);

    /** Waits for the job's end, once the rest of the build has been done. */
    Outcome finish();
  }

  /** What a job adds to its build. */
  public record Outcome(List<Diagnostic> diagnostics, List<Asset> assets) {}

  public static SideJobs of(LoaderServices services) {
    return services.shared().get(SideJobs.class, SideJobs::new);
  }

  /** The job of a name, which is made if there is none yet. */
  public synchronized <T extends Job> T get(String name, Class<T> type, Supplier<T> create) {
    return type.cast(byName.computeIfAbsent(name, unused -> create.get()));
  }

  public boolean isEmpty() {
    return jobs().isEmpty();
  }

  void start(Set<String> changedPaths) {
    for (Job job : jobs()) {
      job.start(changedPaths);
    }
  }

  Set<String> revise(ModuleGraph graph) {
    Set<String> changed = new HashSet<>();
    for (Job job : jobs()) {
      changed.addAll(job.revise(graph));
    }
    return changed;
  }

  /** Waits for all jobs. A problem that two of them found is listed once. */
  public Outcome finish() {
    Set<Diagnostic> diagnostics = new LinkedHashSet<>();
    List<Asset> assets = new ArrayList<>();
    for (Job job : jobs()) {
      Outcome outcome = job.finish();
      diagnostics.addAll(outcome.diagnostics());
      assets.addAll(outcome.assets());
    }
    return new Outcome(List.copyOf(diagnostics), assets);
  }

  private synchronized List<Job> jobs() {
    return List.copyOf(byName.values());
  }
}
