package dev.sheaf.differential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Features;
import dev.sheaf.js.transform.Lowering;
import dev.sheaf.testing.Project;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GeneratedProgramsTest {
  /** An engine that has classes and arrows also has these in them. */
  private static final Features STAY_IN_CLASSES_AND_ARROWS =
      Features.of(
          Feature.COMPUTED_PROPERTY, Feature.NEW_TARGET, Feature.REST_PARAMETER, Feature.SPREAD);

  @TempDir Path folder;

  @Test
  void minifiedProgramsPrintTheSame() {
    Comparison comparison = new Comparison(folder);
    for (long seed = Comparison.FIRST_SEED; seed < Comparison.endSeed(200); seed++) {
      String program =
          new ProgramGenerator(seed, seed % 2 == 0 ? Dialect.STRICT : Dialect.SLOPPY).program();
      comparison.scripts(
          "seed " + seed, program, Compilers.minified(program, seed % 3 == 0 ? 5 : 2020));
    }
    comparison.expectSame();
  }

  @Test
  void longFlatListsDoNotBecomeTooDeepForAnEngine() {
    Comparison comparison = new Comparison(folder);
    for (String step : List.of("if (a == N) return tap(N);", "if (a == N) return; spy.c = N;")) {
      StringBuilder program = new StringBuilder("log(function (a) {");
      for (int i = 0; i < 8000; i++) {
        program.append(step.replace("N", Integer.toString(i)));
      }
      program.append("return; }(7000), spy.c)");
      comparison.scripts(step, program.toString(), Compilers.minified(program.toString(), 5));
    }
    comparison.expectSame();
  }

  @Test
  void loweredProgramsPrintTheSame() {
    Comparison comparison = new Comparison(folder);
    comparison.preload(Compilers.helperLoader());
    long end = Comparison.endSeed(40);
    for (long seed = Comparison.FIRST_SEED; seed < end; seed++) {
      String title = "seed " + seed;
      String program = new ProgramGenerator(seed, Dialect.LOWERABLE).program();
      String es5 = Compilers.lowered(program, Lowering.of(Features.newerThan(5)));
      comparison.lowered(title, program, es5, 5);
      comparison.lowered(title + " minified", program, Compilers.minified(es5, 5), 5);
      int edition = 2015 + (int) (seed % 7);
      String newer = Compilers.lowered(program, Lowering.of(Features.newerThan(edition)));
      comparison.lowered(title + " for ES" + edition, program, newer, edition);
      Features lacked = someFeatures(seed);
      String mixed = Compilers.lowered(program, Lowering.of(lacked));
      assertThat(Compilers.featuresOf(mixed))
          .as("%s, %s", title, lacked.toList())
          .noneMatch(lacked.minus(STAY_IN_CLASSES_AND_ARROWS)::has);
      comparison.scripts(title + " for a mixed target", program, mixed);
      comparison.askBabel(title, program);
    }
    comparison.expectSame();
    // Babel departs from the standard in places, so a program as written is the judge of both.
    assertThat(comparison.babelDifferences())
        .as("programs that print something else after Babel")
        .isLessThanOrEqualTo((int) (end - Comparison.FIRST_SEED + 1) / 2);
  }

  /** Real browsers lack features here and there, and not whole editions. */
  private static Features someFeatures(long seed) {
    Dice dice = new Dice(seed);
    // Without one of these, all of ES2015 is lowered.
    Features core =
        Features.of(Feature.ARROW, Feature.BLOCK_SCOPING, Feature.CLASS, Feature.GENERATOR);
    Features lacked = Features.NONE;
    for (Feature feature : Features.newerThan(5).toList()) {
      lacked = dice.oneIn(core.has(feature) ? 20 : 4) ? lacked.with(feature) : lacked;
    }
    return lacked;
  }

  @Test
  void bundlesPrintWhatTheirModulesDo() {
    Comparison comparison = new Comparison(folder);
    for (long seed = Comparison.FIRST_SEED; seed < Comparison.endSeed(12); seed++) {
      Project project = Project.in(folder.resolve("graph" + seed));
      new ModuleGraphGenerator(seed).files().forEach(project::file);
      project.config(
          """
          {"entry": "./m0.mjs", "devtool": false,
           "output": {"library": {"type": "commonjs2"}}}
          """);
      for (String mode : List.of("development", "production")) {
        project.build(
            "--mode", mode, "--output-path", mode, "--target", seed % 3 == 0 ? "node4" : "node");
        // Node runs a module only once, so each comparison needs its own copy of the graph.
        new ModuleGraphGenerator(seed)
            .files()
            .forEach((name, text) -> project.file(mode + "/source/" + name, text));
        comparison.modules(
            "seed " + seed + " in " + mode,
            project.path(mode + "/source/m0.mjs"),
            project.path(mode + "/main.js"));
      }
    }
    comparison.expectSame();
  }
}
