/**
 * Makes a {@link dev.sheaf.css.Stylesheet} from CSS text: finds its {@code @import} and {@code
 * url()} requests and, in a CSS module, gives its names their scope. One walk over the tree does it
 * all. How requests resolve and what local names look like is the caller's policy.
 */
package dev.sheaf.css.compile;
