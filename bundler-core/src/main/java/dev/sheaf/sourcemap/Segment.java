package dev.sheaf.sourcemap;

/**
 * One mapping: the generated text from this place on comes from that place in a source.
 *
 * @param source an index into the map's sources, or -1 if the text comes from nowhere
 * @param name an index into the map's names, or -1
 */
public record Segment(
    int line, int column, int source, int sourceLine, int sourceColumn, int name) {}
