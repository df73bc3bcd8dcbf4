/**
 * What Babel's everyday plugins do besides lowering syntax, as rewrites of our own tree. Each class
 * stands for the plugin that its comment names. It knows nothing of Babel's config files.
 */
@NullMarked
package dev.sheaf.loaders.rewrite;

import org.jspecify.annotations.NullMarked;
