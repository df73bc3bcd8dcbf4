/** Collecting, throwing and wording {@link dev.sheaf.api.Diagnostic}s. */
package dev.sheaf.diagnostic;
