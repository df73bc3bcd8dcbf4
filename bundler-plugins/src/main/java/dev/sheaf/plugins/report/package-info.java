/** Plugins that describe a build to people: the bundle analyzer. */
package dev.sheaf.plugins.report;
