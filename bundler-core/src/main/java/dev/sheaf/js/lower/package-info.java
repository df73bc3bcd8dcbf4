/**
 * Rewrites newer syntax into older, down to ES5. Each feature has a pass of its own, which runs
 * only on files that hold the feature. Passes go from the newest syntax to the oldest, so each may
 * write whatever a later one removes.
 *
 * <p>Passes refer to variables by symbol and ignore names, so the result must go through the
 * renamer. Run-time support comes from the modules {@code sheaf:helpers/*.mjs}. May import: js.ast,
 * js.transform, diagnostic, fs.
 */
@NullMarked
package dev.sheaf.js.lower;

import org.jspecify.annotations.NullMarked;
