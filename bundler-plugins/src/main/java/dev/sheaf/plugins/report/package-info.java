/** Plugins that describe a build to people: its progress, and what its bundles hold. */
package dev.sheaf.plugins.report;
