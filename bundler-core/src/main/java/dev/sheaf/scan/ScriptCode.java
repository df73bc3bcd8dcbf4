package dev.sheaf.scan;

import java.util.List;

/**
 * What code generation may ask of a script. All but {@link #tree} can be answered from the
 * persistent cache, so a scope is planned without parsing its members.
 */
public interface ScriptCode {
  /** Parses the script again if need be. */
  ScannedModule.Code tree();

  int symbolCount();

  /** For each export of an ES module's summary, its variable or -1. */
  List<Integer> exportSymbols();

  /** The name of one of the {@link #exportSymbols}. */
  String nameOf(int symbol);

  /** Whether one of the {@link #exportSymbols} has no name in the source. */
  boolean isGenerated(int symbol);

  /** Whether one of the {@link #exportSymbols} is assigned to. */
  boolean isReassigned(int symbol);

  /** The indexes of the markers that ask about the module's own exports. */
  int[] questions();

  /** The marker of one of the {@link #questions}. */
  Marker question(int index);

  boolean strict();

  /** Whether the top level reads {@code this} or {@code arguments}. */
  boolean usesThis();

  /** Whether {@code eval} can see its top-level variables. */
  boolean hasDirectEval();
}
