/**
 * Describes a finished build: as webpack's stats JSON for tools, and as a summary for people.
 * Nothing here is computed until it is asked for.
 */
package dev.sheaf.stats;
