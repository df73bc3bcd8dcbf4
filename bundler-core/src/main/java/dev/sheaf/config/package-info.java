/**
 * Turns a configuration as the user wrote it into a typed, fully defaulted {@link
 * dev.sheaf.config.Config}: old spellings are rewritten, keys are validated, defaults are applied,
 * and the built-in plugins that only set options are folded in. No later package knows a webpack
 * version or a shorthand.
 */
package dev.sheaf.config;
