/**
 * Puts printed modules together as output files: module tables, the runtime, start-up code, library
 * wrappers, file names and hashes. The runtime's source is in the resources under {@code
 * dev/sheaf/runtime}.
 */
@NullMarked
package dev.sheaf.codegen;

import org.jspecify.annotations.NullMarked;
