/**
 * Builds a config array on several machines. GNU Parallel runs one job for each node, which copies
 * the project there with rsync, builds a share over SSH and copies a parcel of results back.
 */
package dev.sheaf.cli.distribute;
