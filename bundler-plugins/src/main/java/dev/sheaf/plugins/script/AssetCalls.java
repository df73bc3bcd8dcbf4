package dev.sheaf.plugins.script;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Content;
import dev.sheaf.api.SourceMap;
import dev.sheaf.api.Value;
import dev.sheaf.build.Build;
import dev.sheaf.sourcemap.SourceMaps;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Answers {@code host/webpack/assets.js}. A content crosses as a number until it is read. */
final class AssetCalls {
  private final Build build;
  private final Numbering<Content> contents = new Numbering<>();

  AssetCalls(Build build) {
    this.build = build;
  }

  Value names() {
    return Value.ofStrings(build.assets().stream().map(Asset::name).toList());
  }

  Value all() {
    List<Value> assets = new ArrayList<>();
    for (Asset asset : build.assets()) {
      assets.add(describe(asset));
    }
    return new Value.Array(assets);
  }

  Value describe(@Nullable Asset asset) {
    if (asset == null) {
      return Value.UNDEFINED;
    }
    return Value.dict()
        .put("name", asset.name())
        .put("content", contents.numberOf(asset.content()))
        .put("info", asset.info())
        .build();
  }

  Content content(int number) {
    return contents.get(number);
  }

  Value map(int number) {
    SourceMap map = contents.get(number).sourceMap();
    return map == null ? Value.NULL : SourceMaps.toValue(map, null);
  }

  Value emit(String name, Value source, Value info) {
    Content content = contentOf(source);
    build.emitAsset(new Asset(name, content, plain(info)));
    return Value.of(contents.numberOf(content));
  }

  /** Adds or replaces an asset. Without new info it keeps what it had. */
  Value set(String name, Value source, Value info) {
    Content content = contentOf(source);
    Asset old = build.asset(name);
    Value.Dict newInfo = info.isPresent() || old == null ? plain(info) : old.info();
    build.assetTable().put(new Asset(name, content, newInfo));
    return Value.of(contents.numberOf(content));
  }

  private static Value.Dict plain(Value info) {
    return new Value.Dict(info.entries());
  }

  private Content contentOf(Value source) {
    if (source.get("bytes") instanceof Value.Bytes bytes) {
      return Content.of(bytes.value(), SourceMaps.fromValue(source.get("map")));
    }
    Content inner = contents.get((int) source.get("content").number(0));
    String before = source.get("before").string("");
    String after = source.get("after").string("");
    return before.isEmpty() && after.isEmpty() ? inner : inner.surround(before, after);
  }
}
