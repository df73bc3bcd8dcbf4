package dev.sheaf.graph;

import dev.sheaf.api.Value;
import dev.sheaf.scan.ContextRequest;
import dev.sheaf.scan.Dependency;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A computed request while it is resolved and plugins have their say. */
final class ContextPlan {
  final ContextRequest wanted;
  final Dependency dependency;
  final @Nullable String layer;

  /** Where the files are. Of two files with one key, that in the earlier folder counts. */
  final List<String> folders = new ArrayList<>();

  String request;
  boolean recursive;
  Value.@Nullable Regex pattern;
  @Nullable String critical;

  /** What stands before each file's request. */
  String loaders = "";

  /** The query and fragment that follow each file's request. */
  String suffix = "";

  /** The requests by key, when a plugin gives them in place of the folder's files. */
  @Nullable Map<String, String> requests;

  ContextPlan(
      String request, ContextRequest wanted, Dependency dependency, @Nullable String layer) {
    this.request = request;
    this.wanted = wanted;
    this.dependency = dependency;
    this.layer = layer;
    this.recursive = wanted.recursive();
    this.pattern = wanted.pattern();
    this.critical = wanted.critical();
  }
}
