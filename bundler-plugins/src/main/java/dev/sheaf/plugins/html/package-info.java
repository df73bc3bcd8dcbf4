/**
 * The built-in plugins that write or change HTML pages. A page passes through the steps that {@code
 * html-webpack-plugin} documents, each with its hook. JavaScript runs only for a template that
 * holds code, and for plugins that tap those hooks.
 */
package dev.sheaf.plugins.html;
