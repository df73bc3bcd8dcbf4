package dev.sheaf.loaders.polyfill;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.loaders.rewrite.EditedFile;
import dev.sheaf.loaders.rewrite.Rewrite;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * {@code useBuiltIns: "entry"}: an import of core-js becomes those of its parts that are needed.
 */
public final class EntryPolyfills implements Rewrite {
  static final String OLD_ENTRY = "@babel/polyfill";
  static final String REGENERATOR = "regenerator-runtime/runtime";

  private final NeededModules needed;
  private final boolean lacksGenerators;

  public EntryPolyfills(NeededModules needed, boolean lacksGenerators) {
    this.needed = needed;
    this.lacksGenerators = lacksGenerators;
  }

  @Override
  public String cacheKey() {
    return String.join(" ", "entry", needed.key(), String.valueOf(lacksGenerators));
  }

  @Override
  public void apply(EditedFile file) {
    boolean isSecond = needed.coreJs.major == 2;
    List<Stmt> kept = new ArrayList<>();
    List<String> modules = new ArrayList<>();
    boolean addsRegenerator = false;
    for (Stmt stmt : file.body()) {
      String request = entryName(bareRequest(stmt, file));
      boolean isOldEntry = isSecond && request.equals(OLD_ENTRY);
      addsRegenerator |= isOldEntry && lacksGenerators;
      List<String> loaded = modulesOf(isOldEntry ? "core-js" : request);
      if (loaded != null) {
        modules.addAll(loaded);
      } else if (isSecond || lacksGenerators || !request.equals(REGENERATOR)) {
        kept.add(stmt);
      }
    }
    if (kept.size() < file.body().size()) {
      file.setBody(kept);
      needed.importInto(file, modules);
    }
    if (addsRegenerator) {
      file.importFirst(REGENERATOR.concat(".js"));
    }
  }

  /** A proposal is left out where its standard form comes with it. */
  private @Nullable List<String> modulesOf(String entry) {
    List<String> all = entry.startsWith("core-js") ? needed.coreJs.modulesOf(entry) : null;
    if (all == null) {
      return null;
    }
    List<String> modules = new ArrayList<>();
    for (String module : all) {
      String standard = module.replace("esnext.", "es.");
      if (standard.equals(module) || !all.contains(standard) || !needed.has(standard)) {
        modules.add(module);
      }
    }
    return modules;
  }

  /** The request of {@code import "x"} or {@code require("x")}, or "". */
  static String bareRequest(Stmt stmt, EditedFile file) {
    if (stmt instanceof Stmt.Import bare && bare.names().isEmpty()) {
      return bare.from().specifier();
    }
    return stmt instanceof Stmt.Expression expression
            && expression.value() instanceof Expr.Call call
            && file.isGlobal(call.callee(), "require")
            && call.arguments().size() == 1
            && call.arguments().get(0) instanceof Expr.Str text
        ? text.value()
        : "";
  }

  private static String entryName(String request) {
    String name = request.toLowerCase(Locale.ROOT);
    for (String ending : List.of(".js", "/index", "/")) {
      name = name.endsWith(ending) ? name.substring(0, name.length() - ending.length()) : name;
    }
    return name;
  }
}
