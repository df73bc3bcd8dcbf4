package dev.sheaf.codegen.module;

import dev.sheaf.cache.EntryStore;
import dev.sheaf.cache.Key;
import dev.sheaf.codegen.RuntimeNeed;
import dev.sheaf.codegen.module.MemberPrinter.Printed;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.graph.ModuleContent;
import dev.sheaf.js.ast.Symbols;
import dev.sheaf.js.minify.Renamer;
import dev.sheaf.js.minify.TopLevelNames;
import dev.sheaf.js.minify.UnitOutline;
import dev.sheaf.scan.ScriptCode;
import dev.sheaf.sourcemap.MappedText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns the plan of a scope into text. Members are filled in, compressed, renamed and printed in
 * parallel; only the choice of the top-level names looks at all of them at once.
 */
final class ScopePrinter {
  private static final List<Slot> FACTORY_VARIABLES =
      List.of(Slot.MODULE, Slot.EXPORTS, Slot.REQUIRE);

  /** What the runtime declares beside a library's code. */
  private static final Set<String> TOP_LEVEL_NAMES =
      Set.of("__webpack_require__", "__webpack_modules__", "__webpack_exports__");

  private final ScopePlan plan;
  private final Form form;
  private final Workers workers;
  private final @Nullable EntryStore store;
  private final Map<String, Printed> earlier;
  private final MemberPrinter[] members;
  private final Printed[] printed;
  private final List<Renamer.Shared> shared = new ArrayList<>();
  private final Map<Slot, Integer> sharedIndexes = new HashMap<>();

  /**
   * @param earlier the members of the last build, by identifier
   */
  ScopePrinter(
      ScopePlan plan,
      Form form,
      Workers workers,
      @Nullable EntryStore store,
      Map<String, Printed> earlier) {
    this.store = store;
    this.plan = plan;
    this.form = form;
    this.workers = workers;
    this.earlier = earlier;
    members = new MemberPrinter[plan.members().size()];
    printed = new Printed[members.length];
  }

  List<Printed> members() {
    return Arrays.asList(printed);
  }

  /** After printing, the keys of the members that are in the persistent cache. */
  List<Key> memberKeys() {
    List<Key> keys = new ArrayList<>(members.length);
    for (MemberPrinter member : members) {
      if (member.key() != null) {
        keys.add(member.key());
      }
    }
    return keys;
  }

  /** After printing, whether that cache had some of those members and lacked others. */
  boolean wasPartlyStored() {
    int stored = 0;
    for (MemberPrinter member : members) {
      stored += member.wasStored() ? 1 : 0;
    }
    return stored > 0 && stored < memberKeys().size();
  }

  ModuleCode print() {
    forEachMember(this::prepare);
    int[][] mapped = mapSharedVariables();
    UnitOutline[] outlines = new UnitOutline[members.length];
    forEachMember(i -> outlines[i] = members[i].outline(mapped[i]));
    boolean atTopLevel = plan.placement() != ModuleCode.Placement.FACTORY;
    TopLevelNames top =
        new TopLevelNames(
            outlines, mapped, shared, atTopLevel ? TOP_LEVEL_NAMES : Set.of(), form.minify());
    forEachMember(i -> printed[i] = members[i].print(top, i, mapped[i]));
    return assemble(new Renamer.Names(List.of(), top.sharedNames(), top.sharedUses()));
  }

  private void forEachMember(IntConsumer body) {
    if (members.length == 1) {
      body.accept(0);
    } else {
      workers.forEach(members.length, body);
    }
  }

  private void prepare(int index) {
    MemberPlan member = plan.members().get(index);
    Printed old = earlier.get(member.module().identifier());
    members[index] = new MemberPrinter(member, form, plan.placement(), store, old);
  }

  private @Nullable ScriptCode rootCode() {
    return plan.root().module().content() instanceof ModuleContent.Script script
        ? script.scanned().code()
        : null;
  }

  /** Whether {@code eval} in a CommonJS module may name {@code module} and {@code exports}. */
  private boolean evalSeesParameters() {
    ScriptCode code = rootCode();
    return code != null && !plan.root().module().summary().isEsModule() && code.hasDirectEval();
  }

  /** For each member, its {@link Renamer.Unit#shared}. */
  private int[][] mapSharedVariables() {
    boolean isEsModule = plan.root().module().summary().isEsModule();
    for (Slot slot : FACTORY_VARIABLES) {
      boolean isRequire = slot.equals(Slot.REQUIRE);
      boolean isFixed =
          isRequire
              ? plan.placement() != ModuleCode.Placement.FACTORY
              : evalSeesParameters() && !isDeclaredByRoot(slot.name());
      sharedIndexes.put(slot, shared.size());
      shared.add(
          new Renamer.Shared(
              isEsModule && !isRequire ? "__webpack_" + slot.name() + "__" : slot.name(), isFixed));
    }
    if (plan.async()) {
      indexOf(Slot.WAIT);
      indexOf(Slot.DONE);
    }
    for (Slot slot : plan.exportVariables().values()) {
      indexOf(slot);
    }
    Map<String, int[]> byModule = new HashMap<>();
    int[][] units = new int[members.length][];
    for (int i = 0; i < members.length; i++) {
      List<Slot> added = plan.members().get(i).addedVariables();
      int firstAdded = members[i].facts.firstAddedSymbol();
      int[] mapped = new int[firstAdded + added.size()];
      Arrays.fill(mapped, Symbols.NONE);
      for (int k = 0; k < added.size(); k++) {
        mapped[firstAdded + k] = indexOf(added.get(k));
      }
      byModule.put(plan.members().get(i).module().identifier(), mapped);
      units[i] = mapped;
    }
    for (Map.Entry<Slot, Integer> entry : sharedIndexes.entrySet()) {
      int[] owner =
          entry.getKey().kind() == Slot.Kind.LOCAL ? byModule.get(entry.getKey().module()) : null;
      if (owner != null) {
        owner[entry.getKey().detail()] = entry.getValue();
      }
    }
    return units;
  }

  private boolean isDeclaredByRoot(String name) {
    MemberTree root = members[members.length - 1].tree();
    Symbols symbols = root.program().symbols();
    for (int symbol = 0; symbol < root.firstAddedSymbol(); symbol++) {
      if (symbols.isTopLevel(symbol) && symbols.name(symbol).equals(name)) {
        return true;
      }
    }
    return false;
  }

  private int indexOf(Slot slot) {
    Integer known = sharedIndexes.putIfAbsent(slot, shared.size());
    if (known != null) {
      return known;
    }
    shared.add(new Renamer.Shared(slot.name(), false));
    return shared.size() - 1;
  }

  private ModuleCode assemble(Renamer.Names names) {
    Set<RuntimeNeed> needs = EnumSet.noneOf(RuntimeNeed.class);
    Set<String> chunkStatements = new LinkedHashSet<>();
    Set<String> licenses = new LinkedHashSet<>();
    for (MemberPrinter member : members) {
      needs.addAll(member.facts.needs());
      chunkStatements.addAll(member.facts.chunkStatements());
      if (form.minify() != null && !member.facts.isEmpty()) {
        licenses.addAll(member.facts.licenses());
      }
    }
    ScriptCode code = rootCode();
    boolean usesThis = code != null && code.usesThis();
    if (usesThis) {
      needs.add(RuntimeNeed.THIS_AS_EXPORTS);
    }
    Map<String, String> exportBindings = new LinkedHashMap<>();
    for (Map.Entry<String, Slot> export : plan.exportVariables().entrySet()) {
      exportBindings.put(export.getKey(), names.shared()[indexOf(export.getValue())]);
    }
    return new ModuleCode(
        parameters(names, needs),
        body(names, needs),
        needs,
        code == null || code.strict(),
        usesThis,
        List.copyOf(chunkStatements),
        exportBindings,
        List.copyOf(licenses));
  }

  private List<String> parameters(Renamer.Names names, Set<RuntimeNeed> needs) {
    boolean usesModule =
        plan.async() || evalSeesParameters() || names.sharedUses()[Slot.MODULE.detail()] > 0;
    boolean usesExports = evalSeesParameters() || names.sharedUses()[Slot.EXPORTS.detail()] > 0;
    boolean usesRequire = plan.async() || names.sharedUses()[Slot.REQUIRE.detail()] > 0;
    if (usesModule) {
      needs.add(RuntimeNeed.MODULE);
    }
    if (usesExports) {
      needs.add(RuntimeNeed.EXPORTS);
    }
    int count = usesRequire ? 3 : usesExports ? 2 : usesModule ? 1 : 0;
    return plan.placement() != ModuleCode.Placement.FACTORY
        ? List.of()
        : List.of(Arrays.copyOf(names.shared(), count));
  }

  private MappedText body(Renamer.Names names, Set<RuntimeNeed> needs) {
    boolean isReadable = form.minify() == null;
    if (printed.length == 1
        && !plan.async()
        && (!isReadable || members[0].facts.licenses().isEmpty())) {
      return printed[0].text();
    }
    MappedText.Builder body = MappedText.builder();
    String newline = isReadable ? "\n" : "";
    String done = plan.async() ? names.shared()[indexOf(Slot.DONE)] : "";
    if (plan.async()) {
      needs.add(RuntimeNeed.ASYNC_MODULE);
      String parameters = "(" + names.shared()[indexOf(Slot.WAIT)] + "," + done + ")";
      String function = form.arrows() ? "async" + parameters + "=>" : "async function" + parameters;
      body.append(
          names.shared()[Slot.REQUIRE.detail()]
              + ".a("
              + names.shared()[Slot.MODULE.detail()]
              + ","
              + function
              + "{try{"
              + newline);
    }
    for (Printed member : printed) {
      if (isReadable) {
        body.append(heading(member));
      }
      body.append(member.text());
    }
    if (plan.async()) {
      String waitsItself = plan.root().module().summary().async() ? ",1" : "";
      body.append(
          done
              + "()}catch("
              + done
              + "_){"
              + done
              + "("
              + done
              + "_)}}"
              + waitsItself
              + ");"
              + newline);
    }
    return body.build();
  }

  /** The comments above a member in readable code. */
  private String heading(Printed member) {
    StringBuilder heading = new StringBuilder();
    if (printed.length > 1 && !member.facts().isEmpty()) {
      heading.append("\n// ");
      String name = member.plan().module().name();
      for (int i = 0; i < name.length(); i++) {
        char c = name.charAt(i);
        heading.append(c < ' ' || c == '<' || c == '\u2028' || c == '\u2029' ? '_' : c);
      }
      heading.append('\n');
    }
    for (String license : member.facts().licenses()) {
      heading.append(license).append('\n');
    }
    return heading.toString();
  }
}
