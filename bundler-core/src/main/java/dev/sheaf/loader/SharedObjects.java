package dev.sheaf.loader;

import dev.sheaf.diagnostic.BuildFailure;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Things that loaders keep from build to build, such as a running Sass compiler. */
public final class SharedObjects implements AutoCloseable {
  private final Map<Class<?>, Object> byType = new LinkedHashMap<>();

  /** The one object of a type. If it is {@link AutoCloseable}, it is closed with the compiler. */
  public synchronized <T> T get(Class<T> type, Supplier<T> create) {
    Object known = byType.get(type);
    if (known == null) {
      known = create.get();
      byType.put(type, known);
    }
    return type.cast(known);
  }

  @Override
  public synchronized void close() {
    for (Object object : byType.values()) {
      if (object instanceof AutoCloseable closeable) {
        try {
          closeable.close();
        } catch (Exception e) {
          throw new BuildFailure("Cannot stop " + object.getClass().getSimpleName() + ": " + e);
        }
      }
    }
    byType.clear();
  }
}
