package dev.sheaf.graph;

import dev.sheaf.loader.InlineRequest;
import dev.sheaf.loader.LoadEffects;
import dev.sheaf.loader.LoadPlan;
import dev.sheaf.loader.LoaderUse;
import dev.sheaf.naming.Hasher;
import dev.sheaf.resolve.Resource;
import dev.sheaf.scan.Dependency;
import dev.sheaf.scan.ModuleSummary;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives modules their several names, in the forms that webpack's users know from stats and ids. */
final class Identities {
  static final String GENERATED_TYPE = "javascript/dynamic";

  private Identities() {}

  static ModuleIdentity loaded(LoadPlan plan, List<LoaderUse> inlineLoaders, String root) {
    String resource = plan.resource().text();
    String userRequest = InlineRequest.relativeTo(root, resource);
    String key = resource;
    String portableKey = userRequest;
    if (!plan.loaders().isEmpty()) {
      key = plan.requestFrom(0);
      portableKey = InlineRequest.relativeTo(root, key);
    }
    for (int i = inlineLoaders.size() - 1; i >= 0; i--) {
      userRequest =
          InlineRequest.relativeTo(root, inlineLoaders.get(i).request()) + "!" + userRequest;
    }
    Resource match = plan.matchResource();
    if (match != null) {
      String prefix = InlineRequest.relativeTo(root, match.text()) + "!=!";
      key = match.text() + "!=!" + key;
      portableKey = prefix + portableKey;
      userRequest = prefix + userRequest;
    }
    String name = userRequest.indexOf('\0') < 0 ? userRequest : userRequest.replace("\0", "");
    return new ModuleIdentity(
        qualified(key, plan),
        qualified(portableKey, plan),
        name,
        inLayer(name, plan.layer()),
        plan.type(),
        plan.layer(),
        plan.nominalResource().path(),
        plan);
  }

  static String inLayer(String name, @Nullable String layer) {
    return layer == null ? name : "(" + layer + ")/" + name;
  }

  /** The identity of a generated module whose key holds no path. */
  static ModuleIdentity generated(String key, String name, String idName) {
    return new ModuleIdentity(key, key, name, idName, GENERATED_TYPE, null, null, null);
  }

  /** A generated module that its key describes fully, and that reads no file. */
  static Module module(
      ModuleIdentity identity,
      ModuleContent content,
      List<Dependency> dependencies,
      ModuleSummary summary,
      @Nullable Boolean sideEffects) {
    long fingerprint = fingerprint(identity.portableKey());
    Module.Body body =
        new Module.Body(
            content, dependencies, List.of(), summary, Module.NOMINAL_SIZE, fingerprint);
    return new Module(identity, body, LoadEffects.NONE, sideEffects);
  }

  static long fingerprint(String text) {
    return Hasher.fingerprint(text.getBytes(StandardCharsets.UTF_8));
  }

  private static String qualified(String request, LoadPlan plan) {
    if (plan.layer() != null) {
      return plan.type() + "|" + request + "|" + plan.layer();
    }
    return plan.type().equals("javascript/auto") ? request : plan.type() + "|" + request;
  }
}
