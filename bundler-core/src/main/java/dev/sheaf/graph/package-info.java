/**
 * Follows requests from the entries until every module is known. Each request is resolved, matched
 * against the rules, loaded, parsed and scanned, all in parallel; only then are the modules
 * numbered, by a walk in source order, so that timing never shows in the result.
 */
package dev.sheaf.graph;
