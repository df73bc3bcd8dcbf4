package dev.sheaf.sourcemap;

/**
 * One mapping: the generated text from this place on comes from that place in a source.
 *
 * @param source an index into the map's sources, or -1 if the text comes from nowhere
 * @param name an index into the map's names, or -1
 */
public record Segment(
    int line, int column, int source, int sourceLine, int sourceColumn, int name) {

  static Segment unmapped(int line, int column) {
    return new Segment(line, column, -1, 0, 0, -1);
  }

  /** Orders segments by their places in the generated text. */
  int compareGenerated(Segment other) {
    return line != other.line
        ? Integer.compare(line, other.line)
        : Integer.compare(column, other.column);
  }
}
