package dev.sheaf.loaders.polyfill;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Features;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.loaders.polyfill.Definitions.Definition;
import dev.sheaf.loaders.polyfill.Receivers.Receiver;
import dev.sheaf.loaders.rewrite.EditedFile;
import dev.sheaf.loaders.rewrite.Rewrite;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** {@code useBuiltIns: "usage"}: each file imports the modules of core-js that it may need. */
public final class UsagePolyfills implements Rewrite {
  /** The families of modules that a known type rules out, unless it is theirs. */
  private static final List<String> TYPED_FAMILIES =
      List.of(".array.", ".string.", ".iterator.", ".async-iterator.", ".dom-collections.");

  private static final Features ASYNC =
      Features.of(Feature.ASYNC_FUNCTION, Feature.ASYNC_GENERATOR);

  private final NeededModules needed;
  private final boolean isSecond;
  private final boolean lacksGenerators;
  private final boolean coversHelpers;

  /**
   * @param coversHelpers whether Babel would write its helpers into each file, and so polyfill what
   *     they use; under {@code transform-runtime} it does not
   */
  public UsagePolyfills(NeededModules needed, boolean lacksGenerators, boolean coversHelpers) {
    this.needed = needed;
    this.isSecond = needed.coreJs.major == 2;
    this.lacksGenerators = lacksGenerators;
    this.coversHelpers = coversHelpers;
  }

  private Definitions definitions() {
    return needed.coreJs.definitions();
  }

  @Override
  public String cacheKey() {
    return String.join(
        " ", "usage", needed.key(), String.valueOf(lacksGenerators), String.valueOf(coversHelpers));
  }

  @Override
  public void apply(EditedFile file) {
    if (isSecond) {
      dropEntryPoints(file);
    }
    BuiltInUses uses = new BuiltInUses(file.symbols(), needed.coreJs);
    uses.statements(file.body());
    Set<String> found = new HashSet<>();
    for (BuiltInUses.Access access : uses.accesses) {
      boolean isCovered = addAccess(access, uses.receivers, found);
      if (access.ownsObject() && !isCovered && access.object() instanceof Expr.Identifier global) {
        uses.globals.add(global.name());
      }
    }
    for (String global : uses.globals) {
      add(definitions().global(global), found);
    }
    addForSyntax(file, uses, found);
    addForHelpers(file.lowered(), uses, found);
    needed.importInto(file, found);
    if (lacksGenerators && uses.globals.contains("regeneratorRuntime")) {
      file.importFirst(EntryPolyfills.REGENERATOR.concat(".js"));
    }
  }

  private static void dropEntryPoints(EditedFile file) {
    List<Stmt> kept = new ArrayList<>();
    for (Stmt stmt : file.body()) {
      String request = EntryPolyfills.bareRequest(stmt, file);
      if (!request.equals(EntryPolyfills.OLD_ENTRY) && !request.equals("core-js")) {
        kept.add(stmt);
      }
    }
    file.setBody(kept);
  }

  /** Returns whether the property's modules are all that its object needs. */
  private boolean addAccess(BuiltInUses.Access access, Receivers receivers, Set<String> found) {
    String key = receivers.keyOf(access.key());
    if (key == null || !definitions().knowsProperty(key)) {
      return false;
    }
    Receiver receiver = access.object() == null ? Receiver.UNKNOWN : receivers.of(access.object());
    BuiltIn builtIn = BuiltIn.find(definitions(), receiver, key);
    if (builtIn == null) {
      return false;
    }
    for (String module : builtIn.definition().modules()) {
      if (!receiver.isInstance() || suits(module, receiver.name().toLowerCase(Locale.ROOT))) {
        add(module, found);
      }
    }
    return !isSecond && !Receivers.GLOBAL_OBJECTS.contains(receiver.name());
  }

  private boolean suits(String module, String type) {
    if (module.contains(type)) {
      return true;
    }
    for (String family : TYPED_FAMILIES) {
      if (module.contains(family)) {
        return false;
      }
    }
    return !isSecond;
  }

  /** What syntax needs that stays as it is. */
  private void addForSyntax(EditedFile file, BuiltInUses uses, Set<String> found) {
    Features kept = file.features().minus(file.lowered());
    boolean delegates = uses.delegatesYield && kept.has(Feature.GENERATOR);
    if (kept.has(Feature.FOR_OF)
        || kept.has(Feature.FOR_AWAIT)
        || (kept.has(Feature.DESTRUCTURING) && uses.hasArrayPattern)
        || (!isSecond && (kept.has(Feature.SPREAD) || delegates || uses.importsDynamically))) {
      addAll(definitions().list("CommonIterators"), found);
    } else if (delegates) {
      add("web.dom.iterable", found);
    }
    if (!isSecond && (uses.importsDynamically || !kept.intersection(ASYNC).isEmpty())) {
      addAll(definitions().list("PromiseDependencies"), found);
    }
    if (file.features().has(Feature.DECORATORS)) {
      addAll(definitions().list("DecoratorMetadataDependencies"), found);
    }
  }

  /** What our helpers and the lowered code use. They can count through arrays without symbols. */
  private void addForHelpers(Features lowered, BuiltInUses uses, Set<String> found) {
    if (!lowered.intersection(ASYNC).isEmpty()) {
      addAll(definitions().list("PromiseDependencies"), found);
    }
    boolean iterates =
        lowered.has(Feature.FOR_OF)
            || lowered.has(Feature.GENERATOR)
            || lowered.has(Feature.SPREAD)
            || (lowered.has(Feature.DESTRUCTURING) && uses.hasArrayPattern);
    if ((iterates && coversHelpers) || lowered.has(Feature.FOR_OF)) {
      addSymbol("iterator", found);
    }
    if (lowered.has(Feature.ASYNC_GENERATOR) || lowered.has(Feature.FOR_AWAIT)) {
      addSymbol("asyncIterator", found);
    }
    if (lowered.has(Feature.CLASS_PRIVATE)) {
      add(isSecond ? "es6.weak-map" : "es.weak-map", found);
    }
    if (lowered.has(Feature.REGEX_STICKY)) {
      add(definitions().global("RegExp"), found);
    }
  }

  private void addSymbol(String name, Set<String> found) {
    add(definitions().global("Symbol"), found);
    add(definitions().staticOf("Symbol", name), found);
  }

  private void add(@Nullable Definition definition, Set<String> found) {
    if (definition != null) {
      addAll(definition.modules(), found);
    }
  }

  private void addAll(List<String> modules, Set<String> found) {
    for (String module : modules) {
      add(module, found);
    }
  }

  private void add(String module, Set<String> found) {
    String name = needed.orItsProposal(module);
    if (name != null) {
      found.add(name);
    }
  }
}
