package dev.sheaf.e2e.babel;

/** A project with the real Babel installed. */
final class BabelProject {
  static final String[] PACKAGES = {
    "@babel/core@7.29.21", "@babel/preset-env@7.29.20", "core-js@3.51.0"
  };

  private BabelProject() {}
}
