/**
 * File patterns as npm packages spell them, for the built-in loaders and plugins that take some.
 */
package dev.sheaf.loaders.glob;
