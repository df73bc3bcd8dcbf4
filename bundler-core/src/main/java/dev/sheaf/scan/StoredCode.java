package dev.sheaf.scan;

import dev.sheaf.cache.Decoder;
import dev.sheaf.cache.Encoder;
import dev.sheaf.cache.Key;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The code of a script that is in the persistent cache. Its tree is made when it is asked for. */
public final class StoredCode implements ScriptCode {
  private static final Marker.Kind[] MARKER_KINDS = Marker.Kind.values();

  private record Variable(String name, boolean generated, boolean reassigned) {}

  private final Key entryKey;
  private final Key key;
  private final Supplier<ScannedModule.Code> parser;
  private final int symbolCount;
  private final boolean strict;
  private final boolean usesThis;
  private final boolean hasDirectEval;
  private final List<Integer> exportSymbols = new ArrayList<>();
  private final Map<Integer, Variable> variables = new HashMap<>();
  private final int[] questions;
  private final Marker[] markers;
  private ScannedModule.@Nullable Code tree;

  /**
   * Reads what {@link #write} wrote.
   *
   * @param entryKey where it was found
   * @param key stands for all that the tree is made from
   */
  public StoredCode(Decoder in, Key entryKey, Key key, Supplier<ScannedModule.Code> parser) {
    this.entryKey = entryKey;
    this.key = key;
    this.parser = parser;
    symbolCount = in.number();
    strict = in.flag();
    usesThis = in.flag();
    hasDirectEval = in.flag();
    for (int left = in.number(); left > 0; left--) {
      int symbol = in.number();
      exportSymbols.add(symbol);
      if (symbol >= 0) {
        variables.put(symbol, new Variable(in.text(), in.flag(), in.flag()));
      }
    }
    questions = in.numbers();
    markers = new Marker[questions.length];
    for (int i = 0; i < markers.length; i++) {
      markers[i] = new Marker(in.choice(MARKER_KINDS), in.number(), in.text(), in.texts(), null);
    }
  }

  public static void write(Encoder out, ScriptCode code) {
    out.number(code.symbolCount()).flag(code.strict()).flag(code.usesThis());
    out.flag(code.hasDirectEval()).number(code.exportSymbols().size());
    for (int symbol : code.exportSymbols()) {
      out.number(symbol);
      if (symbol >= 0) {
        out.text(code.nameOf(symbol));
        out.flag(code.isGenerated(symbol)).flag(code.isReassigned(symbol));
      }
    }
    int[] questions = code.questions();
    out.numbers(questions);
    for (int index : questions) {
      Marker marker = code.question(index);
      out.choice(marker.kind()).number(marker.index()).text(marker.name()).texts(marker.path());
    }
  }

  public Key entryKey() {
    return entryKey;
  }

  /** Equal keys stand for equal trees. */
  public Key key() {
    return key;
  }

  @Override
  public synchronized ScannedModule.Code tree() {
    if (tree == null) {
      tree = parser.get();
    }
    return tree;
  }

  @Override
  public int symbolCount() {
    return symbolCount;
  }

  @Override
  public List<Integer> exportSymbols() {
    return exportSymbols;
  }

  @Override
  public String nameOf(int symbol) {
    return variable(symbol).name();
  }

  @Override
  public boolean isGenerated(int symbol) {
    return variable(symbol).generated();
  }

  @Override
  public boolean isReassigned(int symbol) {
    return variable(symbol).reassigned();
  }

  @Override
  public int[] questions() {
    return questions;
  }

  @Override
  public Marker question(int index) {
    return markers[Arrays.binarySearch(questions, index)];
  }

  @Override
  public boolean strict() {
    return strict;
  }

  @Override
  public boolean usesThis() {
    return usesThis;
  }

  @Override
  public boolean hasDirectEval() {
    return hasDirectEval;
  }

  private Variable variable(int symbol) {
    return Objects.requireNonNull(variables.get(symbol));
  }
}
