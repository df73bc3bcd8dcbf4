package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Entries that use different parts of one library must each print what they do unbundled. */
class RandomRuntimesTest {
  private static final int SEEDS = Integer.getInteger("sheaf.fuzz.count", 12);
  private static final int MODULES = 12;
  private static final int EXPORTS = 3;
  private static final List<String> OPTIMIZATIONS =
      List.of(
          "",
          "\"minimize\": false",
          "\"concatenateModules\": false, \"runtimeChunk\": true",
          "\"splitChunks\": {\"chunks\": \"all\", \"minSize\": 0}",
          "\"splitChunks\": {\"chunks\": \"all\", \"minSize\": 0, \"name\": \"shared\"}");

  /** Every export is a function or class whose {@code text} tells what it was made from. */
  private static final List<String> DECLARATIONS =
      List.of(
          "import { @from as in@name } from '@file'; export const @name = /* #__PURE__ */ make('@id', in@name);",
          "import * as ns@name from '@file'; export const @name = /* #__PURE__ */ (() => make('@id', ns@name.@from))();",
          "import { @from as in@name } from '@file'; export class @name extends in@name { static id = '@id'; }",
          "import { @from as in@name } from '@file'; const [held@name] = [in@name]; export { held@name as @name };",
          "import { @from as in@name } from '@file'; if (Math.PI) { var late@name = in@name; } export const @name = late@name;",
          "import * as all@name from '@file'; export const @name = /* #__PURE__ */ (() => all@name[String('@from')])();",
          "export { @from as @name } from '@file';",
          "export const @name = /* #__PURE__ */ make('@id', { text: '' });");

  @Test
  void eachEntryPrintsWhatItDoesUnbundled(@TempDir Path folder) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      Project project = Project.in(folder.resolve("seed" + seed));
      writeLibrary(project, random);
      for (String entry : List.of("a", "b", "c")) {
        project.file(entry + ".mjs", entry(random));
      }
      project
          .config(
              """
              {"mode": "production", "target": "node", "entry": {"a": "./a.mjs", "b": "./b.mjs", "c": "./c.mjs"},
               "output": {"library": {"type": "commonjs2"}}, "optimization": {%s}}"""
                  .formatted(OPTIMIZATIONS.get(seed % OPTIMIZATIONS.size())))
          .file(
              "compare.mjs",
              """
              for (const name of "abc") {
                const bundled = await (await import(`./dist/${name}.js`)).default;
                const [expected, actual] = [await (await import(`./${name}.mjs`)).text(), await bundled.text()];
                if (expected !== actual) console.log(name, expected, actual);
              }""")
          .build();
      assertThat(project.node("compare.mjs")).as("seed " + seed).isEmpty();
    }
  }

  private static void writeLibrary(Project project, Random random) {
    project.file("lib/package.json", random.nextBoolean() ? "{\"sideEffects\": false}" : "{}");
    project.file(
        "lib/make.mjs",
        "export const make = (id, from) => Object.assign(function () {}, { text: id + from.text });");
    for (int module = 0; module < MODULES; module++) {
      StringBuilder text = new StringBuilder("import { make } from './make.mjs';\n");
      for (int export = 0; export < EXPORTS; export++) {
        int last = DECLARATIONS.size() - 1;
        text.append(
                DECLARATIONS
                    .get(module == 0 ? last : random.nextInt(DECLARATIONS.size()))
                    .replace("@name", "x" + export)
                    .replace("@from", "x" + random.nextInt(EXPORTS))
                    .replace("@file", "./m" + random.nextInt(Math.max(1, module)) + ".mjs")
                    .replace("@id", module + "." + export + "<"))
            .append('\n');
      }
      text.append(random.nextInt(10) == 0 ? "await 0;\n" : "");
      project.file("lib/m" + module + ".mjs", text.toString());
    }
  }

  private static String entry(Random random) {
    return """
        import { x%d as first } from './lib/m%d.mjs';
        import { x%d as second } from './lib/m%d.mjs';
        export const text = async () => [first.text, second.text, (await import('./lib/m%d.mjs')).x0.text].join();
        """
        .formatted(
            random.nextInt(EXPORTS),
            MODULES - 1,
            random.nextInt(EXPORTS),
            random.nextInt(MODULES),
            random.nextInt(MODULES));
  }
}
