package dev.sheaf.cli;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Environment;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One machine's share of a config array. Configs that depend on each other stay together. */
record Shard(int index, int count) {
  /** Where CI systems put a job's index and the number of jobs, and what they count from. */
  private record Variables(String index, String count, int first) {}

  private static final List<Variables> CI_SYSTEMS =
      List.of(
          new Variables("CI_NODE_INDEX", "CI_NODE_TOTAL", 1),
          new Variables("CIRCLE_NODE_INDEX", "CIRCLE_NODE_TOTAL", 0),
          new Variables("BUILDKITE_PARALLEL_JOB", "BUILDKITE_PARALLEL_JOB_COUNT", 0),
          new Variables("JOB_COMPLETION_INDEX", "JOB_COMPLETIONS", 0),
          new Variables("SLURM_ARRAY_TASK_ID", "SLURM_ARRAY_TASK_COUNT", 0));

  /** Reads {@code 2/3} or {@code auto}. */
  static Shard parse(String text, Environment environment) {
    if (!text.equals("auto")) {
      return of(text, text, 1);
    }
    for (Variables system : CI_SYSTEMS) {
      String index = environment.variable(system.index());
      if (index != null) {
        String lowest =
            system.index().startsWith("SLURM")
                ? environment.variable("SLURM_ARRAY_TASK_MIN")
                : null;
        int first =
            lowest != null && lowest.matches("\\d{1,6}")
                ? Integer.parseInt(lowest)
                : system.first();
        String pair = index + "/" + environment.variable(system.count());
        return of(pair, system.index() + "/" + system.count() + " = " + pair, first);
      }
    }
    throw new BuildFailure(
        Diagnostic.error("--shard auto found no CI job index in the environment")
            .hint("Give the share yourself, as in --shard 1/3."));
  }

  private static Shard of(String pair, String shown, int first) {
    Matcher numbers = Pattern.compile("(\\d{1,6})/(\\d{1,6})").matcher(pair);
    if (numbers.matches()) {
      Shard shard =
          new Shard(Integer.parseInt(numbers.group(1)) - first, Integer.parseInt(numbers.group(2)));
      if (shard.index >= 0 && shard.index < shard.count) {
        return shard;
      }
    }
    throw new BuildFailure(
        Diagnostic.error("'" + shown + "' is not a shard")
            .hint("Write I/N, where I is from 1 to N."));
  }

  /** Returns the positions of this share's configs. Each group goes to the emptiest share. */
  BitSet select(List<Value> configs) {
    List<BitSet> groups = groups(configs);
    groups.sort(Comparator.comparingInt(BitSet::cardinality).reversed());
    int[] loads = new int[count];
    BitSet selected = new BitSet();
    for (BitSet group : groups) {
      int emptiest = 0;
      for (int share = 1; share < count; share++) {
        emptiest = loads[share] < loads[emptiest] ? share : emptiest;
      }
      loads[emptiest] += group.cardinality();
      if (emptiest == index) {
        selected.or(group);
      }
    }
    return selected;
  }

  static List<BitSet> groups(List<Value> configs) {
    List<BitSet> groups = new ArrayList<>();
    for (int position = 0; position < configs.size(); position++) {
      BitSet group = new BitSet();
      group.set(position);
      for (String name : configs.get(position).get("dependencies").strings()) {
        for (int other = 0; other < configs.size(); other++) {
          group.set(
              other, group.get(other) || configs.get(other).get("name").equals(Value.of(name)));
        }
      }
      for (Iterator<BitSet> earlier = groups.iterator(); earlier.hasNext(); ) {
        BitSet candidate = earlier.next();
        if (candidate.intersects(group)) {
          group.or(candidate);
          earlier.remove();
        }
      }
      groups.add(group);
    }
    return groups;
  }
}
