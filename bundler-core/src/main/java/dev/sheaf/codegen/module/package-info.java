/**
 * Turns one module, or one scope of hoisted modules, into the text of a factory function: it fills
 * in the placeholders that scanning left with what linking and chunking decided, drops dead
 * statements, and has the rest compressed, renamed and printed. What surrounds the factories is the
 * parent package's business.
 */
package dev.sheaf.codegen.module;
