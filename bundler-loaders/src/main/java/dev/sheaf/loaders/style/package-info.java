/**
 * The built-in loaders for stylesheets. In front of an extracting loader, {@code css-loader} hands
 * on a {@link dev.sheaf.css.Stylesheet} and no JavaScript runs; in front of anything else it prints
 * the array module that the npm package documents.
 */
package dev.sheaf.loaders.style;
