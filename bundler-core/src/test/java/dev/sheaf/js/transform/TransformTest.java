package dev.sheaf.js.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sheaf.js.ast.Program;
import dev.sheaf.js.ast.Symbols;
import dev.sheaf.js.printer.PrintOptions;
import dev.sheaf.js.printer.Printer;
import dev.sheaf.source.Source;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TransformTest {
  private static final TransformOptions DEFINED =
      TransformOptions.DEFAULT.withDefines(
          Defines.of(
              Map.of(
                  "process.env.MODE",
                  "\"test\"",
                  "process.env",
                  "{MODE: \"test\"}",
                  "DEBUG",
                  "false",
                  "typeof window",
                  "\"object\"",
                  "import.meta.flag",
                  "1",
                  "LOOP",
                  "LOOP.next",
                  "BROKEN",
                  "two words")));

  private static void becomes(String code, String expected) {
    assertThat(
            Printer.print(Transform.run(Source.of("/a.js", code), DEFINED), PrintOptions.MINIFIED))
        .isEqualTo(expected);
  }

  /**
   * Prints each variable with its symbol's kind and number, and a mark if it is pinned or
   * reassigned.
   */
  private static String bound(String code) {
    Program program = Transform.run(Source.of("/a.js", code), TransformOptions.DEFAULT);
    Symbols symbols = program.symbols();
    String[] names = new String[symbols.size()];
    for (int symbol = 0; symbol < names.length; symbol++) {
      String marks =
          (symbols.isPinned(symbol) ? "P" : "") + (symbols.isReassigned(symbol) ? "R" : "");
      names[symbol] =
          symbols.isUnbound(symbol) ? symbols.name(symbol) : symbols.name(symbol) + symbol + marks;
    }
    return Printer.print(program.body(), PrintOptions.MINIFIED, names, null).text();
  }

  @Test
  void bindsNamesToTheirDeclarations() {
    assertThat(bound("a; { let a; a } var a")).isEqualTo("a0;{let a1;a1}var a0;");
    assertThat(bound("function f(a = b) { var b; a++ }"))
        .isEqualTo("function f0(a1R=b){var b3;a1R++}");
    assertThat(bound("x = function f() { f }; f")).isEqualTo("x=function f1(){f1};f;");
    assertThat(bound("function f() { () => arguments }"))
        .isEqualTo("function f0(){()=>arguments1P}");
  }

  @Test
  void letsSloppyFunctionsOutOfTheirBlocks() {
    assertThat(bound("{ function f() {} } f")).isEqualTo("{function f0R(){}}f0R;");
    assertThat(bound("let f; { function f() {} } f")).isEqualTo("let f0;{function f1(){}}f0;");
    assertThat(bound("'use strict'; { function f() {} } f"))
        .isEqualTo("\"use strict\";{function f0(){}}f;");
  }

  @Test
  void pinsWhatCodeCanReachByName() {
    assertThat(bound("function f(a) { eval(x) } (function (b) {})"))
        .isEqualTo("function f0PR(a1PR){eval(x)}(function(b4){});");
    assertThat(bound("var a, b; with (b) a")).isEqualTo("var a0P,b1;with(b1)a0P;");
    assertThat(bound("try {} catch (e) { var e = 1 }")).isEqualTo("try{}catch(e1PR){var e1PR=1}");
  }

  @Test
  void decidesBranchesByArithmeticAndLeavesOtherSumsAlone() {
    becomes(
        "f(0n ? a : b, 7n === 7n, typeof 7n, 16n === 0x10n, 1n == 1)",
        "f(b,!0,\"bigint\",16n===0x10n,1n==1);");
    becomes("if (1 + 2 !== 3) a(); else b(60 * 60)", "b(60*60);");
    becomes("f((1 | 4) & 2 ? a : b, typeof (1 + 2), 0 !== +0)", "f(b,\"number\",!1);");
  }

  @Test
  void followsAKeyIntoTheParametersOfAFunctionThatIsCalledAtOnce() {
    becomes(
        "f(((p, q) => p.env.MODE + q.env.MODE)(process, other))",
        "f(((p,q)=>\"test\"+q.env.MODE)(process,other));");
    becomes(
        "f(function (p) { return p.env.MODE }.call(process, other))",
        "f(function(p){return p.env.MODE}.call(process,other));");
  }

  @Test
  void replacesDefinedConstants() {
    becomes(
        "f(process.env.MODE, process.env['MODE'], process?.env?.MODE)",
        "f(\"test\",\"test\",\"test\");");
    becomes(
        "f(typeof window, window, typeof process.env, import.meta.flag)",
        "f(\"object\",window,\"object\",1);");
    becomes("f({DEBUG}, LOOP)", "f({DEBUG:!1},LOOP.next);");
    becomes("f(process.env.MISSING)", "f(void 0);");
    becomes(
        "const {MODE, MISSING} = process.env",
        "const{MODE,MISSING}={MODE:\"test\",MISSING:void 0};");
    becomes("DEBUG = 1; (DEBUG => DEBUG)", "DEBUG=1;DEBUG=>DEBUG;");
    assertThatThrownBy(() -> becomes("BROKEN", ""))
        .hasMessage("The value defined for 'BROKEN' is not an expression: two words");
  }

  @Test
  void dropsDeadBranches() {
    becomes("if (+2) a(); else b(); x = +2 ? c : d", "a();x=c;");
    becomes("if (process.env.MODE !== 'test') require('a'); else b()", "b();");
    becomes("x = DEBUG ? require('a') : DEBUG && require('b')", "x=!1;");
    becomes("if (a() && DEBUG) require('a')", "if(a()&&!1);");
    becomes("if (DEBUG) { var a = 1; let b; function f() {} }", "var a,f;");
    becomes(
        "function f() { return g(); a(); var b = 1; function g() {} }",
        "function f(){return g();var b;function g(){}}");
  }

  @Test
  void foldingMakesNoReferenceOfAValue() {
    becomes("(true && a.b)()", "(0,a.b)();");
    becomes("(DEBUG || eval)('a')", "(0,eval)(\"a\");");
    becomes("typeof (1 ? a : b)", "typeof(0,a);");
    becomes("x = DEBUG || function () {}", "x=(0,function(){});");
  }
}
