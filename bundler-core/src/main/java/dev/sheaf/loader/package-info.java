/**
 * Decides how a file is to be loaded and does it: matches {@code module.rules}, finds the loaders
 * that they name, and runs the chain. Loaders in Java and in JavaScript mix freely, and a chain
 * that waits for JavaScript holds no thread meanwhile.
 */
package dev.sheaf.loader;
