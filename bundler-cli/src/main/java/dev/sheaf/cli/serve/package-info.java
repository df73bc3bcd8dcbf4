/**
 * The development server. It answers from the assets of the latest build, in memory, and tells open
 * pages about each new build over a WebSocket. Only this package loads Jetty.
 */
package dev.sheaf.cli.serve;
