/** The entry point for programs that embed Sheaf. */
package dev.sheaf;
