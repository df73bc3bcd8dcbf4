package dev.sheaf.loaders.rewrite;

import dev.sheaf.api.Value;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Stmt;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code named-asset-import}: a name such as {@code ReactComponent} is imported from an asset
 * through loaders of its own.
 */
public final class NamedAssetImports implements Rewrite {
  /** By extension and then by name, a request in which {@code [path]} stands for the asset. */
  private final Value loaderMap;

  public NamedAssetImports(Value loaderMap) {
    this.loaderMap = loaderMap;
  }

  @Override
  public void apply(EditedFile file) {
    List<Stmt> body = new ArrayList<>();
    for (Stmt stmt : file.body()) {
      if (stmt instanceof Stmt.Import statement && requestsOf(statement.from()).isPresent()) {
        for (Stmt.ImportName name : statement.names()) {
          Stmt.ModuleRequest from = requestFor(name.imported(), statement.from());
          body.add(new Stmt.Import(stmt.pos(), Nodes.of(name), from, statement.phase()));
        }
      } else if (stmt instanceof Stmt.ExportFrom export && requestsOf(export.from()).isPresent()) {
        for (Stmt.Reexport name : export.names()) {
          Stmt.ModuleRequest from = requestFor(name.imported(), export.from());
          body.add(new Stmt.ExportFrom(stmt.pos(), Nodes.of(name), from));
        }
      } else {
        body.add(stmt);
      }
    }
    file.setBody(body);
  }

  private Value requestsOf(Stmt.ModuleRequest from) {
    String path = from.specifier();
    int dot = path.lastIndexOf('.');
    return dot < 0 || path.contains("!") ? Value.UNDEFINED : loaderMap.get(path.substring(dot + 1));
  }

  private Stmt.ModuleRequest requestFor(@Nullable String name, Stmt.ModuleRequest from) {
    String template = name == null ? "[path]" : requestsOf(from).get(name).string("[path]");
    return new Stmt.ModuleRequest(
        from.pos(), from.end(), template.replace("[path]", from.specifier()), from.attributes());
  }

  @Override
  public String cacheKey() {
    return "named-asset-import".concat(OptionKeys.of(loaderMap));
  }
}
