/**
 * Shortens a stylesheet without changing what any browser makes of it. Nothing moves past another
 * rule, a declaration that may be a fallback stays, and whatever is not recognised is only stripped
 * of white space.
 */
package dev.sheaf.css.minify;
