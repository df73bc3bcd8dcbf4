package dev.sheaf.css.compile;

import java.util.List;

/** How the names of a CSS module are scoped and exported. */
public interface ModuleScoping {
  /** What a name is when neither {@code :local} nor {@code :global} says. */
  enum Mode {
    LOCAL,
    GLOBAL,
    /** Local, and every selector must hold a local name. */
    PURE,
    /** Nothing is renamed; only {@code :import} and {@code :export} are read. */
    ICSS
  }

  Mode mode();

  /** What a local name is called in the output, without escapes. */
  String scopedName(String localName);

  /** The names under which JavaScript sees a name. */
  List<String> exportNames(String name);

  /** Whether global classes and ids are exported too, as themselves. */
  boolean exportsGlobals();
}
