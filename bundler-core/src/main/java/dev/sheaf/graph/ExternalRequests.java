package dev.sheaf.graph;

import dev.sheaf.api.Value;
import dev.sheaf.config.Config;
import dev.sheaf.config.Externals;
import dev.sheaf.loader.LoaderServices;
import dev.sheaf.resolve.NodeModules;
import dev.sheaf.resolve.Resolution;
import dev.sheaf.resolve.Resolver;
import dev.sheaf.resolve.Resource;
import dev.sheaf.scan.Dependency;
import dev.sheaf.value.JsRegex;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Matches requests against {@code externals}, and then against the presets. */
final class ExternalRequests {
  private final LoaderServices services;
  private final Config config;
  private final ExternalPresets presets;
  private final List<Matcher> matchers = new ArrayList<>();

  private record Matcher(Externals.Item item, @Nullable JsRegex regex) {}

  ExternalRequests(LoaderServices services) {
    this.services = services;
    this.config = services.config();
    this.presets = new ExternalPresets(config);
    for (Externals.Item item : config.externals().items()) {
      JsRegex regex = item.matcher() instanceof Value.Regex written ? JsRegex.of(written) : null;
      matchers.add(new Matcher(item, regex));
    }
  }

  boolean callsFunctions() {
    for (Matcher matcher : matchers) {
      if (matcher.item().matcher() instanceof Value.Function) {
        return true;
      }
    }
    return false;
  }

  Target.@Nullable Found find(Origin origin, Dependency dependency, Resolver resolver) {
    for (int i = 0; i < matchers.size(); i++) {
      Matcher matcher = matchers.get(i);
      Value value;
      String type = null;
      if (matcher.item().matcher() instanceof Value.Function function) {
        Value answer = ask(function, origin, dependency, resolver);
        value = answer.get("value");
        type = answer.get("type").stringOrNull();
      } else {
        value = lookUp(matcher, origin, dependency.request());
      }
      if (value.isPresent() && !value.isFalse() && !value.get("external").isFalse()) {
        return ExternalModules.of(config, dependency, value, type, matcher.item().type());
      }
    }
    String type = presets.typeOf(origin, dependency, resolver);
    return type == null ? null : ExternalModules.of(config, dependency, Value.TRUE, type, type);
  }

  private static Value lookUp(Matcher matcher, Origin origin, String request) {
    if (matcher.regex() != null) {
      return Value.of(matcher.regex().test(request));
    }
    String other = otherSpelling(request);
    Value written = matcher.item().matcher();
    if (written instanceof Value.Str name) {
      return Value.of(name.value().equals(request) || name.value().equals(other));
    }
    Value byLayer = written.get("byLayer");
    Value layerName = origin.layer() == null ? Value.NULL : Value.of(origin.layer());
    Value forLayer =
        byLayer instanceof Value.Function function
            ? function.call(layerName)
            : byLayer.get(layerName.string("null")).or(byLayer.get("default"));
    return forLayer.get(request).or(written.get(request)).or(written.get(other));
  }

  /** {@code fs} and {@code node:fs} are one module. */
  private static String otherSpelling(String request) {
    if (request.startsWith("node:")) {
      String bare = request.substring("node:".length());
      return NodeModules.contains(bare) ? bare : request;
    }
    return NodeModules.contains(request) ? "node:" + request : request;
  }

  private Value ask(
      Value.Function function, Origin origin, Dependency dependency, Resolver resolver) {
    Value info =
        Value.dict()
            .put("issuer", origin.issuer())
            .put("issuerLayer", origin.layer() == null ? Value.NULL : Value.of(origin.layer()))
            .put("compiler", config.name())
            .build();
    Value data =
        Value.dict()
            .put("context", origin.folder())
            .put("request", dependency.request())
            .put("originalRequest", dependency.request())
            .put("dependencyType", dependency.category())
            .put("contextInfo", info)
            .build();
    return UserFunctions.external(
        services.scripts(), function, data, arguments -> resolveFor(resolver, arguments));
  }

  private static Value resolveFor(Resolver resolver, List<Value> arguments) {
    String request = arguments.get(2).string("");
    Resolution found =
        resolver.with(arguments.get(0)).resolve(arguments.get(1).string("/"), request);
    if (found instanceof Resource resource) {
      return Value.dict()
          .put("path", resource.path())
          .put("query", resource.query())
          .put("fragment", resource.fragment())
          .build();
    }
    return found instanceof Resolution.Ignored
        ? Value.FALSE
        : Value.of("Cannot find module '" + request + "'");
  }
}
