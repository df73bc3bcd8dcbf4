package dev.sheaf.differential;

import java.util.List;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.function.Supplier;

/** The seeded source of every choice that a generator makes. */
final class Dice {
  private final SplittableRandom random;

  Dice(long seed) {
    random = new SplittableRandom(seed);
  }

  int below(int limit) {
    return random.nextInt(limit);
  }

  boolean oneIn(int odds) {
    return below(odds) == 0;
  }

  String pick(String... choices) {
    return choices[below(choices.length)];
  }

  <T> T pick(List<T> choices) {
    return choices.get(below(choices.size()));
  }

  /** Joins between {@code least} and {@code most} generated pieces. */
  String several(int least, int most, String separator, Supplier<String> piece) {
    StringJoiner joined = new StringJoiner(separator);
    for (int left = least + below(most - least + 1); left > 0; left--) {
      joined.add(piece.get());
    }
    return joined.toString();
  }
}
