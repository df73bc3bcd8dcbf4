/**
 * The calling side of the hooks in {@code api}. Built-in stages call each other directly; hooks
 * exist only for plugins, and one without taps is a loop over an empty list.
 */
package dev.sheaf.hook;
