package dev.sheaf.graph;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.ModuleRequest;
import dev.sheaf.api.Value;
import dev.sheaf.config.Substitutions.ContextReplacement;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.loader.InlineRequest;
import dev.sheaf.loader.LoaderServices;
import dev.sheaf.loader.LoaderUse;
import dev.sheaf.loader.Loaders;
import dev.sheaf.resolve.Resolution;
import dev.sheaf.resolve.Resolver;
import dev.sheaf.resolve.Resource;
import dev.sheaf.scan.ContextRequest;
import dev.sheaf.scan.Dependency;
import java.util.ArrayList;
import java.util.List;

/** Finds the folders of a computed request, and lets {@code ContextReplacementPlugin} change it. */
final class ContextFactory {
  private final LoaderServices services;
  private final Loaders loaders;
  private final RequestEdits edits;
  private final List<ContextReplacement> replacements;

  ContextFactory(LoaderServices services, Loaders loaders, RequestEdits edits) {
    this.services = services;
    this.loaders = loaders;
    this.edits = edits;
    this.replacements = services.config().substitutions().contextReplacements();
  }

  Target find(Origin origin, Dependency dependency, ContextRequest wanted, Resolver resolver) {
    ModuleRequest edited = edits.beforeResolveContext(origin, dependency.request());
    if (edited.ignored()) {
      return Target.Missing.IGNORED;
    }
    ContextPlan plan = new ContextPlan(edited.request(), wanted, dependency, origin.layer());
    for (ContextReplacement replacement : replacements) {
      if (edits.matches(replacement.resource(), plan.request)) {
        plan.request = replacement.newResource() != null ? replacement.newResource() : plan.request;
        replace(plan, replacement, edited.context());
      }
    }
    InlineRequest inline = InlineRequest.parse(plan.request, origin.folder());
    for (Resolution found : resolver.resolveFolders(edited.context(), inline.resource())) {
      if (found instanceof Resolution.Failed failed) {
        return new Target.Missing(
            NotFound.explain(services, resolver, edited.context(), inline.resource(), failed),
            false);
      }
      if (found instanceof Resource folder) {
        plan.folders.add(folder.path());
        plan.suffix = folder.query() + folder.fragment();
      }
    }
    plan.loaders = loaderPrefix(inline, edited.context());
    replaceResolved(plan, edited.context());
    if (!plan.folders.isEmpty()) {
      ModuleRequest after =
          edits.hook(
              GraphHooks.Point.CONTEXT_AFTER_RESOLVE, edited.withResource(plan.folders.get(0)));
      if (after.ignored() || after.resource() == null) {
        return Target.Missing.IGNORED;
      }
      plan.folders.set(0, after.resource());
    }
    ContextListing listing = new ContextListing(services, plan, resolver.options());
    Diagnostic warning = plan.critical == null ? null : Diagnostic.warning(plan.critical);
    return new Target.Found(listing.identity(), listing::toModule, warning);
  }

  private void replaceResolved(ContextPlan plan, String context) {
    for (ContextReplacement replacement : replacements) {
      for (String folder : List.copyOf(plan.folders)) {
        if (!edits.matches(replacement.resource(), folder)) {
          continue;
        }
        if (replacement.newResource() != null) {
          Resource replaced = Resource.parse(replacement.newResource());
          plan.folders.clear();
          plan.folders.add(FilePaths.resolve(folder, replaced.path()));
          plan.suffix = replaced.query() + replaced.fragment();
        }
        plan.requests = replacement.requests();
        replace(plan, replacement, context);
        break;
      }
    }
  }

  private void replace(ContextPlan plan, ContextReplacement replacement, String context) {
    plan.recursive =
        replacement.newRecursive() != null ? replacement.newRecursive() : plan.recursive;
    plan.pattern = replacement.newRegExp() != null ? replacement.newRegExp() : plan.pattern;
    if (replacement.callback() == null) {
      plan.critical = null;
      return;
    }
    Value resource =
        plan.folders.size() == 1 ? Value.of(plan.folders.get(0)) : Value.ofStrings(plan.folders);
    Value data =
        Value.dict()
            .put("context", context)
            .put("request", plan.request)
            .put("resource", plan.folders.isEmpty() ? Value.UNDEFINED : resource)
            .put("recursive", plan.recursive)
            .put("regExp", plan.pattern)
            .put("dependencies", Value.array(Value.dict().put("critical", plan.critical).build()))
            .build();
    Value edited =
        UserFunctions.edit(
            services.scripts(), "ContextReplacementPlugin", replacement.callback(), data);
    plan.request = edited.get("request").string(plan.request);
    plan.recursive = edited.get("recursive").isTruthy();
    plan.pattern = edited.get("regExp") instanceof Value.Regex regex ? regex : null;
    for (Value dependency : edited.get("dependencies").items()) {
      plan.critical = dependency.get("critical").stringOrNull();
    }
    List<String> before = new ArrayList<>(plan.folders);
    plan.folders.clear();
    List<String> after = before.isEmpty() ? before : edited.get("resource").strings();
    for (int i = 0; i < after.size(); i++) {
      plan.folders.add(FilePaths.resolve(before.get(Math.min(i, before.size() - 1)), after.get(i)));
    }
  }

  /** The inline loaders by their paths, since the files are requested from another folder. */
  private String loaderPrefix(InlineRequest inline, String folder) {
    StringBuilder prefix =
        new StringBuilder(
            switch (inline.prefix()) {
              case NONE -> "";
              case NO_NORMAL -> "!";
              case NO_PRE_OR_NORMAL -> "-!";
              case NO_RULES -> "!!";
            });
    for (LoaderUse loader : loaders.inlineLoaders(inline, folder)) {
      prefix.append(loader.request()).append('!');
    }
    return prefix.toString();
  }
}
