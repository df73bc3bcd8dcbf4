package dev.sheaf.cache;

import dev.sheaf.api.Diagnostic;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The entries that the configs of one command share: a store for those with equal settings. */
public final class MemoryStores {
  private final Map<Key, Store> stores = new ConcurrentHashMap<>();
  private volatile boolean wanted;

  /** Says that there are several configs. */
  public void want() {
    wanted = true;
  }

  public boolean isWanted() {
    return wanted;
  }

  /** The store for some settings, which the caller is to close once. */
  public EntryStore join(Key settings) {
    Store store = stores.computeIfAbsent(settings, unused -> new Store());
    store.users.incrementAndGet();
    return store;
  }

  private static final class Store implements EntryStore {
    final Map<Key, byte[]> entries = new ConcurrentHashMap<>();
    final AtomicInteger users = new AtomicInteger();
    final AtomicInteger finished = new AtomicInteger();

    /** A config that is like no other would only pay for storing. */
    @Override
    public boolean isOpen() {
      return users.get() > Math.max(1, finished.get());
    }

    @Override
    public @Nullable Decoder get(Key key) {
      byte[] bytes = entries.get(key);
      return bytes == null ? null : new Decoder(bytes, 0);
    }

    @Override
    public void put(Key key, Encoder value) {
      entries.put(key, value.toBytes());
    }

    @Override
    public List<Diagnostic> close(boolean complete) {
      if (finished.incrementAndGet() == users.get()) {
        entries.clear();
      }
      return List.of();
    }
  }
}
