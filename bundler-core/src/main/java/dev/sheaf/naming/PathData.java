package dev.sheaf.naming;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the placeholders of a file name template stand for. Those not set are left as written. */
public final class PathData {
  private final Map<String, String> texts = new LinkedHashMap<>();
  private final Map<String, HashValue> hashes = new LinkedHashMap<>();

  /** Sets {@code [placeholder]} to a text. */
  public PathData text(String placeholder, String value) {
    texts.put(placeholder, value);
    return this;
  }

  /** Sets {@code [placeholder]}, {@code [placeholder:8]} and {@code [placeholder:base62:8]}. */
  public PathData hash(String placeholder, HashValue value) {
    hashes.put(placeholder, value);
    return this;
  }

  /** Sets {@code [fullhash]} and its older spelling {@code [hash]}. */
  public PathData fullHash(HashValue value) {
    return hash("fullhash", value).hash("hash", value);
  }

  /** Sets {@code [contenthash]}, and {@code [hash]}, which means the same for an asset module. */
  public PathData assetHash(HashValue value) {
    return hash("contenthash", value).hash("hash", value).hash("modulehash", value);
  }

  /**
   * Sets {@code [file]}, {@code [path]}, {@code [base]}, {@code [name]}, {@code [ext]} (with its
   * dot), {@code [query]} and {@code [fragment]} from a relative path such as {@code a/b.png?x#y}.
   */
  public PathData file(String resource) {
    int fragment = indexOrEnd(resource, '#');
    int query = Math.min(fragment, indexOrEnd(resource, '?'));
    return file(
        resource.substring(0, query),
        resource.substring(query, fragment),
        resource.substring(fragment));
  }

  /** The same, for a path that may itself hold a question mark or a hash sign. */
  public PathData file(String file, String query, String fragment) {
    String base = file.substring(file.lastIndexOf('/') + 1);
    int dot = base.lastIndexOf('.');
    String name = dot > 0 ? base.substring(0, dot) : base;
    return text("file", file)
        .text("query", query)
        .text("fragment", fragment)
        .text("path", file.substring(0, file.length() - base.length()))
        .text("base", base)
        .text("filebase", base)
        .text("name", name)
        .text("ext", base.substring(name.length()));
  }

  /** Like {@link #file(String)}, but a {@code [name]} that is already set stays. */
  public PathData fileKeepingName(String resource) {
    String name = textOf("name");
    file(resource);
    return name == null ? this : text("name", name);
  }

  @Nullable String textOf(String placeholder) {
    return texts.get(placeholder);
  }

  @Nullable HashValue hashOf(String placeholder) {
    return hashes.get(placeholder);
  }

  private static int indexOrEnd(String text, char c) {
    int index = text.indexOf(c);
    return index < 0 ? text.length() : index;
  }
}
