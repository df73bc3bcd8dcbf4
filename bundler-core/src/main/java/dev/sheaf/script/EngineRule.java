package dev.sheaf.script;

import dev.sheaf.api.Environment;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.Walker;
import dev.sheaf.source.Source;
import dev.sheaf.value.Json;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Whether a config needs Node even if that is too old to be the first choice. Configs delete
 * folders and read arguments, so we cannot try one engine and then the other: we read the imports.
 */
final class EngineRule {
  /** The modules of Node of which the embedded engine has all that a config is likely to use. */
  private static final Set<String> EMBEDDED_MODULES =
      Set.of(
          "assert",
          "buffer",
          "crypto",
          "events",
          "fs",
          "fs/promises",
          "module",
          "os",
          "path",
          "path/posix",
          "process",
          "querystring",
          "url",
          "util");

  private EngineRule() {}

  /** Whether the files, or the local files that they import, load a package or a computed name. */
  static boolean needsNode(List<Path> files, Environment environment) {
    ModuleLookup lookup = new ModuleLookup(environment);
    Set<Path> seen = new HashSet<>(files);
    Deque<Path> unread = new ArrayDeque<>(files);
    while (!unread.isEmpty()) {
      Path file = unread.pop();
      Imports imports = new Imports();
      try {
        imports.walk(ModuleCode.parse(file, false).body());
      } catch (BuildFailure unreadable) {
        // It may be a language that a require hook compiles. If not, Node reports the mistake.
        return true;
      }
      if (imports.computed) {
        return true;
      }
      for (String request : imports.requests) {
        if (request.startsWith(".") || request.startsWith("/")) {
          String found =
              lookup.forRequire(request, String.valueOf(file.getParent()), ".js .json .ts");
          if (found == null || found.contains("/node_modules/")) {
            return true;
          }
          if (!found.endsWith(".json") && seen.add(Path.of(found))) {
            unread.add(Path.of(found));
          }
        } else if (!isBuiltIn(request)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isBuiltIn(String request) {
    if (EMBEDDED_MODULES.contains(request.startsWith("node:") ? request.substring(5) : request)) {
      return true;
    }
    Value table = Json.parse(Source.of("redirects", HostResources.text("webpack/redirects.json")));
    String name = request.endsWith(".js") ? request.substring(0, request.length() - 3) : request;
    String others = name.split("/", -1)[0] + "/*";
    return table.get(name).or(table.get(others)).isPresent();
  }

  private static final class Imports extends Walker {
    final List<String> requests = new ArrayList<>();
    boolean computed;

    @Override
    protected boolean visit(Stmt stmt) {
      Stmt.ModuleRequest from = ModuleCode.requestOf(stmt);
      if (from != null) {
        requests.add(from.specifier());
      }
      return true;
    }

    @Override
    protected boolean visit(Expr expr) {
      if (expr instanceof Expr.ImportCall call) {
        add(call.specifier());
      } else if (expr instanceof Expr.Call call && isRequire(call.callee())) {
        for (Expr argument : call.arguments()) {
          add(argument);
        }
        return false;
      } else if (expr instanceof Expr.Member member && isRequire(member.object())) {
        return false;
      } else if (isRequire(expr)) {
        computed = true;
      }
      return true;
    }

    private static boolean isRequire(Expr expr) {
      return expr instanceof Expr.Identifier name && name.name().equals("require");
    }

    private void add(Expr request) {
      if (request instanceof Expr.Str text) {
        requests.add(text.value());
      } else {
        computed = true;
      }
    }
  }
}
