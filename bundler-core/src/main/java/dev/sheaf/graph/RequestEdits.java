package dev.sheaf.graph;

import dev.sheaf.api.ModuleRequest;
import dev.sheaf.api.Value;
import dev.sheaf.config.Substitutions;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.graph.GraphHooks.Point;
import dev.sheaf.loader.LoaderServices;
import dev.sheaf.value.JsRegex;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What {@code IgnorePlugin}, {@code NormalModuleReplacementPlugin} and hooks do to requests. */
final class RequestEdits {
  private final LoaderServices services;
  private final Substitutions substitutions;
  private final GraphHooks hooks;
  private final Set<Point> tapped = EnumSet.noneOf(Point.class);
  private final Map<Value.Regex, JsRegex> compiled = new ConcurrentHashMap<>();
  private final boolean editsModules;

  RequestEdits(LoaderServices services, GraphHooks hooks) {
    this.services = services;
    this.substitutions = services.config().substitutions();
    this.hooks = hooks;
    for (Point point : Point.values()) {
      if (hooks.isTapped(point)) {
        tapped.add(point);
      }
    }
    this.editsModules =
        !tapped.isEmpty()
            || !substitutions.ignores().isEmpty()
            || !substitutions.moduleReplacements().isEmpty();
  }

  boolean editsModules() {
    return editsModules;
  }

  /** Whether a script may be asked about every request, not just about a few that match. */
  boolean callsFunctions() {
    for (Substitutions.Ignore ignore : substitutions.ignores()) {
      if (ignore.check() != null) {
        return true;
      }
    }
    return !tapped.isEmpty();
  }

  ModuleRequest beforeResolve(Origin origin, String written) {
    ModuleRequest request =
        new ModuleRequest(written, origin.folder(), origin.issuer(), null, false);
    if (isIgnored(request)) {
      return request.ignore();
    }
    for (Substitutions.ModuleReplacement replacement : substitutions.moduleReplacements()) {
      if (matches(replacement.resource(), request.request())) {
        request =
            replacement.replacement() instanceof Value.Function function
                ? editWith(function, request)
                : request.withRequest(replacement.replacement().string(""));
      }
    }
    return hook(Point.BEFORE_RESOLVE, request);
  }

  ModuleRequest afterResolve(Origin origin, String written, String resolved) {
    ModuleRequest request =
        new ModuleRequest(written, origin.folder(), origin.issuer(), resolved, false);
    for (Substitutions.ModuleReplacement replacement : substitutions.moduleReplacements()) {
      String resource = request.resource();
      if (resource == null || !matches(replacement.resource(), resource)) {
        continue;
      }
      request =
          replacement.replacement() instanceof Value.Function function
              ? editWith(function, request)
              : request.withResource(
                  FilePaths.resolve(
                      FilePaths.parent(resource), replacement.replacement().string("")));
    }
    return hook(Point.AFTER_RESOLVE, request);
  }

  ModuleRequest beforeResolveContext(Origin origin, String written) {
    ModuleRequest request =
        new ModuleRequest(written, origin.folder(), origin.issuer(), null, false);
    return isIgnored(request) ? request.ignore() : hook(Point.CONTEXT_BEFORE_RESOLVE, request);
  }

  ModuleRequest hook(Point point, ModuleRequest request) {
    return tapped.contains(point) ? hooks.edit(point, request) : request;
  }

  boolean matches(Value.Regex regex, String text) {
    return compiled.computeIfAbsent(regex, JsRegex::of).test(text);
  }

  private boolean isIgnored(ModuleRequest request) {
    for (Substitutions.Ignore ignore : substitutions.ignores()) {
      boolean ignored =
          ignore.check() != null
              ? ignore
                  .check()
                  .call(Value.of(request.request()), Value.of(request.context()))
                  .isTruthy()
              : (allows(ignore.resource(), request.request())
                  && allows(ignore.context(), request.context()));
      if (ignored) {
        return true;
      }
    }
    return false;
  }

  private boolean allows(Value.@Nullable Regex regex, String text) {
    return regex == null || matches(regex, text);
  }

  private ModuleRequest editWith(Value.Function function, ModuleRequest request) {
    Value data =
        Value.dict()
            .put("request", request.request())
            .put("context", request.context())
            .put("contextInfo", Value.dict().put("issuer", request.issuer()).build())
            .put("createData", Value.dict().put("resource", request.resource()).build())
            .build();
    Value edited =
        UserFunctions.edit(services.scripts(), "NormalModuleReplacementPlugin", function, data);
    return new ModuleRequest(
        edited.get("request").string(request.request()),
        edited.get("context").string(request.context()),
        request.issuer(),
        edited.get("createData").get("resource").stringOrNull(),
        false);
  }
}
