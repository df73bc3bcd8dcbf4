/**
 * Joins the parser, the passes and the printer for callers that have the text of a whole file, such
 * as a script that a plugin added or changed. May import: all of js, source, sourcemap.
 */
@NullMarked
package dev.sheaf.js.tools;

import org.jspecify.annotations.NullMarked;
