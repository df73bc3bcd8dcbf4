package dev.sheaf.graph;

import dev.sheaf.scan.Dependency;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which of a barrel's dependencies can supply each of its exports. */
final class ReExports {
  private final Map<String, Node.Step> named = new HashMap<>();
  private final Set<String> own;
  private final List<Integer> stars = new ArrayList<>();

  ReExports(Module barrel) {
    for (int i = 0; i < barrel.dependencies().size(); i++) {
      Dependency.Forwarding forwarding = barrel.dependencies().get(i).forwarding();
      if (forwarding == null) {
        continue;
      }
      if (forwarding.star()) {
        stars.add(i);
      }
      for (Map.Entry<String, String> name : forwarding.names().entrySet()) {
        boolean namespace = name.getValue().equals("*");
        named.put(name.getKey(), new Node.Step(i, namespace ? null : List.of(name.getValue())));
      }
    }
    this.own = stars.isEmpty() ? Set.of() : barrel.exportNames();
  }

  void addSteps(Iterable<String> names, List<Node.Step> steps) {
    List<String> fromStars = new ArrayList<>(0);
    for (String name : names) {
      Node.Step step = named.get(name);
      if (step != null) {
        steps.add(step);
      } else if (!own.contains(name) && !name.equals("default")) {
        fromStars.add(name);
      }
    }
    for (int i = 0; !fromStars.isEmpty() && i < stars.size(); i++) {
      steps.add(new Node.Step(stars.get(i), fromStars));
    }
  }
}
