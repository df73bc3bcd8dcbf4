package dev.sheaf.codegen;

/** The files that a chunk can have. */
enum FileKind {
  SCRIPT("javascript"),
  STYLESHEET("css/mini-extract");

  /** The key under which configs and plugins know this kind's content hash. */
  final String sourceType;

  FileKind(String sourceType) {
    this.sourceType = sourceType;
  }
}
