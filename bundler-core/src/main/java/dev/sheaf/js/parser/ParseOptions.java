package dev.sheaf.js.parser;

/** The dialect of a file. */
public record ParseOptions(Goal goal, boolean typeScript, boolean jsx) {
  public static ParseOptions of(Goal goal) {
    return new ParseOptions(goal, false, false);
  }
}
