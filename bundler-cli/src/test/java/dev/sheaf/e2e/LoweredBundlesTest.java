package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Project;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What lowering to ES5 means for a whole bundle. */
class LoweredBundlesTest {
  @TempDir Path folder;

  private Project byTarget() {
    return Project.in(folder)
        .config(
            "{\"entry\": \"./main.js\", \"target\": [\"node\", \"es5\"], \"devtool\": \"source-map\"}");
  }

  private Project byBabel(String presetOptions) {
    return Project.in(folder)
        .file("package.json", "{}")
        .config(
            """
            {"entry": "./main.js", "target": "node", "module": {"rules": [{"test": "\\\\.js$",
             "loader": "babel-loader", "options": {"presets": [["@babel/env", %s]]}}]}}"""
                .formatted(presetOptions));
  }

  @ParameterizedTest
  @ValueSource(strings = {"development", "production"})
  void lazyChunksShareOneCopyOfTheHelpers(String mode) {
    Project project =
        byTarget()
            .file(
                "main.js",
                "import('./a').then(a => a.f()).then(() => import('./b')).then(b => b.f())")
            .file("a.js", "export async function f() { console.log(await 'a') }")
            .file("b.js", "export async function f() { console.log(await 'b') }");
    project.build("--mode", mode);

    assertThat(project.node("dist/main.js")).isEqualTo("a\nb");
    assertThat(project.files("dist"))
        .filteredOn(name -> name.endsWith(".js"))
        .hasSize(3)
        .filteredOn(name -> project.read("dist/" + name).contains("generator is already running"))
        .containsExactly("main.js");
  }

  @ParameterizedTest
  @ValueSource(strings = {"development", "production"})
  void stackTracesLeadBackToTheSource(String mode) {
    Project project =
        byTarget()
            .file(
                "main.js",
                """
                const here = () => console.log(/main.js:(\\d+:\\d+)/.exec(new Error().stack.split("\\n")[2])[1]);
                globalThis.here = here;
                class A extends Object {
                  #field = here();
                  static { here(); }
                  async *stream({ a = here() }, ...rest) {
                    for (const item of [1]) {
                      try { yield () => item; } finally { `${await 0}${here()}`; }
                    }
                    rest?.concat(...[here()]);
                  }
                }
                (async () => { for await (const each of new A().stream({})) here(); })();
                """);
    project.build("--mode", mode);

    assertThat(project.node("--enable-source-maps", "dist/main.js").lines())
        .containsExactly("5:12", "4:12", "6:23", "13:61", "8:56", "10:22");
  }

  @Test
  void whatHasNoOlderFormIsLeftAndItsPlaceIsNamed() {
    Project project =
        byTarget()
            .file("main.js", "const big = () => 2n ** 64n;\nconsole.log(String(await big()));");

    assertThat(project.build().output())
        .contains(" main.js:1:19: a BigInt literal", "Top-level await", "main.js:2:20");
    assertThat(project.node("dist/main.js")).isEqualTo("18446744073709551616");
    assertThat(byBabel("{}").build().output()).contains(" main.js:1:19: a BigInt literal");
    assertThat(byBabel("{\"targets\": \"chrome 90\"}").build().output()).doesNotContain("BigInt");
  }

  @Test
  void commonJsCannotAwaitAtTheTop() {
    Project project =
        byBabel("{\"modules\": \"commonjs\"}").file("main.js", "export const a = await 1;");

    assertThat(project.run().expectExit(1).output())
        .contains("cannot be converted to CommonJS", "main.js:1:18");
  }

  @Test
  void looseModeStillIteratesWhatIsNoArray() {
    Project project =
        byBabel("{\"loose\": true}")
            .file(
                "main.js",
                "for (const a of new Set([1])) console.log(a, Math.max(...new Uint8Array([2, 3])))");
    project.build();

    assertThat(project.node("dist/main.js")).isEqualTo("1 3");
  }

  @Test
  void aModuleWithUsingDisposesAfterItsLastStatement() {
    Project project =
        byTarget()
            .file("main.js", "import f, { a, C } from './lib'; console.log(f(), a, C.s)")
            .file(
                "lib.js",
                """
                using r = { name: "r", [Symbol.dispose]() { console.log("disposed"); } };
                export const a = r.name;
                export class C { static t = "t"; static s = C.t; }
                export default function () { return a; }
                console.log("last");
                """);
    project.build();

    assertThat(project.node("dist/main.js")).isEqualTo("last\ndisposed\nr r t");
  }
}
