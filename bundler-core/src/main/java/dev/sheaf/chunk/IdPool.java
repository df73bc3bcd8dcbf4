package dev.sheaf.chunk;

import dev.sheaf.api.Value;
import dev.sheaf.naming.Digests;
import dev.sheaf.naming.Hasher;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The ways of giving distinct ids to a list of things, which may be modules or chunks. */
final class IdPool {
  /**
   * Something that needs an id.
   *
   * @param index its place in the array of results
   * @param name what people call it, which others may share
   * @param key what tells it from every other, in any folder
   */
  record Subject(int index, String name, String key) {}

  /** At most one number in this many is taken, so that few ids move when a module is added. */
  private static final int SPARSENESS = 20;

  private static final int POSITION_BITS = 24;

  private final @Nullable Id[] ids;
  private final Set<String> taken = new HashSet<>();

  IdPool(@Nullable Id[] ids) {
    this.ids = ids;
  }

  /** Gives the id if it is free. */
  boolean tryGive(int index, Id id) {
    boolean free = taken.add(id.text());
    if (free) {
      ids[index] = id;
    }
    return free;
  }

  /** Gives each subject the id that it had before, and returns those that had none. */
  List<Subject> restore(List<Subject> subjects, Map<String, Id> before) {
    List<Subject> fresh = new ArrayList<>(subjects.size());
    for (Subject subject : subjects) {
      Id id = before.isEmpty() ? null : before.get(subject.key());
      if (ids[subject.index()] == null && (id == null || !tryGive(subject.index(), id))) {
        fresh.add(subject);
      }
    }
    // A browser may still hold a file in which a departed id means something else.
    for (Id id : before.values()) {
      taken.add(id.text());
    }
    return fresh;
  }

  void countUp(List<Subject> subjects) {
    long next = 0;
    for (Subject subject : subjects) {
      while (!tryGive(subject.index(), Id.of(next))) {
        next++;
      }
      next++;
    }
  }

  /** Names stand as they are; those that several subjects share get a hash of their key. */
  void byName(List<Subject> subjects, boolean areModules) {
    String separator = areModules ? "?" : "-";
    Map<String, Integer> uses = new HashMap<>(subjects.size() * 2);
    for (Subject subject : subjects) {
      uses.put(subject.name(), uses.containsKey(subject.name()) ? 2 : 1);
    }
    List<Subject> clashing = new ArrayList<>();
    for (Subject subject : subjects) {
      // A chunk keeps the name that it was given. No module has more right to a name than another.
      boolean isGiven = !areModules && subject.name().equals(subject.key());
      boolean alone = uses.getOrDefault(subject.name(), 1) == 1 || isGiven;
      if (!alone || subject.name().isEmpty() || !tryGive(subject.index(), Id.of(subject.name()))) {
        clashing.add(subject);
      }
    }
    for (Subject subject : clashing) {
      String name = subject.name() + separator + Names.hash(subject.key(), 4);
      for (int n = 0; !tryGive(subject.index(), Id.of(n == 0 ? name : name + n)); ) {
        n++;
      }
    }
  }

  /** Short numbers that depend on little but the subject's own key. */
  void byHashedNumber(List<Subject> subjects, Value options) {
    long range = (long) Math.pow(10, options.get("maxLength").number(3));
    long wanted =
        (long) subjects.size() * (options.get("fixedLength").isTruthy() ? 1 : SPARSENESS)
            + taken.size();
    while (range < wanted) {
      range *= 10;
    }
    long salt = (long) options.get("salt").number(0);
    // Clashes are settled in the order of the hashes, which does not depend on that of the graph.
    long[] order = new long[subjects.size()];
    for (int i = 0; i < order.length; i++) {
      order[i] = (mix(hash(subjects.get(i).key()) + salt) << POSITION_BITS) | i;
    }
    Arrays.sort(order);
    for (long packed : order) {
      Subject subject = subjects.get((int) (packed & ((1 << POSITION_BITS) - 1)));
      long hash = packed >>> POSITION_BITS;
      while (!tryGive(subject.index(), Id.of(Long.remainderUnsigned(hash, range)))) {
        hash = mix(hash + 1);
      }
    }
  }

  /** {@code HashedModuleIdsPlugin}: the shortest free start of a digest. */
  void byDigest(List<Subject> subjects, Value options) {
    for (Subject subject : subjects) {
      Hasher hasher = Hasher.of(options.get("hashFunction").string("md4")).add(subject.key());
      String digest = Digests.encode(hasher.finish(), options.get("hashDigest").string("base64"));
      int length = Math.min(digest.length(), (int) options.get("hashDigestLength").number(4));
      while (!tryGive(subject.index(), Id.of(digest.substring(0, length)))) {
        digest += "_";
        length++;
      }
    }
  }

  /** FNV-1a, which costs a cold JVM less than any library's hash does for short texts. */
  private static long hash(String text) {
    long hash = 0xcbf29ce484222325L;
    for (int i = 0; i < text.length(); i++) {
      hash = (hash ^ text.charAt(i)) * 0x100000001b3L;
    }
    return hash;
  }

  private static long mix(long value) {
    long mixed = (value ^ (value >>> 32)) * 0x9e3779b97f4a7c15L;
    return mixed ^ (mixed >>> 29);
  }
}
