/**
 * The CSS language. {@link dev.sheaf.css.Stylesheet} is what the rest of the bundler sees of a CSS
 * file: its text, what it requests, and the names that it exports. The subpackages parse that text
 * ({@code syntax}), find its requests and local names ({@code compile}) and shorten it ({@code
 * minify}). May import: api, source, diagnostic, sourcemap. Never files, resolver or graph.
 */
package dev.sheaf.css;
