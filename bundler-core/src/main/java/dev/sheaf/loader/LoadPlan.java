package dev.sheaf.loader;

import dev.sheaf.api.Value;
import dev.sheaf.resolve.Resource;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * All that the request and the rules decided about one module.
 *
 * @param resource what is read: a file, or a {@code data:} URI as its path
 * @param matchResource what stands before {@code !=!}: the name that the module passes for
 * @param folder what the module's own requests are relative to
 * @param loaders from left to right; the last is the first to run
 * @param type webpack's module type, such as {@code javascript/auto}
 * @param parser {@code module.parser} for the type, with the rules' options laid over it
 * @param generator likewise
 * @param resolve the rules' options for the module's own requests
 * @param sideEffects what a rule or the package says, or null if neither does
 */
public record LoadPlan(
    Resource resource,
    @Nullable Resource matchResource,
    String folder,
    List<LoaderUse> loaders,
    String type,
    @Nullable String layer,
    Value.Dict parser,
    Value.Dict generator,
    Value.Dict resolve,
    @Nullable Boolean sideEffects) {

  // The generated forms are bound through method handles, which are slow in a cold JVM.
  @Override
  public boolean equals(Object other) {
    return other instanceof LoadPlan plan
        && resource.equals(plan.resource)
        && Objects.equals(matchResource, plan.matchResource)
        && folder.equals(plan.folder)
        && Objects.equals(layer, plan.layer)
        && loadsLike(plan);
  }

  @Override
  public int hashCode() {
    return resource.hashCode();
  }

  /** Whether the rules decided the same for both, whatever their files and layers. */
  public boolean loadsLike(LoadPlan other) {
    return type.equals(other.type)
        && Objects.equals(sideEffects, other.sideEffects)
        && loaders.equals(other.loaders)
        && Objects.equals(parser, other.parser)
        && Objects.equals(generator, other.generator)
        && Objects.equals(resolve, other.resolve);
  }

  /** The resource that rules and file names go by. */
  public Resource nominalResource() {
    return matchResource != null ? matchResource : resource;
  }

  /** The loaders from an index on and the resource, as an inline request. */
  public String requestFrom(int index) {
    if (index >= loaders.size()) {
      return resource.text();
    }
    StringBuilder request = new StringBuilder();
    for (int i = index; i < loaders.size(); i++) {
      request.append(loaders.get(i).request()).append('!');
    }
    return request.append(resource.text()).toString();
  }
}
