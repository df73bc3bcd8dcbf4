/**
 * Writes the JavaScript of modules that have none of their own: assets, externals, contexts,
 * WebAssembly, stylesheets' exports and the two sides of a DLL. The text is ES5 wherever the
 * feature allows, and is parsed and minified afterwards like any other.
 */
package dev.sheaf.codegen.synthetic;
