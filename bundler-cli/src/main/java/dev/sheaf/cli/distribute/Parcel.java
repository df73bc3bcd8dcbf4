package dev.sheaf.cli.distribute;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Content;
import dev.sheaf.api.Value;
import dev.sheaf.build.Build;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.naming.FileNameTemplate;
import dev.sheaf.naming.Hasher;
import dev.sheaf.source.Source;
import dev.sheaf.value.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * What a node sends back: a folder with each output file under its SHA-256, and a receipt.
 *
 * @param configs the positions of the configs that it built
 * @param failed whether one of them had errors
 * @param files named by their paths from the project's folder
 */
public record Parcel(List<Integer> configs, boolean failed, List<Asset> files) {
  private static final String RECEIPT = "receipt.json";

  /** Packs the results of a node's builds. */
  public static void pack(List<Integer> configs, List<Build> builds, Path project, Path folder)
      throws IOException {
    Files.createDirectories(folder);
    Value.DictBuilder checksums = Value.dict();
    for (Build build : builds) {
      for (Asset asset : build.assets()) {
        Path file = build.outputFolder().resolve(FileNameTemplate.withoutQuery(asset.name()));
        byte[] bytes = asset.content().bytes();
        Files.write(folder.resolve(checksum(bytes)), bytes);
        checksums.put(project.relativize(file).toString(), checksum(bytes));
      }
    }
    Value receipt =
        Value.dict()
            .put(
                "configs", new Value.Array(configs.stream().map(index -> Value.of(index)).toList()))
            .put("failed", builds.stream().anyMatch(Build::hasErrors))
            .put("files", checksums.build())
            .build();
    Files.writeString(folder.resolve(RECEIPT), Json.stringify(receipt));
  }

  /** Reads a parcel, and throws unless every file is there and matches its checksum. */
  static Parcel unpack(Path folder) throws IOException {
    Value receipt = Json.parse(Source.of(RECEIPT, Files.readAllBytes(folder.resolve(RECEIPT))));
    List<Asset> files = new ArrayList<>();
    for (var entry : receipt.get("files").entries().entrySet()) {
      String expected = entry.getValue().string("");
      byte[] bytes =
          expected.matches("[0-9a-f]+")
              ? Files.readAllBytes(folder.resolve(expected))
              : new byte[0];
      if (!checksum(bytes).equals(expected)) {
        throw new BuildFailure("the checksum of " + entry.getKey() + " does not match");
      }
      files.add(new Asset(entry.getKey(), Content.of(bytes)));
    }
    List<Integer> configs =
        receipt.get("configs").items().stream().map(index -> (int) index.number(-1)).toList();
    return new Parcel(configs, receipt.get("failed").isTruthy(), files);
  }

  private static String checksum(byte[] bytes) {
    return Hasher.of("sha256").add(bytes).finishAsHex();
  }
}
