/**
 * Turns the text of one JS, TS or JSX file into a raw tree, and reports every early error of the
 * language. Types are skipped as they are read. Names are not yet bound: {@code js.transform} does
 * that. The result depends only on the text and the options.
 */
package dev.sheaf.js.parser;
