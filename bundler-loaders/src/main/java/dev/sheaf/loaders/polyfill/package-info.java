/**
 * Adds core-js to files as Babel does: by what they use, in place of an entry point, or without
 * touching globals. Every table comes from the project's own packages and is read without an
 * engine. May import: loaders.rewrite.
 */
@NullMarked
package dev.sheaf.loaders.polyfill;

import org.jspecify.annotations.NullMarked;
