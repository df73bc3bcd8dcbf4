package dev.sheaf.codegen.module;

import dev.sheaf.codegen.RuntimeNeed;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.graph.ModuleContent;
import dev.sheaf.js.ast.Comment;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.ast.Symbols;
import dev.sheaf.js.minify.Boundary;
import dev.sheaf.js.minify.Compressor;
import dev.sheaf.js.minify.MinifyOptions;
import dev.sheaf.js.minify.Renamer;
import dev.sheaf.js.printer.Printer;
import dev.sheaf.scan.ScannedModule;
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

  /** What is kept of a member for the next build. */
  record Printed(MemberPlan plan, MemberTree tree, List<String> names, MappedText text) {}

  private final ScopePlan plan;
  private final Form form;
  private final Workers workers;
  private final Map<String, Printed> earlier;
  private final MemberTree[] trees;
  private final @Nullable Printed[] reusable;
  private final Printed[] printed;
  private final List<Renamer.Shared> shared = new ArrayList<>();
  private final Map<Slot, Integer> sharedIndexes = new HashMap<>();

  /**
   * @param earlier the members of the last build, by identifier
   */
  ScopePrinter(ScopePlan plan, Form form, Workers workers, Map<String, Printed> earlier) {
    this.plan = plan;
    this.form = form;
    this.workers = workers;
    this.earlier = earlier;
    trees = new MemberTree[plan.members().size()];
    reusable = new Printed[trees.length];
    printed = new Printed[trees.length];
  }

  List<Printed> members() {
    return Arrays.asList(printed);
  }

  ModuleCode print() {
    forEachMember(this::prepare);
    boolean atTopLevel = plan.placement() == ModuleCode.Placement.TOP_LEVEL;
    List<Renamer.Unit> units = units();
    Renamer.Names names =
        Renamer.rename(
            units, shared, atTopLevel ? TOP_LEVEL_NAMES : Set.of(), form.minify(), workers);
    forEachMember(i -> printMember(i, names.units().get(i)));
    return assemble(names);
  }

  private void forEachMember(IntConsumer body) {
    if (trees.length == 1) {
      body.accept(0);
    } else {
      workers.forEach(trees.length, body);
    }
  }

  private void prepare(int index) {
    MemberPlan member = plan.members().get(index);
    Printed old = earlier.get(member.module().identifier());
    if (old != null && old.plan().equals(member)) {
      reusable[index] = old;
      trees[index] = old.tree();
      return;
    }
    MemberTree tree = PlaceholderFiller.fill(member, form.arrows());
    MinifyOptions minify = form.minify();
    if (minify != null) {
      Boundary boundary =
          new Boundary(member.sharedSymbols(), member.settledSymbols(), member.nearCycle());
      tree = tree.with(Compressor.compress(tree.program(), minify, boundary));
    }
    trees[index] = tree;
  }

  private ScannedModule.@Nullable Code rootCode() {
    return plan.root().module().content() instanceof ModuleContent.Script script
        ? script.scanned().code()
        : null;
  }

  /** Whether {@code eval} in a CommonJS module may name {@code module} and {@code exports}. */
  private boolean evalSeesParameters() {
    ScannedModule.Code code = rootCode();
    return code != null
        && !plan.root().module().summary().isEsModule()
        && code.program().symbols().hasDirectEval(Symbols.TOP_SCOPE);
  }

  private List<Renamer.Unit> units() {
    boolean isEsModule = plan.root().module().summary().isEsModule();
    for (Slot slot : FACTORY_VARIABLES) {
      boolean isRequire = slot.equals(Slot.REQUIRE);
      boolean isFixed =
          isRequire
              ? plan.placement() == ModuleCode.Placement.TOP_LEVEL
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
    List<Renamer.Unit> units = new ArrayList<>(trees.length);
    for (int i = 0; i < trees.length; i++) {
      List<Slot> added = plan.members().get(i).addedVariables();
      int[] mapped = new int[trees[i].firstAddedSymbol() + added.size()];
      Arrays.fill(mapped, Symbols.NONE);
      for (int k = 0; k < added.size(); k++) {
        mapped[trees[i].firstAddedSymbol() + k] = indexOf(added.get(k));
      }
      byModule.put(plan.members().get(i).module().identifier(), mapped);
      units.add(new Renamer.Unit(trees[i].program(), mapped));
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
    MemberTree root = trees[trees.length - 1];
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

  private void printMember(int index, String[] names) {
    MemberPlan member = plan.members().get(index);
    Printed old = reusable[index];
    if (old != null && old.names().equals(Arrays.asList(names))) {
      printed[index] = old;
      return;
    }
    ModuleContent.Script script =
        member.module().content() instanceof ModuleContent.Script content ? content : null;
    MappedText text =
        Printer.print(
            trees[index].program().body(),
            form.print(),
            names,
            script != null && form.maps() ? script.source() : null);
    if (script != null && form.loaderMaps()) {
      text = text.through(script.loaderMap());
    }
    printed[index] = new Printed(member, trees[index], Arrays.asList(names), text);
  }

  private ModuleCode assemble(Renamer.Names names) {
    Set<RuntimeNeed> needs = EnumSet.noneOf(RuntimeNeed.class);
    Set<String> chunkStatements = new LinkedHashSet<>();
    Set<String> licenses = new LinkedHashSet<>();
    for (MemberTree tree : trees) {
      needs.addAll(tree.needs());
      chunkStatements.addAll(tree.chunkStatements());
      if (form.minify() != null && !tree.program().body().isEmpty()) {
        for (Comment comment : tree.program().licenseComments()) {
          licenses.add(comment.text());
        }
      }
    }
    ScannedModule.Code code = rootCode();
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
    return plan.placement() == ModuleCode.Placement.TOP_LEVEL
        ? List.of()
        : List.of(Arrays.copyOf(names.shared(), count));
  }

  private MappedText body(Renamer.Names names, Set<RuntimeNeed> needs) {
    boolean isReadable = form.minify() == null;
    if (printed.length == 1
        && !plan.async()
        && (!isReadable || trees[0].program().licenseComments().isEmpty())) {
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
    Program program = member.tree().program();
    StringBuilder heading = new StringBuilder();
    if (printed.length > 1 && !program.body().isEmpty()) {
      heading.append("\n// ");
      String name = member.plan().module().name();
      for (int i = 0; i < name.length(); i++) {
        char c = name.charAt(i);
        heading.append(c < ' ' || c == '<' || c == '\u2028' || c == '\u2029' ? '_' : c);
      }
      heading.append('\n');
    }
    for (Comment comment : program.licenseComments()) {
      heading.append(comment.text()).append('\n');
    }
    return heading.toString();
  }
}
