package dev.sheaf.graph;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.config.Config;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.loader.RuleFacts;
import dev.sheaf.scan.Dependency;
import dev.sheaf.scan.DependencyKind;
import dev.sheaf.scan.ExportsType;
import dev.sheaf.scan.ModuleSummary;
import dev.sheaf.value.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes the module for a request that has been found to be external. */
final class ExternalModules {
  /** The types that a library's wrapper supplies, each of its systems by its own name. */
  private static final Set<String> WRAPPED =
      Set.of("amd", "amd-require", "umd", "umd2", "system", "jsonp");

  private static final Set<String> ASYNC = Set.of("promise", "script", "import", "amd-async");

  private ExternalModules() {}

  /**
   * Reads what {@code externals} gave for a request.
   *
   * @param givenType a type given apart from the value; otherwise the value may start with one
   */
  static Target.Found of(
      Config config,
      Dependency dependency,
      Value written,
      @Nullable String givenType,
      String defaultType) {
    Value request = written.get("external").or(written);
    if (request instanceof Value.Bool) {
      request = Value.of(dependency.request());
    }
    String interop = request.get("interop").stringOrNull();
    if (request instanceof Value.Dict byType) {
      request = byType.with("interop", Value.UNDEFINED);
    }
    String type = givenType != null ? givenType : defaultType;
    List<Value> parts = new ArrayList<>(request.items());
    String first = parts.isEmpty() ? "" : parts.get(0).string("");
    int space = givenType == null ? endOfTypeWord(first) : -1;
    if (space > 0) {
      type = first.substring(0, space);
      parts.set(0, Value.of(first.substring(space + 1)));
      request = request instanceof Value.Array ? new Value.Array(parts) : parts.get(0);
    }
    if (request instanceof Value.Dict && !WRAPPED.contains(type)) {
      request = forType(request, type, dependency.request());
    }
    if (type.equals("module-import")) {
      type = dependency.kind() == DependencyKind.DYNAMIC_IMPORT ? "import" : "module";
    }
    checkSupported(config, type, dependency.request());
    if (type.equals("script") && request.items().size() == 1) {
      checkScript(request.items().get(0).string(""), dependency.request());
    }
    Value.DictBuilder attributes = Value.dict();
    for (Map.Entry<String, String> attribute : dependency.attributes().entrySet()) {
      if (!attribute.getKey().equals(RuleFacts.ASSERTED)) {
        attributes.put(attribute.getKey(), attribute.getValue());
      }
    }
    ModuleContent.External content =
        new ModuleContent.External(type, request, dependency.request(), attributes.build());
    Boolean sideEffects =
        written.get("sideEffects") instanceof Value.Bool flag ? flag.value() : null;
    return Target.Found.ready(module(config, content, interop, sideEffects));
  }

  static Module module(
      Config config,
      ModuleContent.External content,
      @Nullable String interop,
      @Nullable Boolean sideEffects) {
    String type = content.type();
    String name = "external " + Json.stringify(content.request());
    String key = "external " + type + " " + Json.stringify(content.request());
    if (!content.attributes().entries().isEmpty()) {
      key += "|" + Json.stringify(content.attributes());
    }
    if (interop != null || sideEffects != null) {
      key += "|" + interop + "|" + sideEffects;
    }
    boolean whole = content.requestFor(type).size() <= 1;
    boolean namespace = type.equals("module") || type.equals("import") || type.equals("system");
    ExportsType exports = whole && namespace ? ExportsType.NAMESPACE : ExportsType.DYNAMIC;
    if (whole && interop != null) {
      exports = interop.equals("esModule") ? ExportsType.NAMESPACE : ExportsType.DEFAULT_WITH_NAMED;
    }
    boolean async = ASYNC.contains(type) || (type.equals("module") && !config.output().module());
    return Identities.module(
        Identities.generated(key, name, content.userRequest()),
        content,
        List.of(),
        ModuleSummary.synthetic(exports, null, async, true),
        sideEffects);
  }

  /** Where a leading {@code "commonjs "} or its like ends, or -1. */
  private static int endOfTypeWord(String text) {
    int space = text.indexOf(' ');
    for (int i = 0; i < space; i++) {
      char c = text.charAt(i);
      if (!((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c == '-')) {
        return -1;
      }
    }
    return space;
  }

  private static Value forType(Value byType, String type, String request) {
    Value chosen = byType.get(type);
    if (!chosen.isPresent()) {
      throw new BuildFailure(
          Diagnostic.error(
                  "The external '" + request + "' has no entry for the type '" + type + "'")
              .hint(
                  "Add one, or set externalsType to one of: "
                      + String.join(", ", byType.entries().keySet())));
    }
    return chosen;
  }

  private static void checkScript(String written, String request) {
    int at = written.indexOf('@');
    if (at <= 0 || at == written.length() - 1) {
      throw new BuildFailure(
          Diagnostic.error(
                  "The script external '"
                      + request
                      + "' needs a global and an address, not '"
                      + written
                      + "'")
              .hint("Write \"Global@url\", or [\"url\", \"Global\"]."));
    }
  }

  private static void checkSupported(Config config, String type, String request) {
    boolean imports = type.equals("import") || (type.equals("module") && !config.output().module());
    if (imports
        && !config.output().environment().dynamicImport()
        && config.output().importFunctionName().equals("import")) {
      throw new BuildFailure(
          Diagnostic.error("The external '" + request + "' needs import(), which the target lacks")
              .hint("Choose a newer target, or set output.environment.dynamicImport."));
    }
  }
}
