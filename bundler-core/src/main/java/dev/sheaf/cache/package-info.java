/**
 * Keeps bytes under keys from one process to the next, and tells whether the disk is as an earlier
 * build saw it. It knows nothing of what the bytes mean.
 */
package dev.sheaf.cache;
