package dev.sheaf.scan;

/** Where a module's file is. A scan that never asks gives the same result in any folder. */
public final class ResourcePlace {
  private final String path;
  private boolean asked;

  /**
   * @param path absolute; empty if the module has no file
   */
  public ResourcePlace(String path) {
    this.path = path;
  }

  String path() {
    asked = true;
    return path;
  }

  public boolean wasAsked() {
    return asked;
  }
}
