/**
 * The text of input files. It stays UTF-8 from disk to output, and a position is a byte offset;
 * lines and columns are worked out only for messages and source maps.
 */
package dev.sheaf.source;
