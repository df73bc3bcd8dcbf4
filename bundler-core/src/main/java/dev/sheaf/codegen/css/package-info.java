/**
 * Joins the CSS modules of a chunk into one stylesheet that cascades as the separate files would:
 * in the order in which the program imports them, with each {@code @import} in its place and under
 * its conditions.
 */
package dev.sheaf.codegen.css;
