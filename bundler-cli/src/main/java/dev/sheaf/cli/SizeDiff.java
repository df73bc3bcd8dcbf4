package dev.sheaf.cli;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.source.Source;
import dev.sheaf.stats.Sizes;
import dev.sheaf.value.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The changes in asset sizes between two stats files. Hashes in names are ignored. */
final class SizeDiff {
  private static final Pattern HASH =
      Pattern.compile("(?<![0-9a-zA-Z])(?=[0-9a-f]*\\d)[0-9a-f]{8,}(?![0-9a-zA-Z])");

  private final Map<String, Double> before;
  private final Map<String, Double> after;

  SizeDiff(Path beforeFile, Path afterFile) {
    before = sizes(beforeFile);
    after = sizes(afterFile);
  }

  /**
   * Whether the total grew by more than a size such as {@code 10kb}, or a share such as {@code 5%}.
   */
  boolean exceeds(String budget) {
    Matcher parts =
        Pattern.compile("(\\d+(?:\\.\\d+)?) ?(%|b|ki?b|mi?b|)")
            .matcher(budget.toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      throw new BuildFailure(
          Diagnostic.error("'" + budget + "' is not a budget")
              .hint("Write a size or a share, as in 10kb or 5%."));
    }
    double unit =
        switch (parts.group(2)) {
          case "%" -> total(before) / 100;
          case "kb", "kib" -> 1024;
          case "mb", "mib" -> 1024 * 1024;
          default -> 1;
        };
    return total(after) - total(before) > Double.parseDouble(parts.group(1)) * unit;
  }

  String table(boolean markdown) {
    Set<String> names = new TreeSet<>(before.keySet());
    names.addAll(after.keySet());
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Asset", "Before", "After", "Change"));
    if (markdown) {
      rows.add(List.of("---", "--:", "--:", "--:"));
    }
    for (String name : names) {
      if (!Objects.equals(before.get(name), after.get(name))) {
        rows.add(
            row(
                markdown ? name.replaceAll("[\\\\`*_\\[\\]<>|]", "\\\\$0") : name,
                before.get(name),
                after.get(name)));
      }
    }
    rows.add(row("Total", total(before), total(after)));
    int width = rows.stream().mapToInt(row -> row.get(0).length()).max().orElse(1);
    String layout = markdown ? "| %s | %s | %s | %s |%n" : "%-" + width + "s %11s %11s %11s%n";
    StringBuilder text = new StringBuilder();
    rows.forEach(row -> text.append(layout.formatted(row.toArray())));
    return text.toString();
  }

  private static List<String> row(String name, @Nullable Double old, @Nullable Double now) {
    double change = Objects.requireNonNullElse(now, 0.0) - Objects.requireNonNullElse(old, 0.0);
    return List.of(
        name,
        old == null ? "-" : Sizes.format(old),
        now == null ? "-" : Sizes.format(now),
        (change > 0 ? "+" : "") + Sizes.format(change));
  }

  private static double total(Map<String, Double> sizes) {
    return sizes.values().stream().mapToDouble(Double::doubleValue).sum();
  }

  private static Map<String, Double> sizes(Path file) {
    Value stats;
    try {
      stats = Json.parse(Source.of(file.toString(), Files.readAllBytes(file)));
    } catch (IOException failure) {
      throw new BuildFailure("Cannot read the stats file " + file);
    }
    boolean single = stats.get("assets").isPresent();
    Map<String, Double> sizes = new TreeMap<>();
    for (Value build : single ? List.of(stats) : stats.get("children").items()) {
      String prefix =
          !single && build.get("name").isPresent() ? build.get("name").string("") + ": " : "";
      for (Value asset : build.get("assets").items()) {
        sizes.merge(
            prefix + HASH.matcher(asset.get("name").string("")).replaceAll("[hash]"),
            asset.get("size").number(0),
            Double::sum);
      }
    }
    if (sizes.isEmpty()) {
      throw new BuildFailure(
          Diagnostic.error(file + " lists no assets").hint("Write it with 'sheaf --json FILE'."));
    }
    return sizes;
  }
}
