/**
 * Runs loaders that are written in JavaScript, with the resources under {@code
 * dev/sheaf/host/loader}. Neighbours in a chain run in one call, so that what they hand each other
 * stays in the script.
 */
package dev.sheaf.loaders.script;
