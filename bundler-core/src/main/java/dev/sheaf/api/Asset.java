package dev.sheaf.api;

/**
 * One output file.
 *
 * @param name the path below the output folder; a query after it is not part of the file's name
 * @param info facts under webpack's names ({@code immutable}, {@code minimized}, {@code
 *     contenthash}, {@code related}, {@code development}, {@code sourceFilename}), to which plugins
 *     may add their own
 */
public record Asset(String name, Content content, Value.Dict info) {
  public Asset(String name, Content content) {
    this(name, content, Value.emptyDict());
  }

  public Asset withName(String other) {
    return new Asset(other, content, info);
  }

  public Asset withContent(Content other) {
    return new Asset(name, other, info);
  }

  public Asset withInfo(String key, Value value) {
    return new Asset(name, content, info.with(key, value));
  }
}
