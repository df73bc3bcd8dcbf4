package dev.sheaf.config;

import dev.sheaf.api.Value;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the built-in plugins replace in modules and in requests. Maps keep the config's order.
 *
 * @param definitions code by dotted name, or by {@code "typeof name"}. An object is present both
 *     whole and by each of its members. {@code process.env.NODE_ENV} is here too
 * @param impliedObjects those definitions under {@code import.meta} that only hold others
 * @param computedDefinitions {@code DefinePlugin.runtimeValue}: functions of {@code {module, key}}
 *     whose result {@code Definitions.code} turns into code
 * @param provides by free name: the request, then the path of the export
 * @param contextExclusions folders that contexts skip
 */
public record Substitutions(
    Map<String, String> definitions,
    List<String> impliedObjects,
    Map<String, Value.Function> computedDefinitions,
    Map<String, List<String>> provides,
    List<Ignore> ignores,
    List<ModuleReplacement> moduleReplacements,
    List<ContextReplacement> contextReplacements,
    List<Value.Regex> contextExclusions) {

  /** {@code IgnorePlugin}: either the expressions or the function of request and context. */
  public record Ignore(
      Value.@Nullable Regex resource,
      Value.@Nullable Regex context,
      Value.@Nullable Function check) {}

  /**
   * {@code NormalModuleReplacementPlugin}.
   *
   * @param replacement a request, or a function that edits the resolve data
   */
  public record ModuleReplacement(Value.Regex resource, Value replacement) {}

  /**
   * {@code ContextReplacementPlugin}. Null leaves that part of the context alone.
   *
   * @param requests what the context holds instead of a folder's files: real request by user
   *     request
   */
  public record ContextReplacement(
      Value.Regex resource,
      @Nullable String newResource,
      @Nullable Boolean newRecursive,
      Value.@Nullable Regex newRegExp,
      @Nullable Map<String, String> requests,
      Value.@Nullable Function callback) {}
}
