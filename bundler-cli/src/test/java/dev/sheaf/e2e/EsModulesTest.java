package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Outcome;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Static and dynamic imports, and how they see CommonJS and JSON. */
class EsModulesTest {
  @Test
  void keepsBindingsLiveAndReadOnly(@TempDir Path folder) {
    Modules.in(
            folder,
            """
        --- index.js
        import { count, add } from "./counter.js";
        import * as counter from "./counter.js";
        add();
        console.log(count, counter.count, Object.keys(counter).join(), String(counter[Symbol.toStringTag]));
        try { count = 5; } catch (error) { console.log(error.name, count); }
        try { counter.count = 5; } catch (error) { console.log(error.name, count); }
        --- counter.js
        export let count = 0;
        export function add() { count++; }
        """)
        .prints("1 1 add,count Module", "TypeError 1", "TypeError 1");
  }

  @Test
  void runsCyclesInTheStandardOrder(@TempDir Path folder) {
    Modules.in(
            folder,
            """
        --- index.js
        import { early } from "./a.js";
        console.log("index", early());
        --- a.js
        import "./b.js";
        export function early() { return "hoisted"; }
        export const late = 1;
        console.log("a");
        --- b.js
        import { early, late } from "./a.js";
        console.log("b", early());
        try { console.log(late); } catch (error) { console.log(error.name); }
        """)
        .prints("b hoisted", "ReferenceError", "a", "index hoisted");
  }

  @Test
  void followsEveryKindOfReexport(@TempDir Path folder) {
    Modules.in(
            folder,
            """
        --- index.js
        import { own, renamed, starred, inner, fromCommonJs } from "./barrel.js";
        console.log(own, renamed, starred, inner.deep, fromCommonJs);
        --- barrel.js
        export const own = "own";
        export { value as renamed } from "./a.js";
        export * from "./a.js";
        export * as inner from "./b.js";
        export * from "./c.js";
        --- a.js
        export const value = "renamed", starred = "starred", own = "hidden";
        --- b.js
        export const deep = "deep";
        --- c.js
        Object.assign(exports, { fromCommonJs: "copied" });
        """)
        .prints("own renamed starred deep copied");
  }

  @Test
  void findsTheDefaultOfCommonJsAsWebpackDoes(@TempDir Path folder) {
    Modules.in(
            folder,
            """
        --- index.js
        import plain, { named } from "./plain.js";
        import flagged from "./flagged.js";
        import unclear from "./unclear.js";
        import { seen } from "./strict.mjs";
        console.log(plain.named, named, flagged, unclear, seen);
        --- plain.js
        exports.named = "named";
        --- flagged.js
        Object.defineProperty(exports, "__esModule", { value: true });
        exports.default = "flagged";
        --- unclear.js
        module.exports = { __esModule: true, default: "unclear" };
        --- strict.mjs
        import flagged from "./flagged.js";
        export const seen = typeof flagged;
        """)
        .prints("named named flagged unclear object");
  }

  @Test
  void callsImportsWithoutThis(@TempDir Path folder) {
    Modules.in(
            folder,
            """
        --- index.js
        import { receiver } from "./a.js";
        import { receiver as other } from "./b.js";
        console.log(receiver(), other(), other``, this);
        --- a.js
        export function receiver() { return this; }
        --- b.js
        exports.receiver = function () { "use strict"; return this; };
        """)
        .prints("undefined undefined undefined undefined");
  }

  @Test
  void makesImportersWaitForTopLevelAwait(@TempDir Path folder) {
    Modules.in(
            folder,
            """
        --- index.js
        import { value } from "./middle.js";
        import "./sibling.js";
        console.log("index", value);
        --- middle.js
        export { value } from "./slow.js";
        console.log("middle");
        --- slow.js
        export const value = await new Promise((resolve) => setTimeout(resolve, 5, "late"));
        --- sibling.js
        console.log("sibling");
        """)
        .prints("sibling", "middle", "index late");
  }

  @Test
  void importsLazilyInEveryMode(@TempDir Path folder) {
    Modules.in(
            folder,
            """
        --- index.js
        const name = "b";
        Promise.all([
          import("./pages/a.js"),
          import(/* webpackMode: "eager" */ "./data.json"),
          import(`./pages/${name}.js`),
          import(/* webpackMode: "weak" */ "./absent.js").catch((error) => ({ default: error.code })),
          import("./commonjs.js"),
        ]).then((all) => console.log(JSON.stringify(all.map((namespace) => namespace.default))));
        --- pages/a.js
        export default "a";
        --- pages/b.js
        export default "b";
        --- data.json
        [1]
        --- absent.js
        export default "absent";
        --- commonjs.js
        module.exports = "whole";
        """)
        .prints("[\"a\",[1],\"b\",\"MODULE_NOT_FOUND\",\"whole\"]");
  }

  @Test
  void suggestsTheExportThatWasMeant(@TempDir Path folder) {
    Outcome outcome =
        Modules.in(
                folder,
                """
        --- index.js
        import { fromat } from "./date.js";
        fromat();
        --- date.js
        export function format() {}
        """)
            .build("development");
    assertThat(outcome.exitCode()).isEqualTo(0);
    assertThat(outcome.output())
        .contains(
            "'./date.js' has no export named 'fromat'", "index.js:2:1", "Did you mean 'format'?");
  }

  @Test
  void failsOnAMissingExportInAStrictModule(@TempDir Path folder) {
    Outcome outcome =
        Modules.in(
                folder,
                """
        --- index.js
        import "./strict.mjs";
        --- strict.mjs
        export { nothing } from "./a.js";
        --- a.js
        export const something = 1;
        """)
            .build("development");
    assertThat(outcome.exitCode()).isEqualTo(1);
    assertThat(outcome.output()).contains("has no export named 'nothing'");
  }

  @Test
  void warnsOfStarExportsThatDisagree(@TempDir Path folder) {
    Outcome outcome =
        Modules.in(
                folder,
                """
        --- index.js
        export * from "./a.js";
        export * from "./b.js";
        --- a.js
        export const same = 1;
        --- b.js
        export const same = 2;
        """)
            .build("development");
    assertThat(outcome.exitCode()).isEqualTo(0);
    assertThat(outcome.output()).contains("already exports 'same'", "index.js:2:15");
  }

  @Test
  void callsAFunctionThroughABarrelBeforeItsModuleHasRun(@TempDir Path folder) {
    Modules.in(
            folder,
            """
        --- index.js
        import { result } from "./barrel.js";
        console.log(result);
        --- barrel.js
        export * from "./early.js";
        export { default as double } from "./late.js";
        --- early.js
        import { double } from "./barrel.js";
        export const result = double(4);
        --- late.js
        export default function (value) { return value * 2; }
        """)
        .prints("8");
  }

  @Test
  void warnsOfStarsThatMeanTwoVariablesOfOneModuleAndOfNamesMissingBehindANamespace(
      @TempDir Path folder) {
    Modules modules =
        Modules.in(
            folder,
            """
        --- index.js
        import { one, same, old } from "./all.js";
        console.log(one, same, old.absent);
        --- all.js
        export * from "./a.js";
        export * from "./b.js";
        export * as old from "./old.js";
        --- a.js
        export let one = 1, two = 2, same = 3;
        --- b.js
        export { two as one, same } from "./a.js";
        --- old.js
        exports.present = 1;
        """);
    assertThat(modules.build("development").output())
        .contains("already exports 'one', with", "'./old.js' has no export named 'absent'");
  }
}
