package dev.sheaf.js.minify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.js.ast.Bindings;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.ast.Symbols;
import dev.sheaf.js.printer.PrintOptions;
import dev.sheaf.js.printer.Printer;
import dev.sheaf.js.transform.Transform;
import dev.sheaf.js.transform.TransformOptions;
import dev.sheaf.source.Source;
import dev.sheaf.value.Json;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RenamerTest {
  private static Program parse(String code) {
    return Transform.run(Source.of("case.js", code), TransformOptions.DEFAULT);
  }

  private static String print(Program program, String[] names) {
    return Printer.print(program.body(), PrintOptions.MINIFIED, names, null).text();
  }

  private static void renames(String json, String code, String expected) {
    Program program = parse(code);
    MinifyOptions options = MinifyOptions.from(Json.parse(Source.of("options.json", json)), 5);
    assertThat(print(program, Renamer.renameFile(program, options))).isEqualTo(expected);
  }

  @Test
  void reusesNamesThatAScopeDoesNotNeed() {
    renames("{}", "function f(one, two) { return x => x + two }", "function f(e,t){return e=>e+t}");
    renames("{}", "function f(one) { return e + one }", "function f(t){return e+t}");
    renames("{}", "function f() { { let one; var two } }", "function f(){{let t;var e}}");
  }

  @Test
  void keepsNamesThatOthersCanSee() {
    renames(
        "{}",
        "function f(one) { eval(''); return x => x }",
        "function f(one){eval(\"\");return e=>e}");
    renames("{}", "export function f(one) {}", "export function f(e){}");
  }

  @Test
  void followsTheOptions() {
    renames(
        "{\"mangle\": {\"reserved\": [\"$super\", \"e\"]}}",
        "function f($super, two) {}",
        "function f($super,t){}");
    renames(
        "{\"keep_classnames\": true}",
        "function f() { class A {} function b() {} }",
        "function f(){class A{}function e(){}}");
    renames(
        "{\"keep_fnames\": true}",
        "function f(x) { let b = () => {} }",
        "function f(e){let b=()=>{}}");
    renames(
        "{\"safari10\": true}",
        "function f(one) { for (let two of g); }",
        "function f(e){for(let t of g);}");
  }

  @Test
  void keepsReadableNamesApartInASharedScope() {
    Program first = parse("let value = 1, own;");
    Program second = parse("let own = imported; function f(value) { return imported + value }");
    int[] exports = Ints.filled(first.symbols().size(), Symbols.NONE);
    exports[Bindings.declaredBy(first.body().get(0)).get(0).symbol()] = 0;
    int[] imports = Ints.filled(second.symbols().size(), Symbols.NONE);
    imports[second.symbols().findUnbound("imported")] = 0;

    Renamer.Names names =
        Renamer.rename(
            List.of(new Renamer.Unit(first, exports), new Renamer.Unit(second, imports)),
            List.of(new Renamer.Shared("value", false)),
            Set.of(),
            null,
            null);

    assertThat(print(first, names.units().get(0))).isEqualTo("let value=1,own;");
    assertThat(print(second, names.units().get(1)))
        .isEqualTo("let own$1=value;function f(value$1){return value+value$1}");
  }

  @Test
  void renamesWhatLoweringCouldTurnIntoAKeyword() {
    renames("{\"mangle\": false}", "function f(let, yield) {}", "function f(let$1,yield$1){}");
  }
}
