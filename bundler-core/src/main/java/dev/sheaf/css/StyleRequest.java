package dev.sheaf.css;

/**
 * Another module that a stylesheet needs.
 *
 * @param request what to resolve, with inline loaders where the stylesheet's loader wants them
 * @param start where the request is written in the stylesheet's source, in bytes
 */
public record StyleRequest(Kind kind, String request, int start, int end) {
  /** Why the module is needed. */
  public enum Kind {
    /**
     * {@code @import}. The target is printed inside its importer, under the import's conditions, so
     * this request puts no module into a chunk.
     */
    IMPORT,
    /**
     * {@code url()}. The target's address is printed and its file is emitted, but this request puts
     * no module into a chunk.
     */
    URL,
    /** A {@code url()} whose target goes through the rules as if a script had imported it. */
    IMPORTED_URL,
    /**
     * {@code composes} or {@code @value} with {@code from}. As after a JavaScript import, the
     * target is in the chunk once, before its first importer.
     */
    NAMES
  }
}
