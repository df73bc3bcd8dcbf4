package dev.sheaf.script;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** MD4, from RFC 1320. Loaders name files with it, and the JDK does not offer it. */
public final class Md4 {
  private static final int BLOCK = 64;
  private static final int[][] SHIFTS = {{3, 7, 11, 19}, {3, 5, 9, 13}, {3, 9, 11, 15}};

  private Md4() {}

  public static byte[] digest(byte[] message) {
    byte[] padded = Arrays.copyOf(message, ((message.length + 8) / BLOCK + 1) * BLOCK);
    padded[message.length] = (byte) 0x80;
    ByteBuffer words = ByteBuffer.wrap(padded).order(ByteOrder.LITTLE_ENDIAN);
    words.putLong(padded.length - 8, message.length * 8L);
    int[] state = {0x67452301, 0xEFCDAB89, 0x98BADCFE, 0x10325476};
    for (int offset = 0; offset < padded.length; offset += BLOCK) {
      mix(state, words, offset);
    }
    ByteBuffer digest = ByteBuffer.allocate(16).order(ByteOrder.LITTLE_ENDIAN);
    digest.asIntBuffer().put(state);
    return digest.array();
  }

  private static void mix(int[] state, ByteBuffer words, int offset) {
    int a = state[0];
    int b = state[1];
    int c = state[2];
    int d = state[3];
    for (int round = 0; round < 3; round++) {
      for (int step = 0; step < 16; step++) {
        int mixed =
            switch (round) {
              case 0 -> (b & c) | (~b & d);
              case 1 -> ((b & c) | (b & d) | (c & d)) + 0x5A827999;
              default -> (b ^ c ^ d) + 0x6ED9EBA1;
            };
        int word =
            switch (round) {
              case 0 -> step;
              case 1 -> step % 4 * 4 + step / 4;
              default -> Integer.reverse(step) >>> 28;
            };
        int next =
            Integer.rotateLeft(
                a + mixed + words.getInt(offset + word * 4), SHIFTS[round][step % 4]);
        a = d;
        d = c;
        c = b;
        b = next;
      }
    }
    state[0] += a;
    state[1] += b;
    state[2] += c;
    state[3] += d;
  }
}
