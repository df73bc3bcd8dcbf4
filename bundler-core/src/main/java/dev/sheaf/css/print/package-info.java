/** Writes CSS with its source map, and applies a stylesheet's edits while doing so. */
package dev.sheaf.css.print;
