package dev.sheaf.cache;

import dev.sheaf.naming.Hasher;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes a {@link Key} of many small facts without writing them down first. Its two halves are mixed
 * in unrelated ways, in so few steps that it is quick before it has been compiled.
 */
public final class KeyMixer {
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;
  private static final long OTHER_ODD = 0xC2B2AE3D27D4EB4FL;
  private static final int CHARS_IN_A_LONG = 4;

  private long high = OTHER_ODD;
  private long low = GOLDEN_RATIO;

  public KeyMixer add(long value) {
    long first = (high ^ value) * GOLDEN_RATIO;
    long second = (low + value) * OTHER_ODD;
    high = first ^ (first >>> 29);
    low = (second ^ (second >>> 32)) + high;
    return this;
  }

  public KeyMixer add(boolean value) {
    return add(value ? 1 : 0);
  }

  public KeyMixer add(Key key) {
    return add(key.high()).add(key.low());
  }

  public KeyMixer add(@Nullable String text) {
    if (text == null) {
      return add(-1);
    }
    int length = text.length();
    long word = 0;
    add(length);
    for (int i = 0; i < length; i++) {
      word = word << Character.SIZE | text.charAt(i);
      if (i % CHARS_IN_A_LONG == CHARS_IN_A_LONG - 1) {
        add(word);
      }
    }
    return add(word);
  }

  public KeyMixer add(List<String> texts) {
    for (int i = 0; i < texts.size(); i++) {
      add(texts.get(i));
    }
    return add(texts.size());
  }

  /** Adds bytes that may be many. */
  public KeyMixer addContent(byte[] content) {
    return add(Hasher.fingerprint(content)).add(content.length);
  }

  public Key toKey() {
    return new Key(high, low);
  }
}
