/**
 * The plugins that make DLLs: bundles whose modules other bundles use by id. Manifests are in
 * webpack's format, so a DLL from either tool works with the other. Using one is the graph's work.
 */
package dev.sheaf.plugins.dll;
