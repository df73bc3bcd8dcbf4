package dev.sheaf.api;

/**
 * The constants of {@link Value}. Declared there, they would make it and its cases initialize each
 * other, which can deadlock two threads.
 */
interface ValueConstants {
  Value UNDEFINED = Value.Absent.UNDEFINED;
  Value NULL = Value.Absent.NULL;
  Value TRUE = new Value.Bool(true);
  Value FALSE = new Value.Bool(false);
}
