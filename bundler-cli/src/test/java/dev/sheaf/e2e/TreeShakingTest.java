package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Project;
import dev.sheaf.testing.Running;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What production leaves out, and that what is left still works. */
class TreeShakingTest {
  @Test
  void dropsStatementsThatNothingNeeds(@TempDir Path folder) {
    String output =
        Modules.in(
                folder,
                """
        --- index.js
        import * as tools from "./tools.js";
        import { make } from "./make.js";
        const unused = make("UNUSED_CALL");
        const { picked } = tools;
        console.log(tools.used(), picked);
        --- tools.js
        import { helper } from "./helper.js";
        export const used = () => "used", picked = "picked value";
        export function other() { return helper("UNUSED_FUNCTION"); }
        export class Other { name = "UNUSED_CLASS"; }
        export const built = /* #__PURE__ */ helper("UNUSED_PURE");
        console.log("effect");
        --- helper.js
        export function helper(text) { return text + "UNUSED_HELPER"; }
        --- make.js
        /* #__NO_SIDE_EFFECTS__ */
        export function make(text) { return [text]; }
        """)
            .with("\"optimization\": {\"minimize\": false}")
            .prints("effect", "used picked value")
            .output();
    assertThat(output).doesNotContain("UNUSED");
  }

  @Test
  void skipsModulesThatTheirPackageCallsFreeOfEffects(@TempDir Path folder) {
    String output =
        Modules.in(
                folder,
                """
        --- index.js
        import { a } from "kit";
        import "kit/theme.js";
        console.log(a());
        --- node_modules/kit/package.json
        {"sideEffects": ["./theme.js"]}
        --- node_modules/kit/index.js
        export { a } from "./a.js";
        export { b } from "./b.js";
        console.log("UNUSED_BARREL");
        --- node_modules/kit/a.js
        export const a = () => "a";
        --- node_modules/kit/b.js
        export const b = console.log("UNUSED_MODULE");
        --- node_modules/kit/theme.js
        console.log("theme");
        """)
            .prints("theme", "a")
            .output();
    assertThat(output).doesNotContain("UNUSED");
  }

  @Test
  void keepsOnlyWhatIsReadOfJsonCommonJsAndLazyImports(@TempDir Path folder) {
    String output =
        Modules.in(
                folder,
                """
        --- index.js
        import data from "./data.json";
        const common = require("./common.js");
        console.log(data.nested.kept, data.list.join(), common.kept(), require("./method.js").outer());
        import("./lazy.js").then(({ kept }) => console.log(kept));
        --- data.json
        {"nested": {"kept": 1, "other": "UNUSED"}, "list": [1, 2], "other": "UNUSED"}
        --- common.js
        exports.kept = () => "common";
        exports.other = () => "UNUSED";
        --- method.js
        exports.outer = function () { return this.inner(); };
        exports.inner = () => "through this";
        --- lazy.js
        export const kept = "lazy", other = "UNUSED";
        """)
            .prints("1 1,2 common through this", "lazy")
            .output();
    assertThat(output).doesNotContain("UNUSED");
  }

  @Test
  void inlinesConstantsAndEnumsAndManglesTheRest(@TempDir Path folder) {
    String output =
        Modules.in(
                folder,
                """
        --- index.js
        import { SMALL_LIMIT, Direction, descriptiveName } from "./shared.ts";
        console.log(SMALL_LIMIT, Direction.Downwards, descriptiveName());
        --- shared.ts
        export const SMALL_LIMIT = 42;
        export enum Direction { Upwards, Downwards }
        export const descriptiveName = () => "called";
        """)
            .with("\"optimization\": {\"concatenateModules\": false}")
            .prints("42 1 called")
            .output();
    assertThat(output).doesNotContain("SMALL_LIMIT", "Upwards", "descriptiveName");
  }

  @Test
  void keepsNamesApartInAHoistedScope(@TempDir Path folder) {
    Modules.in(
            folder,
            """
        --- index.js
        import { name as first, read } from "./a.js";
        import * as b from "./b.js";
        const name = "index";
        function shadow(name$1, name$2) { const name = "inner"; return [first, b.name, name].join(); }
        console.log(name, shadow(), read(), JSON.stringify(b));
        --- a.js
        export let name = "a".repeat(2);
        export const read = () => typeof Map;
        --- b.js
        const Map = "b";
        export let name = Map.repeat(2);
        """)
        .with("\"optimization\": {\"concatenateModules\": true}")
        .prints("index aa,bb,inner function {\"name\":\"bb\"}");
  }

  @Test
  void requiresOutsideModulesInTheirTurn(@TempDir Path folder) {
    Modules.in(
            folder,
            """
        --- index.js
        import "./first.js";
        import "./second.js";
        import "./third.js";
        --- first.js
        export {};
        console.log(1);
        --- second.js
        module.exports = console.log(2);
        --- third.js
        import "./second.js";
        console.log(3);
        """)
        .prints("1", "2", "3");
  }

  @Test
  void hoistsStrictCommonJsWithPlainExports(@TempDir Path folder) {
    String output =
        Modules.in(
                folder,
                """
                --- index.js
                import greet, { twice } from "./transpiled.js";
                console.log(greet(), twice());
                --- transpiled.js
                "use strict";
                exports.__esModule = true;
                exports.default = () => "hello";
                module.exports.twice = () => exports.default() + exports.default();
                """)
            .with("\"optimization\": {\"minimize\": false}")
            .prints("hello hellohello")
            .output();
    assertThat(output).doesNotContain("__webpack_require__");
  }

  @Test
  void keepsTheOrderOfModulesThatOnlyRead(@TempDir Path folder) {
    Modules.in(
            folder,
            """
        --- index.js
        import "./snapshot.js";
        import "./bump.js";
        import { seen } from "./snapshot.js";
        import { Base } from "./internal.js";
        console.log(seen, Base.child().kind);
        --- counter.js
        export let count = 0;
        export function bump() { count++; }
        --- snapshot.js
        import { count } from "./counter.js";
        export const seen = count;
        --- bump.js
        import { bump } from "./counter.js";
        bump();
        --- internal.js
        export * from "./base.js";
        export * from "./child.js";
        --- base.js
        import { Child } from "./internal.js";
        export class Base { static child() { return new Child(); } }
        --- child.js
        import { Base } from "./internal.js";
        export class Child extends Base { kind = "child"; }
        """)
        .prints("0 child");
  }

  @Test
  void keepsWhatOnlyEvalOrAnotherOwnerReads(@TempDir Path folder) {
    Modules.in(
            folder,
            """
        --- index.js
        import { run } from "./evaluator.js";
        require("./extension.js");
        console.log(run("hidden()"), require("./core.js").describe());
        --- evaluator.js
        function hidden() { return "found"; }
        export const run = (code) => eval(code);
        --- core.js
        exports.describe = () => exports.added;
        --- extension.js
        module.exports = require("./core.js");
        module.exports.added = "added";
        """)
        .prints("found added");
  }

  @Test
  void hoistsAssetsAndStylesheets(@TempDir Path folder) {
    String output =
        Modules.in(
                folder,
                """
                --- index.js
                import note from "./note.txt";
                import "./plain.css";
                import * as classes from "./card.module.css";
                console.log(note.trim(), classes.title);
                --- note.txt
                a note
                --- plain.css
                body { margin: 0 }
                --- card.module.css
                .title { color: red }
                .unread { color: blue }
                """)
            .with(
                """
                "optimization": {"minimize": false},
                "plugins": [{"name": "mini-css-extract-plugin"}],
                "module": {"rules": [
                  {"test": "txt$", "type": "asset/source"},
                  {"test": "css$", "use": ["mini-css-extract-plugin/dist/loader",
                    {"loader": "css-loader", "options": {"modules": {"auto": true, "localIdentName": "x-[local]"}}}]}]}
                """)
            .prints("a note x-title")
            .project()
            .read("dist/main.js");
    assertThat(output).doesNotContain("__webpack_require__", "unread");
  }

  @Test
  void rebuildsAHoistedScopeAsACleanBuildWould(@TempDir Path folder) {
    Modules modules =
        Modules.in(
                folder,
                """
                --- index.js
                import { describe } from "./describe.js";
                console.log(describe(), describe());
                --- describe.js
                import { LIMIT, unit } from "./settings.js";
                export const describe = () => LIMIT + unit();
                --- settings.js
                export const LIMIT = 1;
                export const unit = () => "px";
                """)
            .printsIn("production", "1px 1px");
    Project project = modules.project();
    String rebuilt;
    try (Running watcher = project.start("--watch")) {
      watcher.waitForOutput("Built");
      project.file(
          "settings.js",
          "const extra = String(2);\nexport const LIMIT = 25, unit = () => extra + 'em';\n");
      watcher.waitUntil(() -> project.read("dist/main.js").contains("em"));
      rebuilt = project.read("dist/main.js");
    }
    assertThat(modules.printsIn("production", "252em 252em").output()).isEqualTo(rebuilt);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "\"minimize\": false, \"concatenateModules\": false",
        """
        "splitChunks": {"cacheGroups": {"all": {"test": "KIT", "name": "kit", "chunks": "all", "enforce": true}}}
        """
      })
  void runsAModuleWithoutEffectsOnlyWhereItIsUsed(String optimization, @TempDir Path folder) {
    Project project = Project.in(folder);
    project
        .config(
            """
            {"mode": "production", "target": "node", "entry": {"page": "./page.js", "tool": "./tool.js"},
             "optimization": {%s}}
            """
                .formatted(optimization.replace("KIT", project.path("kit").toString())))
        .file("kit/package.json", "{\"sideEffects\": false}")
        .file(
            "kit/dom.js",
            """
            console.log("DOM_RAN");
            export class Base { tag = "base"; }
            export const KEY = String("key"), make = (text) => ({ text });
            """)
        .file(
            "kit/old.js", "console.log('OLD_RAN'); module.exports = function () { return 'old'; };")
        .file(
            "kit/shared.js",
            """
            import { Base, KEY, make } from "./dom.js";
            import old from "./old.js";
            export * from "./old.js";
            export const add = (a, b) => a + b;
            export const made = /* #__PURE__ */ make("made"), [first] = [old];
            export const Unnamed = class extends Base { static key = KEY; static { KEY; } };
            export class Widget extends Base { static made = made; }
            """)
        .file(
            "kit/above.js",
            """
            import { made } from "./shared.js";
            export const text = /* #__PURE__ */ (() => made.text)();
            export const twice = (n) => n * 2;
            """)
        .file(
            "page.js",
            """
            import { Widget, Unnamed, first } from "./kit/shared.js";
            import { text } from "./kit/above.js";
            import { Worker } from "worker_threads";
            console.log(new Widget().tag, Widget.made.text, Unnamed.key, first(), text);
            new Worker(new URL("./tool.js", import.meta.url));
            """)
        .file(
            "tool.js",
            """
            import { add } from "./kit/shared.js";
            import { twice } from "./kit/above.js";
            console.log(twice(add(1, 2)));
            """)
        .build();

    assertThat(project.node("dist/page.js"))
        .isEqualTo("DOM_RAN\nOLD_RAN\nbase made key old made\n6");
    assertThat(project.node("dist/tool.js")).isEqualTo("6");
    assertThat(project.read("dist/tool.js")).doesNotContain("_RAN");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aBranchThatAnImportedConstantRulesOutBringsInNothing(
      boolean minimize, @TempDir Path folder) {
    Modules modules =
        Modules.in(
                folder,
                """
        --- index.js
        import { DEV, PROD, LEVEL, changing, turnOn } from "./flags.js";
        import { inspect, both } from "./tools.js";
        import * as tools from "./tools.js";
        if (DEV) inspect(); else console.log(both());
        if (process.pid && !PROD) {
          const held = require("./debug.js");
          tools.inspect.count = "inspect" in tools && held.start(both);
          if (PROD) import("./debug.js").then(({ start }) => start());
          new Worker(new URL("./debug.js", import.meta.url));
        }
        PROD || require("./debug.js");
        console.log(DEV || LEVEL ? require("./kept.js") : inspect, DEV ? 0 : both());
        turnOn();
        if (changing) console.log(require("./kept.js"));
        --- flags.js
        export const DEV = process.env.NODE_ENV !== "production", PROD = true, LEVEL = 2;
        export let changing = false;
        export const turnOn = () => { changing = true; };
        --- tools.js
        export const inspect = () => console.log("UNUSED_TOOL"), both = () => "both";
        --- debug.js
        console.log("UNUSED_MODULE");
        --- kept.js
        module.exports = "kept";
        """)
            .with("\"optimization\": {\"minimize\": " + minimize + "}")
            .printsIn("production", "both", "kept both", "kept");
    assertThat(modules.output()).doesNotContain("UNUSED");
    assertThat(modules.project().files("dist")).containsExactly("main.js");
  }
}
