package dev.sheaf.css;

/**
 * A piece of printed CSS or of an exported value. Pieces that depend on another module hold an
 * index into {@link Stylesheet#requests()}.
 */
public sealed interface Part {
  /** Text that is final. */
  record Text(String text) implements Part {}

  /** The address of a file, followed by the {@code #fragment} that the author wrote, if any. */
  record Url(int request, String fragment) implements Part {}

  /** The start of an emitted file's address, in CSS that a script produced. */
  record PublicPath() implements Part {}

  /** A value that another stylesheet exports. */
  record Name(int request, String name) implements Part {}

  /** The rules of another stylesheet. */
  record Import(int request, ImportConditions conditions) implements Part {}

  /** An {@code @import} that is left to the browser. */
  record ExternalImport(String url, ImportConditions conditions) implements Part {}

  /** An {@code @namespace} rule that declares a prefix. It counts only ahead of all style rules. */
  record Namespace(String rule) implements Part {}
}
