/**
 * Decides which modules go into which output files, and what modules and chunks are called at run
 * time. Modules appear here only as their indexes in the module graph, so a chunk graph outlives an
 * edit that leaves the shape of that graph alone.
 */
@NullMarked
package dev.sheaf.chunk;

import org.jspecify.annotations.NullMarked;
