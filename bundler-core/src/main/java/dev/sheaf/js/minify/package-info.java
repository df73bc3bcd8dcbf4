/**
 * Makes a tree smaller without changing what it does, and chooses the names of its variables.
 *
 * <p>{@link dev.sheaf.js.minify.Compressor} rewrites one module at a time, {@link
 * dev.sheaf.js.minify.Renamer} names the variables of the modules that share a scope, and {@link
 * dev.sheaf.js.minify.SideEffects} tells what can be dropped, for tree shaking as well.
 *
 * <p>Like other minifiers it assumes that the standard globals are the standard ones, that nothing
 * reads the text or name of a function, and that {@code document.all} is not tested. May import:
 * js.ast, value, concurrent.
 */
@NullMarked
package dev.sheaf.js.minify;

import org.jspecify.annotations.NullMarked;
