package dev.sheaf.js.ast;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a value is stored into. The leaves are {@link Binding}s in a declaration or parameter, and
 * {@link Target}s in an assignment.
 */
public sealed interface Pattern {
  /** One constant per record of {@link Pattern}. */
  enum Kind {
    BINDING,
    TARGET,
    ARRAY,
    OBJECT,
    DEFAULT,
    REST,
    HOLE
  }

  Kind kind();

  int pos();

  /** A declared name. {@code name} and {@code symbol} are as in {@link Expr.Identifier}. */
  record Binding(int pos, String name, int symbol) implements Pattern {
    public Expr.Identifier reference() {
      return new Expr.Identifier(pos, name, symbol);
    }

    @Override
    public Kind kind() {
      return Kind.BINDING;
    }
  }

  /** An identifier or member access that is assigned to. */
  record Target(int pos, Expr target) implements Pattern {
    @Override
    public Kind kind() {
      return Kind.TARGET;
    }
  }

  record ArrayPattern(int pos, List<Pattern> elements) implements Pattern {
    @Override
    public Kind kind() {
      return Kind.ARRAY;
    }
  }

  record ObjectPattern(int pos, List<Entry> entries, @Nullable Pattern rest) implements Pattern {
    @Override
    public Kind kind() {
      return Kind.OBJECT;
    }
  }

  /** {@code key: value} in an object pattern. The printer finds shorthands by itself. */
  record Entry(Key key, Pattern value) {}

  /** {@code target = value}. */
  record Default(int pos, Pattern target, Expr value) implements Pattern {
    @Override
    public Kind kind() {
      return Kind.DEFAULT;
    }
  }

  /** {@code ...target}, last in an array pattern or among parameters. */
  record Rest(int pos, Pattern target) implements Pattern {
    @Override
    public Kind kind() {
      return Kind.REST;
    }
  }

  /** The gap in {@code [a, , b]}. */
  record Hole(int pos) implements Pattern {
    @Override
    public Kind kind() {
      return Kind.HOLE;
    }
  }
}
