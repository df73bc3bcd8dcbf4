package dev.sheaf.naming;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds any of a set of hashes in one pass over a text. */
public final class HashScanner {
  private final Set<String> hashes;
  private final NavigableSet<Integer> lengths = new TreeSet<>();
  private final boolean[] inAlphabet = new boolean[256];
  private final boolean[] isStart = new boolean[1 << 16];

  /** Takes ASCII texts. Those of a single character would match anywhere, and are left out. */
  public HashScanner(Collection<String> hashes) {
    this.hashes = new HashSet<>(hashes);
    for (String hash : hashes) {
      byte[] bytes = hash.getBytes(UTF_8);
      if (bytes.length > 1) {
        lengths.add(bytes.length);
        isStart[pairAt(bytes, 0)] = true;
        for (byte b : bytes) {
          inAlphabet[b & 0xff] = true;
        }
      }
    }
  }

  /** The hashes that occur, in the order of their first occurrence. */
  public Set<String> find(byte[] text) {
    Set<String> found = new LinkedHashSet<>();
    scan(text, found, Map.of());
    return found;
  }

  /** Puts texts of the same length in place of hashes. Returns the same array if none occurs. */
  public byte[] replace(byte[] text, Map<String, String> replacements) {
    return scan(text, new HashSet<>(), replacements);
  }

  public String replace(String text, Map<String, String> replacements) {
    return new String(replace(text.getBytes(UTF_8), replacements), UTF_8);
  }

  private byte[] scan(byte[] text, Set<String> found, Map<String, String> replacements) {
    if (lengths.isEmpty()) {
      return text;
    }
    int shortest = lengths.first();
    byte @Nullable [] changed = null;
    int at = 0;
    while (at + shortest <= text.length) {
      // If the last byte of the window is in no hash, no hash starts anywhere in the window.
      if (!inAlphabet[text[at + shortest - 1] & 0xff]) {
        at += shortest;
        continue;
      }
      String hash = isStart[pairAt(text, at)] ? longestAt(text, at) : null;
      if (hash == null) {
        at++;
        continue;
      }
      found.add(hash);
      String replacement = replacements.get(hash);
      if (replacement != null) {
        changed = changed == null ? text.clone() : changed;
        System.arraycopy(replacement.getBytes(UTF_8), 0, changed, at, hash.length());
      }
      at += hash.length();
    }
    return changed == null ? text : changed;
  }

  private @Nullable String longestAt(byte[] text, int at) {
    for (int length : lengths.descendingSet()) {
      if (at + length <= text.length) {
        String candidate = new String(text, at, length, ISO_8859_1);
        if (hashes.contains(candidate)) {
          return candidate;
        }
      }
    }
    return null;
  }

  private static int pairAt(byte[] text, int at) {
    return (text[at] & 0xff) << 8 | (text[at + 1] & 0xff);
  }
}
