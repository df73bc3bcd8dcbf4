/**
 * The one way a build looks at its input files. It answers "is there such a file?" from one listing
 * per folder, and remembers what was read, listed or found missing, because that is exactly what a
 * watcher must watch.
 *
 * <p>Paths are absolute strings with forward slashes: they are map keys and parts of module names
 * far more often than they are opened.
 */
package dev.sheaf.fs;
