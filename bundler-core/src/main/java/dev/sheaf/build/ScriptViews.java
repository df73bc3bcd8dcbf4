package dev.sheaf.build;

import dev.sheaf.api.Value;

/** Shows builds to JavaScript. The adapter for JavaScript plugins provides it as a service. */
public interface ScriptViews {
  /** See {@link Internals#scriptReference}. */
  Value referenceTo(Build build);
}
