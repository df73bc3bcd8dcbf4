package dev.sheaf.build;

import dev.sheaf.api.Environment;
import dev.sheaf.script.EngineChoice;
import dev.sheaf.script.Scripts;
import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Sessions that start from what the last command in the same folder built. Configs are still
 * evaluated afresh, in new script engines; see {@link Inheritance} for what carries over.
 */
public final class WarmSessions implements Sessions {
  private static final int MAX_PROJECTS = 4;

  private record Project(Path directory, EngineChoice engine, Set<String> realLoaders) {}

  /** Soft, so that a large build elsewhere takes the memory instead of failing. Oldest first. */
  private final Map<Project, SoftReference<Inheritance>> idle = new LinkedHashMap<>();

  @Override
  public Session open(Environment environment, SessionOptions options) {
    Project project = new Project(environment.directory(), options.engine(), options.realLoaders());
    Inheritance taken = take(project);
    if (taken != null && Session.threadCount(environment) == taken.workers().count()) {
      taken.scripts().reopen(environment);
    } else {
      taken = Inheritance.none(new Scripts(environment, options.engine()));
    }
    return new Session(taken, options, left -> keep(project, left));
  }

  /** Returns how many projects are in memory. */
  public synchronized int size() {
    return idle.size();
  }

  /** Two commands in one folder at once must not share, so the second starts with nothing. */
  private synchronized @Nullable Inheritance take(Project project) {
    SoftReference<Inheritance> kept = idle.remove(project);
    return kept == null ? null : kept.get();
  }

  private synchronized void keep(Project project, Inheritance left) {
    idle.put(project, new SoftReference<>(left));
    if (idle.size() > MAX_PROJECTS) {
      idle.remove(List.copyOf(idle.keySet()).get(0));
    }
  }
}
