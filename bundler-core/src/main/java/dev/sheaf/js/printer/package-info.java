/**
 * Writes a tree as UTF-8 text, readable or minified, with its source mappings. The printer changes
 * spelling only: it picks quotes, parentheses and number forms, and never reshapes code.
 */
package dev.sheaf.js.printer;
