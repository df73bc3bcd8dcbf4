package dev.sheaf.graph;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.scan.Dependency;
import dev.sheaf.source.Source;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts the nodes of a finished traversal in an order that depends on the sources alone. */
final class Numbering {
  private final List<Traversal.Root> roots;
  private final List<Node> order = new ArrayList<>();
  private final Map<String, Integer> indexes;
  private final ModuleGraph.Shape shape;
  private int[] issuers = new int[64];

  /** The nodes that have something to say about a request, by index. */
  private final BitSet withMessages = new BitSet();

  // Kept up to date as modules are replaced, so that a rebuild visits only those that changed.
  private final Module[] modules;
  private final BitSet withOwnMessages = new BitSet();
  private final BitSet emitting = new BitSet();
  private final BitSet styles = new BitSet();
  private @Nullable Readers readers;

  private boolean needsRetry;

  /** A node whose dependencies are being walked. */
  private static final class Frame {
    final Node node;
    final int index;
    final int[] targets;
    int next;

    Frame(Node node, int index) {
      this.node = node;
      this.index = index;
      this.targets = new int[node.module().dependencies().size()];
    }
  }

  Numbering(List<Traversal.Root> roots, int expectedSize) {
    this.roots = roots;
    this.indexes = new HashMap<>(expectedSize * 2);
    List<int[]> targets = new ArrayList<>(expectedSize);
    List<ModuleGraph.EntryModules> entries = new ArrayList<>();
    for (Traversal.Root root : roots) {
      List<Integer> modules = new ArrayList<>();
      for (Node node : root.nodes()) {
        needsRetry |= node == null;
        modules.add(node == null ? ModuleGraph.MISSING : walk(node, targets));
      }
      entries.add(new ModuleGraph.EntryModules(root.entry(), List.copyOf(modules)));
    }
    this.shape =
        new ModuleGraph.Shape(
            List.copyOf(entries), targets.toArray(new int[0][]), issuers, indexes);
    this.modules = new Module[order.size()];
    for (int i = 0; i < modules.length; i++) {
      note(i, order.get(i).module());
    }
  }

  @Nullable Node node(String key) {
    Integer index = indexes.get(key);
    return index == null ? null : order.get(index);
  }

  List<Node> nodes() {
    return order;
  }

  /** Whether some request failed for a reason that no recorded file explains. */
  boolean needsRetry() {
    return needsRetry;
  }

  /** The graph of the nodes' present modules, after the messages that belong to no module. */
  ModuleGraph toGraph(List<Diagnostic> general) {
    List<Diagnostic> diagnostics = new ArrayList<>(general);
    for (Traversal.Root root : roots) {
      for (Target target : root.targets()) {
        if (target instanceof Target.Missing missing && missing.error() != null) {
          diagnostics.add(missing.error().details("It is an entry of the configuration."));
        }
      }
    }
    BitSet reporting = (BitSet) withMessages.clone();
    reporting.or(withOwnMessages);
    for (int i = reporting.nextSetBit(0); i >= 0; i = reporting.nextSetBit(i + 1)) {
      for (Diagnostic own : modules[i].effects().diagnostics()) {
        diagnostics.add(own.inModule(modules[i].name()));
      }
      if (withMessages.get(i)) {
        reportRequests(order.get(i), diagnostics);
      }
    }
    return new ModuleGraph(
        modules.clone(),
        shape,
        List.copyOf(diagnostics),
        (BitSet) emitting.clone(),
        !styles.isEmpty());
  }

  /** Returns the nodes whose modules must be made again after some paths have changed. */
  List<Node> staleAfter(Set<String> changed) {
    if (readers == null) {
      readers = new Readers();
      for (int i = 0; i < modules.length; i++) {
        readers.add(i, modules[i]);
      }
    }
    List<Node> stale = new ArrayList<>();
    BitSet suspects = readers.suspects(changed);
    for (int i = suspects.nextSetBit(0); i >= 0; i = suspects.nextSetBit(i + 1)) {
      if (!modules[i].effects().cacheable() || modules[i].effects().reads().touchedBy(changed)) {
        stale.add(order.get(i));
      }
    }
    return stale;
  }

  /** Gives a node a new module that makes the same requests. */
  void replace(Node node, Module module) {
    int index = Objects.requireNonNull(indexes.get(node.target.identity().key()));
    if (readers != null) {
      readers.remove(index, modules[index]);
      readers.add(index, module);
    }
    node.replace(module);
    note(index, module);
  }

  private void note(int index, Module module) {
    modules[index] = module;
    withOwnMessages.set(index, !module.effects().diagnostics().isEmpty());
    emitting.set(index, !module.effects().assets().isEmpty());
    styles.set(index, module.content() instanceof ModuleContent.Style);
  }

  private int walk(Node start, List<int[]> targets) {
    Deque<Frame> stack = new ArrayDeque<>();
    int first = enter(start, -1, stack, targets);
    while (!stack.isEmpty()) {
      Frame frame = stack.peek();
      if (frame.next == frame.targets.length) {
        stack.pop();
        continue;
      }
      int dependency = frame.next++;
      Target target = frame.node.target(dependency);
      Node child = frame.node.child(dependency);
      if (child != null) {
        frame.targets[dependency] = enter(child, frame.index, stack, targets);
      } else {
        frame.targets[dependency] = target == null ? ModuleGraph.UNOPENED : ModuleGraph.MISSING;
        needsRetry |= target instanceof Target.Missing missing && missing.retry();
      }
      if (messageOf(target) != null) {
        withMessages.set(frame.index);
      }
    }
    return first;
  }

  private int enter(Node node, int issuer, Deque<Frame> stack, List<int[]> targets) {
    int index = order.size();
    Integer known = indexes.putIfAbsent(node.target.identity().key(), index);
    if (known != null) {
      return known;
    }
    if (index == issuers.length) {
      issuers = Arrays.copyOf(issuers, index * 2);
    }
    issuers[index] = issuer;
    order.add(node);
    Frame frame = new Frame(node, index);
    targets.add(frame.targets);
    stack.push(frame);
    return index;
  }

  /** A request that a module makes twice is reported once, and as an error if either use is one. */
  private static void reportRequests(Node node, List<Diagnostic> diagnostics) {
    Module module = node.module();
    Source source = module.source();
    Map<String, Integer> reported = new HashMap<>();
    for (int i = 0; i < module.dependencies().size(); i++) {
      Diagnostic message = messageOf(node.target(i));
      if (message == null) {
        continue;
      }
      Dependency dependency = module.dependencies().get(i);
      if (message.location() == null && source != null) {
        message = message.at(source.location(dependency.start(), dependency.end()));
      }
      if (dependency.optional()) {
        message = message.withSeverity(Diagnostic.Severity.WARNING);
      }
      message = message.inModule(module.name());
      Integer earlier =
          node.child(i) != null
              ? null
              : reported.putIfAbsent(dependency.request(), diagnostics.size());
      if (earlier == null) {
        diagnostics.add(message);
      } else if (message.isError() && !diagnostics.get(earlier).isError()) {
        diagnostics.set(earlier, message);
      }
    }
  }

  private static @Nullable Diagnostic messageOf(@Nullable Target target) {
    if (target instanceof Target.Found found) {
      return found.warning();
    }
    return target instanceof Target.Missing missing ? missing.error() : null;
  }
}
