package dev.sheaf.build;

import dev.sheaf.chunk.Ids;
import dev.sheaf.chunk.Records;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.source.Source;
import dev.sheaf.value.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The file under {@code recordsPath}. It is not watched, since each build writes it. */
final class RecordsFile {
  private RecordsFile() {}

  static Records read(Build build) {
    Path file = build.config().run().recordsInputPath();
    if (file == null || !Files.exists(file)) {
      return Records.empty();
    }
    try {
      return Records.fromJson(Json.parse(Source.of(file.toString(), Files.readAllBytes(file))));
    } catch (IOException problem) {
      throw new BuildFailure("Cannot read the records in " + file + ": " + problem.getMessage());
    }
  }

  static void write(Build build) {
    Path file = build.config().run().recordsOutputPath();
    Ids ids = build.results().ids;
    if (file != null && ids != null) {
      build.writeFile(file, Json.stringify(ids.records().toJson(), "  "));
    }
  }
}
