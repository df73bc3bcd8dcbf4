/**
 * Source maps. Each module's mappings are encoded on the thread that prints it, and joining texts
 * rewrites only three numbers per piece. Lines and columns count from 0, columns in UTF-16 units.
 */
package dev.sheaf.sourcemap;
