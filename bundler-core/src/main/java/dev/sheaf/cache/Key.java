package dev.sheaf.cache;

/** The name of an entry of an {@link EntryStore}: a hash of all that the entry was made from. */
public record Key(long high, long low) {
  // The generated forms are bound through method handles, which are slow in a cold JVM.
  @Override
  public boolean equals(Object other) {
    return other instanceof Key key && high == key.high && low == key.low;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(high);
  }
}
