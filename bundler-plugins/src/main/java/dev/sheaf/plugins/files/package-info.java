/** The built-in plugins that add, change, list or delete output files. */
package dev.sheaf.plugins.files;
