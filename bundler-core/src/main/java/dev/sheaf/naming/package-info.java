/**
 * Names for output: hash functions, and file name templates such as {@code
 * [name].[contenthash:8].js}. Everything here is a pure function of its arguments.
 */
@NullMarked
package dev.sheaf.naming;

import org.jspecify.annotations.NullMarked;
