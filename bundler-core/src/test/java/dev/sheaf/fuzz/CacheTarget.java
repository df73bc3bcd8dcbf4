package dev.sheaf.fuzz;

import dev.sheaf.cache.SamplePack;
import java.util.Arrays;

/**
 * The input is a list of places in a pack of cache entries, each with the byte to put there. A
 * damaged entry must be a miss. What passes an entry's checksum is trusted, and is not fuzzed.
 */
public final class CacheTarget {
  private static final byte[] SOUND = SamplePack.bytes();

  private CacheTarget() {}

  public static void fuzzerTestOneInput(byte[] input) {
    byte[] pack = SOUND.clone();
    for (int i = 0; i + 1 < input.length; i += 2) {
      pack[Byte.toUnsignedInt(input[i]) % pack.length] = input[i + 1];
    }
    byte[] cut = Arrays.copyOf(pack, input.length % pack.length);
    for (byte[] damaged : new byte[][] {pack, cut, input}) {
      Outcomes.require(SamplePack.readsNothingWrong(damaged), "a damaged entry was read");
    }
    SamplePack.reseal(pack);
    SamplePack.readsNothingWrong(pack); // A sealed table is believed, but must do no harm.
  }
}
