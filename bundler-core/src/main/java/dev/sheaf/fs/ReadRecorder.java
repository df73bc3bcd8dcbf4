package dev.sheaf.fs;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects {@link Reads}, in the order in which they happen. Safe to share between threads. */
public final class ReadRecorder {
  private final Set<String> files = new LinkedHashSet<>();
  private final Set<String> folders = new LinkedHashSet<>();
  private final Set<String> missing = new LinkedHashSet<>();

  public synchronized void file(String path) {
    files.add(path);
  }

  public synchronized void folder(String path) {
    folders.add(path);
  }

  public synchronized void missing(String path) {
    missing.add(path);
  }

  public synchronized void addAll(Reads reads) {
    files.addAll(reads.files());
    folders.addAll(reads.folders());
    missing.addAll(reads.missing());
  }

  public synchronized Reads toReads() {
    return new Reads(List.copyOf(files), List.copyOf(folders), List.copyOf(missing));
  }
}
