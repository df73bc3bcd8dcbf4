/**
 * The public Java API: what loaders, plugins and embedding programs may use. Together with {@code
 * dev.sheaf.Sheaf} it is all that later releases keep stable, so no syntax tree appears here.
 */
package dev.sheaf.api;
