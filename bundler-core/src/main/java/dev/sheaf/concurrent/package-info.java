/**
 * The threads and processes that a build runs on. Results are placed by index, never by finishing
 * order.
 */
package dev.sheaf.concurrent;
