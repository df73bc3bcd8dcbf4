package dev.sheaf.build;

import dev.sheaf.cache.MemoryStores;
import dev.sheaf.config.Config;
import dev.sheaf.loader.LoaderServices;
import dev.sheaf.loader.SharedObjects;
import dev.sheaf.resolve.Resolvers;
import dev.sheaf.script.CurrentCompilation;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What makes a config's next build quick: its view of the disk, its modules and its printed code.
 * It holds no plugin, so the daemon can hand it to a new compiler of an equal config.
 */
final class CompilerMemory {
  private final LoaderServices services;
  private final Pipeline pipeline;
  private volatile @Nullable Build latest;

  CompilerMemory(Session session, Config config, Resolvers resolvers, ClassLoader classLoader) {
    this.services =
        new LoaderServices(
            config,
            config.context().toString(),
            resolvers,
            session.scripts(),
            session.workers(),
            name -> (level, message) -> current().logger(name).log(level, message),
            classLoader,
            session.options().realLoaders(),
            new SharedObjects());
    services.shared().get(MemoryStores.class, session::memoryStores);
    this.pipeline = new Pipeline(services, this::current);
  }

  Config config() {
    return services.config();
  }

  LoaderServices services() {
    return services;
  }

  Resolvers resolvers() {
    return services.resolvers();
  }

  SharedObjects shared() {
    return services.shared();
  }

  Pipeline pipeline() {
    return pipeline;
  }

  /** Makes a build the one that loaders and the graph report to. */
  void start(Build build) {
    latest = build;
    services
        .shared()
        .get(CurrentCompilation.class, CurrentCompilation::new)
        .set(build::scriptReference);
  }

  /** Checks all that is remembered against the disk, for a build that no watcher has prepared. */
  Set<String> findChanges() {
    Build last = latest;
    return last == null
        ? Set.of()
        : resolvers().files().findChanges(services.workers(), last.startMillis());
  }

  private Build current() {
    return Objects.requireNonNull(latest, "No build has started");
  }

  /** Stops what loaders keep running. They start it again if they need it. */
  void stopLoaders() {
    services.shared().close();
  }
}
