package dev.sheaf.emit;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Content;
import dev.sheaf.api.SurroundedContent;
import dev.sheaf.api.Value;
import dev.sheaf.codegen.JoinedContent;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.config.Config;
import dev.sheaf.naming.HashOptions;
import dev.sheaf.naming.HashScanner;
import dev.sheaf.naming.HashValue;
import dev.sheaf.naming.Hasher;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * The step at {@code OPTIMIZE_HASH}: replaces each provisional content hash, in names and in texts,
 * by one of the final bytes. A file is hashed after those that it names. Files that name each other
 * in a cycle are hashed together, with their own hashes blanked out.
 */
public final class RealHashes {
  /**
   * The final assets.
   *
   * @param newNames for each asset that was renamed, by its old name
   */
  public record Result(List<Asset> assets, Map<String, String> newNames) {}

  private final List<Asset> owners;
  private final HashOptions options;
  private final HashScanner scanner;
  private final Map<String, String> replacements = new HashMap<>();

  private RealHashes(List<Asset> owners, Set<String> hashes, HashOptions options) {
    this.owners = owners;
    this.options = options;
    this.scanner = new HashScanner(hashes);
  }

  public static Result run(List<Asset> assets, Config config, Workers workers) {
    List<Asset> owners = new ArrayList<>();
    Map<String, List<Integer>> ownersByHash = new LinkedHashMap<>();
    for (Asset asset : config.optimization().realContentHash() ? assets : List.<Asset>of()) {
      if (!hashesOf(asset).isEmpty() && !isFromModule(asset)) {
        for (String hash : hashesOf(asset)) {
          ownersByHash.computeIfAbsent(hash, unused -> new ArrayList<>()).add(owners.size());
        }
        owners.add(asset);
      }
    }
    if (owners.isEmpty()) {
      return new Result(assets, Map.of());
    }
    RealHashes step = new RealHashes(owners, ownersByHash.keySet(), config.output().hashing());
    List<int[]> mentions = workers.map(owners, owner -> step.mentionedOwners(owner, ownersByHash));
    for (List<int[]> level : Cycles.inLevels(mentions)) {
      for (Map<String, String> found : workers.map(level, step::hashTogether)) {
        step.replacements.putAll(found);
      }
    }
    List<Asset> renamed = workers.map(assets, step::rewrite);
    Map<String, String> newNames = new LinkedHashMap<>();
    for (int i = 0; i < assets.size(); i++) {
      if (!assets.get(i).name().equals(renamed.get(i).name())) {
        newNames.put(assets.get(i).name(), renamed.get(i).name());
      }
    }
    return new Result(renamed, newNames);
  }

  private static List<String> hashesOf(Asset asset) {
    return asset.info().get("contenthash").strings();
  }

  /** Such a file was named after its bytes from the start, and cannot know any chunk's name. */
  private static boolean isFromModule(Asset asset) {
    return asset.info().get("sourceFilename").isPresent()
        && asset.info().get("immutable").isTruthy();
  }

  /** The owners of the hashes in an asset's text and name; those that share a hash form a cycle. */
  private int[] mentionedOwners(Asset asset, Map<String, List<Integer>> ownersByHash) {
    Set<String> hashes = new LinkedHashSet<>(hashesOf(asset));
    collect(asset.content(), hashes);
    Set<Integer> mentioned = new LinkedHashSet<>();
    for (String hash : hashes) {
      mentioned.addAll(Objects.requireNonNull(ownersByHash.get(hash)));
    }
    return mentioned.stream().mapToInt(Integer::intValue).toArray();
  }

  private void collect(Content content, Set<String> hashes) {
    if (content instanceof SurroundedContent around) {
      hashes.addAll(
          scanner.find((around.before() + "\n" + around.after()).getBytes(StandardCharsets.UTF_8)));
      collect(around.inner(), hashes);
      return;
    }
    for (byte[] text :
        content instanceof JoinedContent joined ? joined.namingParts() : List.of(content.bytes())) {
      hashes.addAll(scanner.find(text));
    }
  }

  private Map<String, String> hashTogether(int[] cycle) {
    Map<String, String> blanked = new HashMap<>();
    for (int owner : cycle) {
      Set<String> mentioned = new LinkedHashSet<>(hashesOf(owners.get(owner)));
      collect(owners.get(owner).content(), mentioned);
      for (String hash : mentioned) {
        blanked.put(hash, replacements.getOrDefault(hash, "0".repeat(hash.length())));
      }
    }
    // Sorted, so that the order of the assets does not matter.
    Map<String, List<Asset>> byOwnHash = new TreeMap<>();
    for (int owner : cycle) {
      Asset asset = owners.get(owner);
      String own =
          options.newHasher().addContent(replace(asset.content(), blanked).bytes()).finishAsHex();
      byOwnHash.computeIfAbsent(own, unused -> new ArrayList<>()).add(asset);
    }
    String together = String.join("", byOwnHash.keySet());
    Map<String, String> found = new HashMap<>();
    for (Map.Entry<String, List<Asset>> entry : byOwnHash.entrySet()) {
      Hasher hasher = options.newHasher().add(together).add(entry.getKey());
      HashValue value = new HashValue(hasher, options);
      for (Asset asset : entry.getValue()) {
        String digest = asset.info().get("contenthashDigest").stringOrNull();
        for (String hash : hashesOf(asset)) {
          found.put(
              hash,
              value.text(digest, hash.length()).repeat(hash.length()).substring(0, hash.length()));
        }
      }
    }
    return found;
  }

  private Asset rewrite(Asset asset) {
    Content content =
        isFromModule(asset) ? asset.content() : replace(asset.content(), replacements);
    return new Asset(
        scanner.replace(asset.name(), replacements), content, replace(asset.info()).asDict());
  }

  private Content replace(Content content, Map<String, String> hashes) {
    if (content instanceof SurroundedContent around) {
      return replace(around.inner(), hashes)
          .surround(
              scanner.replace(around.before(), hashes), scanner.replace(around.after(), hashes));
    }
    if (content instanceof JoinedContent joined) {
      return joined.rewriteNames(text -> scanner.replace(text, hashes));
    }
    byte[] before = content.bytes();
    byte[] after = scanner.replace(before, hashes);
    return after == before ? content : Content.of(after, content.sourceMap());
  }

  private Value replace(Value info) {
    if (info instanceof Value.Str text) {
      return Value.of(scanner.replace(text.value(), replacements));
    }
    if (info instanceof Value.Array array) {
      return new Value.Array(array.items().stream().map(this::replace).toList());
    }
    if (info instanceof Value.Dict dict) {
      Map<String, Value> entries = new LinkedHashMap<>(dict.entries());
      entries.replaceAll((key, value) -> replace(value));
      return new Value.Dict(entries);
    }
    return info;
  }
}
