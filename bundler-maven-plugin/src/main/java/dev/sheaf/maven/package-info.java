/** The Maven goals. They run the command line in Maven's own JVM. */
package dev.sheaf.maven;
