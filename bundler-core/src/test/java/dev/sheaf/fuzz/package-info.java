/**
 * Fuzz targets: each gives any bytes to one of Sheaf's parsers, and throws unless the outcome is a
 * result or a diagnostic. Jazzer finds {@code fuzzerTestOneInput} by its name. A target's seeds are
 * in the resource folder of its name, and {@code SeedsTest} runs them as ordinary tests.
 */
package dev.sheaf.fuzz;
