/**
 * Scope hoisting: decides which modules can share one function scope, so that they refer to each
 * other's bindings directly, and records why the others cannot.
 */
package dev.sheaf.hoist;
