package dev.sheaf.loaders.polyfill;

import dev.sheaf.api.Value;
import dev.sheaf.loaders.rewrite.EditedFile;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The modules of core-js that one config allows and its targets lack. */
public final class NeededModules {
  /** What a config says about polyfills. */
  public interface Choice {
    /** The version of core-js, such as "3.51". */
    String version();

    boolean allowsProposals();

    boolean allowsShippedProposals();

    /** {@code since} has the first version of each engine that does without the module. */
    boolean needs(String module, Value since);

    boolean targetsBrowsers();

    /** Names all of the above, for a cache key. */
    String key();
  }

  private static final int NEEDLESS = -1;

  final CoreJs coreJs;
  private final Choice choice;
  private @Nullable Set<String> tooNew;
  private @Nullable List<String> shipped;

  /** For each module that was asked about, its place in core-js's order, or {@link #NEEDLESS}. */
  private final Map<String, Integer> places = new ConcurrentHashMap<>();

  public NeededModules(CoreJs coreJs, Choice choice) {
    this.coreJs = coreJs;
    this.choice = choice;
  }

  String key() {
    return String.join(" ", coreJs.release, choice.key());
  }

  boolean allowsProposals() {
    return choice.allowsProposals();
  }

  /** Whether the config's version of core-js has a module at all. */
  synchronized boolean exists(String module) {
    if (tooNew == null) {
      tooNew = coreJs.major == 3 ? coreJs.newerThan(choice.version()) : Set.of();
    }
    return !tooNew.contains(module);
  }

  boolean has(String module) {
    return placeOf(module) != NEEDLESS;
  }

  /** The module, or its name as a proposal in an older core-js. Null if neither is needed. */
  @Nullable String orItsProposal(String module) {
    if (has(module)) {
      return module;
    }
    String proposal = module.startsWith("es.") ? "esnext".concat(module.substring(2)) : null;
    return proposal != null && has(proposal) ? proposal : null;
  }

  private int placeOf(String module) {
    Integer place = places.get(module);
    if (place == null) {
      place = decide(module);
      places.put(module, place);
    }
    return place;
  }

  private int decide(String module) {
    JsonMembers support = coreJs.support();
    int place = support.order(module);
    if (coreJs.major == 2 && CoreJs.WEB_MODULES.contains(module) && choice.targetsBrowsers()) {
      place = support.names().size() + CoreJs.WEB_MODULES.indexOf(module);
    }
    return place >= 0
            && exists(module)
            && isAllowed(module)
            && choice.needs(module, support.get(module))
        ? place
        : NEEDLESS;
  }

  /** A proposal that has become standard since is listed under both names. */
  private boolean isAllowed(String module) {
    return !module.startsWith("esnext.")
        || choice.allowsProposals()
        || (choice.allowsShippedProposals() && isShipped(module))
        || coreJs.support().order("es".concat(module.substring("esnext".length()))) >= 0;
  }

  private synchronized boolean isShipped(String module) {
    if (shipped == null) {
      shipped = coreJs.hasDefinitions() ? coreJs.shippedProposals() : List.of();
    }
    return shipped.contains(module);
  }

  /** Imports the needed ones among some modules, in the order that core-js loads them in. */
  void importInto(EditedFile file, Collection<String> modules) {
    Map<Integer, String> ordered = new TreeMap<>();
    for (String module : modules) {
      int place = placeOf(module);
      if (place != NEEDLESS) {
        ordered.put(place, module);
      }
    }
    for (String module : ordered.values()) {
      file.importFirst("core-js/modules/".concat(module).concat(".js"));
    }
  }
}
