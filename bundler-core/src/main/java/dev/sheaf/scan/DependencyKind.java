package dev.sheaf.scan;

/** The syntax that a request was written in. */
public enum DependencyKind {
  /** {@code import ... from} and {@code export ... from}. */
  IMPORT("esm", "harmony side effect evaluation"),
  DYNAMIC_IMPORT("esm", "import()"),
  REQUIRE("commonjs", "cjs require"),
  /** {@code require.resolve} and, when the dependency is weak, {@code require.resolveWeak}. */
  REQUIRE_RESOLVE("commonjs", "require.resolve"),
  REQUIRE_INCLUDE("commonjs", "require.include"),
  /** An item of the list that {@code require.ensure} is given. */
  REQUIRE_ENSURE("commonjs", "require.ensure item"),
  REQUIRE_CONTEXT("commonjs", "require.context"),
  IMPORT_META_CONTEXT("esm", "import.meta.webpackContext"),
  /** An item of the list that {@code define} or the asynchronous {@code require} is given. */
  AMD("amd", "amd require"),
  URL("url", "new URL()"),
  WORKER("worker", "new Worker()"),
  /** A free variable that {@code ProvidePlugin} supplies. */
  PROVIDED("esm", "provided"),
  /** {@code __webpack_is_included__}; always weak. */
  IS_INCLUDED("esm", "__webpack_is_included__"),
  /** The first argument of {@code hot.accept}; always weak. */
  HOT_ACCEPT("commonjs", "module.hot.accept"),
  /** The argument of {@code hot.decline}; always weak. */
  HOT_DECLINE("commonjs", "module.hot.decline"),
  /** A file of a context module. It is resolved in the category of the request for the context. */
  CONTEXT_ELEMENT("commonjs", "context element"),
  /** An import of a WebAssembly module. */
  WASM_IMPORT("wasm", "wasm import"),
  /** {@code composes} or {@code @value} from another stylesheet. */
  CSS_NAMES("css-import", "css composes"),
  /** {@code @import} in a stylesheet. */
  CSS_IMPORT("css-import", "css import"),
  /** {@code url()} in a stylesheet. */
  CSS_URL("url", "css url()"),
  ENTRY("esm", "entry");

  private final String category;
  private final String description;

  DependencyKind(String category, String description) {
    this.category = category;
    this.description = description;
  }

  /** The key under {@code resolve.byDependency}, and what a rule's {@code dependency} matches. */
  public String category() {
    return category;
  }

  /** Whether the target is printed as part of the requesting stylesheet, and so needs no chunk. */
  public boolean isInlinedByStylesheet() {
    return this == CSS_IMPORT || this == CSS_URL;
  }

  /** The {@code type} of a reason in the stats. */
  public String description() {
    return description;
  }
}
