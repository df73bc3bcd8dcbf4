package dev.sheaf.js.minify;

import dev.sheaf.concurrent.Workers;
import dev.sheaf.js.ast.Bindings;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.Symbols;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Names the variables of modules that share one top-level scope, so that none captures another.
 *
 * <p>The top-level variables are named once for all modules. After that each module's inner scopes
 * depend only on the outer names that they use, so modules are finished in parallel.
 */
public final class Renamer {
  /**
   * One module of the scope.
   *
   * @param shared for each symbol, the shared variable that it stands for, or {@link Symbols#NONE}.
   *     Symbols past the end of the array stand for none. Unbound symbols may be mapped too. A
   *     top-level symbol that is not mapped is the module's own, and gets a name that no other has.
   */
  public record Unit(Program program, int[] shared) {

    int sharedOf(int symbol) {
      return symbol < shared.length ? shared[symbol] : Symbols.NONE;
    }
  }

  /**
   * A top-level variable that several modules, or the code around them, refer to.
   *
   * @param name its name if it is fixed; otherwise a wish, which need not be unique
   */
  public record Shared(String name, boolean fixed) {}

  /**
   * The chosen names.
   *
   * @param units for each unit, its names by symbol
   * @param sharedUses for each shared variable, how often the trees mention it
   */
  public record Names(List<String[]> units, String[] shared, int[] sharedUses) {}

  private Renamer() {}

  /**
   * Chooses all names.
   *
   * @param reserved names that the code around the modules uses, and that no variable may get
   * @param options null to keep the source's names wherever they do not clash
   * @param workers null to do everything on this thread
   */
  public static Names rename(
      List<Unit> units,
      List<Shared> shared,
      Set<String> reserved,
      @Nullable MinifyOptions options,
      @Nullable Workers workers) {
    UnitNames[] named = new UnitNames[units.size()];
    forEach(workers, named.length, i -> named[i] = new UnitNames(units.get(i), options));
    UnitOutline[] outlines = new UnitOutline[named.length];
    int[][] mapped = new int[named.length][];
    for (int i = 0; i < named.length; i++) {
      outlines[i] = named[i].outline();
      mapped[i] = units.get(i).shared();
    }
    TopLevelNames top = new TopLevelNames(outlines, mapped, shared, reserved, options);
    String[][] names = new String[named.length][];
    forEach(workers, named.length, i -> names[i] = named[i].finish(top, i));
    return new Names(List.of(names), top.sharedNames(), top.sharedUses());
  }

  /**
   * Names the variables of a whole file, by symbol. A script's top-level variables are globals, so
   * they keep their names unless the options say otherwise, and so do those that an {@code export}
   * declares.
   */
  public static String[] renameFile(Program program, @Nullable MinifyOptions options) {
    boolean keepsAll = !program.isModule() && options != null && !options.topLevel();
    Symbols symbols = program.symbols();
    BitSet exported = exportedDeclarations(program.body());
    int[] mapped = Ints.filled(symbols.size(), Symbols.NONE);
    List<Shared> kept = new ArrayList<>();
    for (int symbol = 0; symbol < mapped.length; symbol++) {
      if (exported.get(symbol)
          || (keepsAll && symbols.isTopLevel(symbol) && !symbols.isGenerated(symbol))) {
        mapped[symbol] = kept.size();
        kept.add(new Shared(symbols.name(symbol), true));
      }
    }
    return rename(List.of(new Unit(program, mapped)), kept, Set.of(), options, null).units().get(0);
  }

  private static BitSet exportedDeclarations(List<Stmt> body) {
    BitSet symbols = new BitSet();
    for (Stmt stmt : body) {
      if (stmt instanceof Stmt.ExportDeclaration export) {
        for (Pattern.Binding name : Bindings.declaredBy(export.declaration())) {
          symbols.set(name.symbol());
        }
      }
    }
    return symbols;
  }

  private static void forEach(@Nullable Workers workers, int size, IntConsumer body) {
    if (workers != null && size > 1) {
      workers.forEach(size, body);
      return;
    }
    for (int i = 0; i < size; i++) {
      body.accept(i);
    }
  }
}
