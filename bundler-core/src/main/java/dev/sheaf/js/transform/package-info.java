/**
 * Turns a file into a bound tree of plain JavaScript. One walk over the parser's raw tree gives
 * each name its symbol, replaces defined constants, drops dead branches, and removes TypeScript and
 * JSX. The result depends only on the text and the options, which is why it can be cached.
 */
package dev.sheaf.js.transform;
