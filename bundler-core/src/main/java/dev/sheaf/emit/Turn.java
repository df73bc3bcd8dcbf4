package dev.sheaf.emit;

import dev.sheaf.fs.FilePaths;

/**
 * The order in which files appear, so that wherever a build is killed, no file that is in use names
 * one that is missing. Nothing uses a new file yet, so those come before any that is replaced.
 */
enum Turn {
  NEW_SCRIPT_OR_STYLE,
  /** This may be a manifest, or a template for some server. */
  OTHER_NEW_FILE,
  REPLACEMENT,
  PAGE;

  static Turn of(String name, boolean exists) {
    if (isPage(name)) {
      return PAGE;
    }
    if (exists) {
      return REPLACEMENT;
    }
    return switch (FilePaths.extension(name)) {
      case ".js", ".mjs", ".cjs", ".css" -> NEW_SCRIPT_OR_STYLE;
      default -> OTHER_NEW_FILE;
    };
  }

  static boolean isPage(String name) {
    return name.endsWith(".html") || name.endsWith(".htm");
  }
}
