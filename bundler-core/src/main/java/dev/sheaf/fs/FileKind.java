package dev.sheaf.fs;

/** What a path names once symbolic links are followed. */
public enum FileKind {
  FILE,
  FOLDER,
  MISSING
}
