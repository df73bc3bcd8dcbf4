/**
 * The loaders that stand in for {@code file-loader}, {@code url-loader}, {@code raw-loader}, {@code
 * json-loader} and {@code source-map-loader}. Their defaults follow the project's major version.
 */
package dev.sheaf.loaders.asset;
