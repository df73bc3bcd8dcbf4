package dev.sheaf.cli.distribute;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Content;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Environment;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.emit.OutputWriter;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Shares configs out until each has come back from some node, and only then writes any file. */
public final class Distribution {
  private final List<Node> nodes;
  private final Environment environment;
  private final Path scratch;
  private final Consumer<String> notices;
  private final Map<Path, Content> output = new TreeMap<>();
  private boolean failed;
  private int jobCount;

  public Distribution(
      List<Node> nodes, Environment environment, Path scratch, Consumer<String> notices) {
    this.nodes = new ArrayList<>(nodes);
    this.environment = environment;
    this.scratch = scratch;
    this.notices = notices;
  }

  /**
   * Builds every group, and returns whether all did without errors.
   *
   * @param groups the positions of configs that must be built together
   */
  public boolean build(List<BitSet> groups, List<String> arguments)
      throws IOException, InterruptedException {
    List<BitSet> open = new ArrayList<>(groups);
    while (!open.isEmpty()) {
      if (nodes.isEmpty()) {
        throw new BuildFailure(
            Diagnostic.error("No node is left to build on").hint("The reason for each is above."));
      }
      List<Job> jobs = share(open);
      List<String> commands =
          jobs.stream().map(job -> job.command(environment.directory(), arguments)).toList();
      List<Boolean> succeeded = GnuParallel.run(commands, scratch, environment);
      for (int i = 0; i < jobs.size(); i++) {
        Job job = jobs.get(i);
        if (receive(job, succeeded.get(i))) {
          open.removeIf(group -> job.configs().contains(group.nextSetBit(0)));
        } else {
          nodes.remove(job.node());
        }
      }
    }
    return !failed;
  }

  /** Writes what came back, pages after the scripts that they name. */
  public int write(Workers workers) {
    OutputWriter.writeFiles(output, workers);
    return output.size();
  }

  /** Gives each group, largest first, to the node that it would load least for its weight. */
  private List<Job> share(List<BitSet> groups) {
    List<BitSet> shares = nodes.stream().map(node -> new BitSet()).toList();
    for (BitSet group :
        groups.stream().sorted(Comparator.comparing(BitSet::cardinality).reversed()).toList()) {
      int best = 0;
      for (int node = 1; node < nodes.size(); node++) {
        best = loadWith(group, shares, node) < loadWith(group, shares, best) ? node : best;
      }
      shares.get(best).or(group);
    }
    List<Job> jobs = new ArrayList<>();
    for (int node = 0; node < nodes.size(); node++) {
      if (!shares.get(node).isEmpty()) {
        List<Integer> configs = shares.get(node).stream().boxed().toList();
        jobs.add(new Job(nodes.get(node), configs, scratch.resolve("parcel-" + ++jobCount)));
      }
    }
    return jobs;
  }

  private double loadWith(BitSet group, List<BitSet> shares, int node) {
    return (shares.get(node).cardinality() + group.cardinality()) / nodes.get(node).weight();
  }

  /** Takes a job's results in, or says why its node counts as lost. */
  private boolean receive(Job job, boolean succeeded) {
    Parcel parcel;
    try {
      if (!succeeded) {
        throw new BuildFailure("it could not be reached, or did not finish");
      }
      parcel = Parcel.unpack(job.parcel());
      if (!parcel.configs().equals(job.configs())) {
        throw new BuildFailure(
            "it built the configs " + parcel.configs() + ", not " + job.configs());
      }
    } catch (IOException | BuildFailure problem) {
      notices.accept("The node " + job.node().name() + " is lost: " + problem.getMessage());
      return false;
    }
    failed |= parcel.failed();
    for (Asset file : parcel.files()) {
      for (Path destination : destinations(job.node(), file.name())) {
        Content other = output.put(destination, file.content());
        if (other != null && !Arrays.equals(other.bytes(), file.content().bytes())) {
          throw new BuildFailure("Two nodes made different files for " + destination);
        }
      }
    }
    return true;
  }

  private List<Path> destinations(Node node, String name) {
    Path project = environment.directory();
    if (node.artifacts().isEmpty()) {
      Path file = project.resolve(name).normalize();
      if (!file.startsWith(project)) {
        throw new BuildFailure(
            Diagnostic.error(node.name() + " made " + name + ", which is outside the project")
                .hint("Say where such files go with the node's 'artifacts'."));
      }
      return List.of(file);
    }
    Path there = Path.of(node.folder()).resolve(name).normalize();
    return node.artifacts().stream()
        .filter(
            rule -> FileSystems.getDefault().getPathMatcher("glob:" + rule.remote()).matches(there))
        .map(rule -> project.resolve(rule.local()).resolve(there.getFileName()))
        .toList();
  }
}
