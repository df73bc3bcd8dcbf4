package dev.sheaf.differential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.api.Value;
import dev.sheaf.source.Source;
import dev.sheaf.testing.NpmPackages;
import dev.sheaf.testing.Programs;
import dev.sheaf.value.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs pairs of programs in one Node process, and fails if the two of a pair print differently. */
final class Comparison {
  /** Where a run starts, and how many programs it generates: {@code -Dsheaf.fuzz.count=100000}. */
  static final long FIRST_SEED = Long.getLong("sheaf.fuzz.seed", 1);

  /** A folder that gets a file for each difference, Babel's too: {@code -Dsheaf.fuzz.report=…}. */
  private static final @Nullable String REPORT = System.getProperty("sheaf.fuzz.report");

  private static final int BATCH = 300;
  private static final int REPORTED = 3;

  /**
   * @param byBabel whether the changed program is Babel's work, which need not be right
   */
  private record Pair(String title, Value original, Value changed, boolean byBabel) {}

  private final Path folder;
  private final List<Pair> pairs = new ArrayList<>();
  private final List<String> differences = new ArrayList<>();
  private int compared;
  private int babelDifferences;
  private long lines;
  private String prelude = "";

  Comparison(Path folder) {
    this.folder = folder;
  }

  /** The seed after the last one, for a test that by default generates {@code count} programs. */
  static long endSeed(int count) {
    return FIRST_SEED + Integer.getInteger("sheaf.fuzz.count", count);
  }

  /** Sets a script that runs before all others. */
  void preload(String script) {
    prelude = script;
  }

  void scripts(String title, String original, String changed) {
    add(new Pair(title, entry("script", original), entry("script", changed), false));
  }

  /** Compares as {@link #scripts} does, once acorn has read the lowered one as that edition. */
  void lowered(String title, String original, String lowered, int edition) {
    String acorn = NpmPackages.install("acorn@8.19.2").resolve("acorn").toString();
    Value changed =
        Value.dict().put("script", lowered).put("acorn", acorn).put("edition", edition).build();
    add(new Pair(title, entry("script", original), changed, false));
  }

  /** Has the real Babel lower a script to ES5 too, for {@link #babelDifferences}. */
  void askBabel(String title, String original) {
    add(
        new Pair(
            title + " by Babel", entry("script", original), byBabel(original, List.of()), true));
  }

  /** Compares with what the real Babel makes of the original, under some assumptions. */
  void likeBabel(String original, List<String> assumptions, String lowered) {
    add(new Pair(original, byBabel(original, assumptions), entry("script", lowered), false));
  }

  private static Value byBabel(String script, List<String> assumptions) {
    Path packages =
        NpmPackages.install("@babel/core@7.29.21", "@babel/preset-env@7.29.20", "core-js@3.51.0");
    return Value.dict()
        .put("script", script)
        .put("babel", packages.toString())
        .put("assumptions", String.join(" ", assumptions))
        .build();
  }

  /** How many programs did not print the same after Babel. */
  int babelDifferences() {
    return babelDifferences;
  }

  void modules(String title, Path original, Path changed) {
    add(
        new Pair(
            title,
            entry("module", original.toString()),
            entry("module", changed.toString()),
            false));
  }

  /** Runs what is still waiting, and fails if any pair has differed. */
  void expectSame() {
    run();
    assertThat(differences.subList(0, Math.min(REPORTED, differences.size())))
        .as("%d of %d pairs differ", differences.size(), compared)
        .isEmpty();
    assertThat(lines).as("lines that the programs printed").isGreaterThan(compared / 2L);
  }

  private static Value entry(String key, String text) {
    return Value.dict().put(key, text).build();
  }

  private void add(Pair pair) {
    pairs.add(pair);
    if (pairs.size() == BATCH) {
      run();
    }
  }

  private void run() {
    List<Value> programs = new ArrayList<>(List.of(entry("script", prelude)));
    for (Pair pair : pairs) {
      programs.add(pair.original());
      programs.add(pair.changed());
    }
    List<String> outputs = outputsOf(programs);
    assertThat(outputs.get(0)).as("the prelude").isEmpty();
    for (int i = 0; i < pairs.size(); i++) {
      String expected = outputs.get(2 * i + 1);
      String actual = outputs.get(2 * i + 2);
      lines += expected.lines().count();
      // How long a string may grow, and how deep the stack, is no part of the language.
      if (expected.contains("SyntaxError")
          || (!expected.equals(actual) && !expected.contains("RangeError"))) {
        note(pairs.get(i), describe(pairs.get(i), expected, actual));
      }
    }
    compared += pairs.size();
    pairs.clear();
  }

  private void note(Pair pair, String difference) {
    if (pair.byBabel()) {
      babelDifferences++;
    } else {
      differences.add(difference);
    }
    if (REPORT != null) {
      try {
        Files.writeString(
            Path.of(REPORT, pair.title().replaceAll("\\W+", "-") + ".txt"), difference);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** What each program, given as the runner takes it, prints. */
  private List<String> outputsOf(List<Value> programs) {
    try (InputStream runner = Comparison.class.getResourceAsStream("run-programs.cjs")) {
      Files.write(folder.resolve("run-programs.cjs"), runner.readAllBytes());
      Files.writeString(folder.resolve("programs.json"), Json.stringify(new Value.Array(programs)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<String> command = List.of(Programs.node(), "run-programs.cjs", "programs.json");
    return Json.parse(Source.of("output", Programs.run(folder, command).expectExit(0).out()))
        .strings();
  }

  private static String describe(Pair pair, String expected, String actual) {
    List<String> wanted = expected.lines().toList();
    List<String> got = actual.lines().toList();
    int line = 0;
    while (line < wanted.size() - 1
        && line < got.size() - 1
        && wanted.get(line).equals(got.get(line))) {
      line++;
    }
    return "%s, from line %d:%nexpected %s%nbut got  %s%n%s%n"
        .formatted(
            pair.title(),
            line + 1,
            excerpt(wanted, line),
            excerpt(got, line),
            pair.original().get("script").string(""));
  }

  private static List<String> excerpt(List<String> lines, int from) {
    return lines.subList(Math.min(from, lines.size()), Math.min(from + 3, lines.size()));
  }
}
