package dev.sheaf.api;

import org.jspecify.annotations.Nullable;

/**
 * A request on its way to becoming a module.
 *
 * @param context the folder that the request is relative to
 * @param issuer the file that made the request, or "" for an entry
 * @param resource the file with its query, once the request has been resolved
 * @param ignored whether the request is to be left out of the bundle
 */
public record ModuleRequest(
    String request, String context, String issuer, @Nullable String resource, boolean ignored) {

  public ModuleRequest withRequest(String other) {
    return new ModuleRequest(other, context, issuer, resource, ignored);
  }

  public ModuleRequest withResource(String other) {
    return new ModuleRequest(request, context, issuer, other, ignored);
  }

  public ModuleRequest ignore() {
    return new ModuleRequest(request, context, issuer, resource, true);
  }
}
