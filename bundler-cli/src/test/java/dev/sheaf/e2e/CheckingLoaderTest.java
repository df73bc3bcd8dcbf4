package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Project;
import dev.sheaf.testing.Running;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code ts-loader} without {@code transpileOnly}. */
class CheckingLoaderTest {
  @TempDir Path folder;

  private Project project(String compilerOptions, String loaderOptions) {
    return Project.in(folder)
        .file(
            "webpack.config.js",
            """
            module.exports = {
              mode: 'development', devtool: false, target: 'node', entry: './src/main.ts',
              output: { clean: true }, resolve: { extensions: ['.ts', '.js'] },
              module: { rules: [
                { test: /\\.ts$/, loader: 'ts-loader', options: { %s } },
                { test: /\\.pre\\.ts$/, enforce: 'pre', loader: './replace.js' },
              ] },
            };"""
                .formatted(loaderOptions))
        .file(
            "tsconfig.json",
            """
            {"compilerOptions": {"target": "es2020", "lib": ["es5"], "types": [], %s}, "include": ["src"]}"""
                .formatted(compilerOptions))
        .file("src/globals.d.ts", "declare const console: any;");
  }

  @Test
  void onlyFilesWhoseOutputDependsOnTypesAreEmittedByTheRealCompiler() {
    Project project =
        project("\"experimentalDecorators\": true, \"emitDecoratorMetadata\": true", "")
            .file(
                "src/ambient.d.ts",
                "declare const enum Floor { Attic = 4 } declare const WIDE = 9;")
            .file("src/floor.ts", "export const floor = Floor.Attic;")
            .file("src/shapes.d.ts", "export interface Room {}")
            .file("src/barrel.ts", "export { Room } from './shapes'; export const walls = 3;")
            .file("src/width.ts", "export enum Width { Hall = WIDE }")
            .file(
                "src/doors.ts", "console.log('never loaded'); export const enum Door { Back = 2 }")
            .file("src/door.ts", "import { Door } from './doors'; export const door = Door.Back;")
            .file("src/lamp.ts", "export class Lamp {}")
            .file(
                "src/house.ts",
                """
                import { Lamp } from './lamp';
                export let wanted = '';
                (Function('return Reflect')()).metadata = (_: any, types: any) => () => { wanted = types[0].name; };
                @((_: any) => {}) class House { constructor(lamp: Lamp) {} }""")
            .file(
                "src/main.ts",
                """
                import { floor } from './floor';
                import { walls } from './barrel';
                import { door } from './door';
                import { wanted } from './house';
                import { Width } from './width';
                console.log(floor, walls, door, wanted, Width.Hall);""");
    assertThat(project.build("--fail-on-warnings").output())
        .contains(
            "./src/floor.ts took the slow path: an ambient const enum",
            "./src/barrel.ts took the slow path: a re-exported type",
            "./src/door.ts took the slow path: a const enum of another file",
            "./src/house.ts took the slow path: emitDecoratorMetadata",
            "./src/width.ts took the slow path: an enum")
        .doesNotContain("main.ts took", "lamp.ts took");
    assertThat(project.node("dist/main.js")).isEqualTo("4 3 2 Lamp 9");
  }

  @Test
  void watchingChecksAgainAndEmitsOnlyWhatAnEditAffects() {
    Project project =
        project(
                "\"strict\": true",
                "getCustomTransformers: (program) => ({ before: [() => (file) => {"
                    + " console.log('emit', require('path').basename(file.fileName),"
                    + " program.getSourceFiles().length > 3); return file; }] })")
            .file("src/levels.ts", "export const enum Level { Top = 1 }")
            .file("src/barrel.ts", "export * from './levels';")
            .file("src/apart.ts", "export const apart = 'apart';")
            .file(
                "src/main.ts",
                "import { Level } from './barrel'; import { apart } from './apart'; console.log(Level.Top, apart);");
    try (Running watcher = project.start("--watch", "--js-engine", "node")) {
      watcher.waitUntil(() -> project.exists("dist/main.js"));
      project.file("src/levels.ts", "export const enum Level { Top = 77 }");
      watcher.waitUntil(() -> project.read("dist/main.js").contains("log(77"));
      project.file("src/loose.ts", "export const same = (value) => value;");
      watcher.waitForOutput("loose.ts:1:22");
      assertThat(watcher.output()).containsOnlyOnce("emit apart.ts true");
    }
  }

  @Test
  void theCheckerSeesWhatEarlierLoadersMadeAndFilesThatTheConfigLeavesOut() {
    Project project =
        project(
                "\"strict\": true",
                "errorFormatter: (e, colors) => colors.bold.red(`${e.code} at ${e.line}/${e.character}`)")
            .file("replace.js", "module.exports = (text) => text.replace('MACRO', '1');")
            .file("src/a.pre.ts", "export const a: number = MACRO;")
            .file("outside.ts", "\nexport const b: string = 2;")
            .file("src/bridge.js", "require('../outside');")
            .file("src/main.ts", "import './a.pre'; import './bridge';");
    assertThat(project.run().expectExit(1).output())
        .contains("error: 2322 at 2/14")
        .doesNotContain("2304");
  }

  @Test
  void theScriptOfAComponentGetsWhatTypesDecideButIsNotChecked() {
    Project project =
        project("\"strict\": true", "")
            .file(
                "webpack.config.js",
                """
                module.exports = { mode: 'none', entry: './src/card.vue', module: { rules: [{ test: /\\.vue$/,
                  use: [{ loader: 'ts-loader', options: { appendTsSuffixTo: [/\\.vue$/] } }, './script.js'] }] } };""")
            .file("script.js", "module.exports = (text) => text.replace(/<.*?>/g, '');")
            .file("src/ambient.d.ts", "declare const enum Floor { Attic = 4 }")
            .file(
                "src/card.vue",
                "<script>export const n: string = Floor.Attic; console.log(n);</script>");
    project.build();
    assertThat(project.node("dist/main.js")).isEqualTo("4");
  }

  @Test
  void aCachedBuildIsCheckedToo() {
    Project project =
        project("\"strict\": true", "")
            .file("src/types.ts", "export type Count = number;")
            .file("src/main.ts", "import { Count } from './types'; export const count: Count = 1;");
    project.build("--cache-type", "filesystem");
    project.file("src/types.ts", "export type Count = string;");
    assertThat(project.run("--cache-type", "filesystem").expectExit(1).output()).contains("TS2322");
  }

  @Test
  void declarationsAreAssetsOfTheBuild() {
    Project project =
        project("\"declaration\": true, \"outDir\": \"dist/types\"", "")
            .file("src/shape.ts", "export interface Shape {}")
            .file(
                "src/main.ts", "import { Shape } from './shape'; export const shape: Shape = {};");
    project.build();
    assertThat(project.files("dist"))
        .containsExactly("main.js", "types/main.d.ts", "types/shape.d.ts");
  }

  @Test
  void projectReferencesAreBuiltBeforeTheirOutputIsBundled() {
    Project project =
        project("\"strict\": true", "projectReferences: true")
            .file(
                "tsconfig.json",
                """
                {"compilerOptions": {"lib": ["es5"], "types": []}, "include": ["src"], "references": [{"path": "lib"}]}""")
            .file(
                "lib/tsconfig.json",
                """
                {"compilerOptions": {"composite": true, "outDir": "out", "lib": ["es5"], "types": []}}""")
            .file("lib/package.json", "{\"main\": \"out/count.js\"}")
            .file("lib/count.ts", "export const count: number = 1;")
            .file("src/main.ts", "import { count } from '../lib'; console.log(count);");
    try (Running watcher = project.start("--watch")) {
      watcher.waitUntil(() -> project.exists("dist/main.js"));
      assertThat(project.node("dist/main.js")).isEqualTo("1");
      project.file("lib/count.ts", "export const count: string = 42;");
      watcher.waitForOutput("lib/count.ts:1:14");
      watcher.waitUntil(() -> project.read("dist/main.js").contains("count = 42"));
    }
  }

  @Test
  void typeScript7ChecksAndItsDefaultsApply() {
    Project project =
        project("\"strict\": true", "")
            .install("typescript@7.1.2")
            .file(
                "tsconfig.json",
                "{\"include\": [\"src\"], \"compilerOptions\": {\"lib\": [\"es5\"]}}")
            .file("src/ambient.d.ts", "declare const enum Floor { Attic = 4 }")
            .file("src/kept.ts", "export class Kept {}")
            .file(
                "src/main.ts",
                "import { Kept } from './kept'; class Room extends Kept {} console.log(Floor.Attic);");
    project.build();
    assertThat(project.node("dist/main.js")).isEqualTo("4");
    assertThat(project.read("dist/main.js")).contains("class Kept", "class Room");

    project.file("src/kept.ts", "export class Kept { same(value) {} }");
    assertThat(project.run().expectExit(1).output()).contains("TS7006", "kept.ts:1:26");
  }

  @Test
  void awesomeTypeScriptLoaderChecksBesideTheBuildToo() {
    Project project =
        project("\"strict\": true", "")
            .file(
                "webpack.config.js",
                """
                const { CheckerPlugin } = require('awesome-typescript-loader');
                module.exports = { entry: './src/main.ts', mode: 'production', plugins: [new CheckerPlugin()],
                  module: { rules: [{ test: /\\.ts$/, loader: 'awesome-typescript-loader' }] } };""")
            .file("src/main.ts", "export const count: number = 'three';");
    assertThat(project.run().expectExit(1).output()).containsOnlyOnce("TS2322");
    assertThat(project.exists("dist/main.js")).isFalse();
  }
}
