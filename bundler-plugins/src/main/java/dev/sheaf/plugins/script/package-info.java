/**
 * The Java half of JavaScript plugins; {@code host/webpack/} is the other. Each JavaScript tap
 * becomes a Java tap that calls it, so both kinds share one order, and the JavaScript compiler and
 * compilation read and change the build through calls that are answered here.
 */
package dev.sheaf.plugins.script;
