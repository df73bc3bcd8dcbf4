/** Working with {@link dev.sheaf.api.Value}s as JavaScript would: JSON and regular expressions. */
package dev.sheaf.value;
