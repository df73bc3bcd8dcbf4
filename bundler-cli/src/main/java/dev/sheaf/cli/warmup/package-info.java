/** The training run for the JVM's start-up cache, which the launcher keeps beside the jars. */
package dev.sheaf.cli.warmup;
