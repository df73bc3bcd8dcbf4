/** Keeps bytes under keys from one process to the next. It knows nothing of what they mean. */
package dev.sheaf.cache;
