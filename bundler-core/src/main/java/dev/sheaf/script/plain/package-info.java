/**
 * Evaluates plain configs without a JavaScript engine, whose start would take longer than a small
 * build does.
 *
 * <p>A plain config computes data from literals, its arguments, variables and files, and changes
 * nothing outside itself. This package interprets just that part of JavaScript on our own tree. At
 * anything else, and at anything that would throw, it stops with {@link
 * dev.sheaf.script.plain.NeedsEngine}. Nothing has happened by then, so an engine can start from
 * the top. {@link dev.sheaf.script.plain.PlainConfig} is the way in.
 */
package dev.sheaf.script.plain;
