/**
 * The last steps on a build's assets, between which plugins have their turns: minifying, source map
 * files, final content hashes, and writing to disk.
 */
@NullMarked
package dev.sheaf.emit;

import org.jspecify.annotations.NullMarked;
