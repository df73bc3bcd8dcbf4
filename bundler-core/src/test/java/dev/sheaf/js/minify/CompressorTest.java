package dev.sheaf.js.minify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.api.Value;
import dev.sheaf.js.tools.FileMinifier;
import dev.sheaf.source.Source;
import dev.sheaf.value.Json;
import org.junit.jupiter.api.Test;

/**
 * Each case is the body of a function of a, b and c. Names are left alone, to keep cases legible.
 */
class CompressorTest {
  private static void becomes(String body, String expected) {
    becomesWith("{\"ecma\": 2020}", body, expected);
  }

  private static void stays(String body) {
    becomes(body, body);
  }

  private static void becomesWith(String json, String body, String expected) {
    Value terser = Json.parse(Source.of("options.json", json)).asDict().with("mangle", Value.FALSE);
    Source source = Source.of("case.js", "function t(a,b,c){" + body + "}");
    String code = FileMinifier.minify(source, MinifyOptions.from(terser, 5), false).code().text();
    assertThat(code).as(body).isEqualTo("function t(a,b,c){" + expected + "}");
  }

  @Test
  void foldsConstants() {
    becomes("return 2 * 3 + 4", "return 10");
    becomes("return 'a' + 1 + a + 'b' + 'c'", "return\"a1\"+a+\"bc\"");
    becomes("return `x${1}${a}` + 'y'", "return`x1${a}y`");
    becomes("return typeof 'a' + 'abc'.length", "return\"string3\"");
    becomes("return -1 >>> 28", "return 15");
    stays("return 1/3"); // the result is longer
    stays("return a+1+2"); // a may be a string
  }

  @Test
  void shortensComparisons() {
    becomes("return typeof a === 'string'", "return\"string\"==typeof a");
    becomes("return typeof a === 'undefined'", "return void 0===a");
    becomes("return typeof g === 'undefined'", "return\"undefined\"==typeof g");
    becomes("return a === null || a === undefined", "return null==a");
    becomes("return !(a === b)", "return a!==b");
    stays("return!(a<b)"); // NaN
  }

  @Test
  void mergesBranches() {
    becomes("if (a) b(); else c();", "a?b():c()");
    becomes("if (!a) b();", "a||b()");
    becomes("if (a) { if (b) throw c; }", "if(a&&b)throw c");
    becomes("if (a) return 1; b(); return 2;", "return a?1:(b(),2)");
    becomes("if (a) return; b(); c();", "a||(b(),c())");
    becomes("if (a()) g.x = 1; else g.x = 2;", "a()?g.x=1:g.x=2"); // the call may change g
    becomes("if (a) b.x = 1; else b.x = 2;", "b.x=a?1:2");
    becomes("return a ? b(1) : b(2)", "return b(a?1:2)");
    becomes("return a ? a : b", "return a||b");
  }

  @Test
  void writesNewSyntaxOnlyWhereTheLevelAllowsItAndTheModuleHasIt() {
    becomes("return [b ?? c, a == null ? b : a]", "return[b??c,a??b]");
    becomes("return [b?.c, a == null ? undefined : a.b.c]", "return[b?.c,a?.b.c]");
    becomes("try { a() } catch (e) {} try { b() } catch {}", "try{a()}catch{}try{b()}catch{}");
    becomes("return a == null ? b : a", "return null==a?b:a");
    stays("try{a()}catch(e){}");
    becomesWith("{}", "return [b ?? c, a == null ? b : a]", "return[b??c,null==a?b:a]");
  }

  @Test
  void simplifiesLoopsAndSwitches() {
    becomes("while (true) { if (a()) break; b(); }", "for(;!a();)b()");
    becomes(
        "var i = 0; for (; i < 3; i++) { if (a) continue; b(); }", "for(var i=0;i<3;i++)a||b()");
    becomes("unused: for (;;) a();", "for(;;)a()");
    becomes(
        "switch (a) { case 1: return b; case 2: return b; default: c(); break; }",
        "switch(a){case 1:case 2:return b;default:c()}");
  }

  @Test
  void dropsDeadCodeButNotItsVariables() {
    becomes("a(x, x); if (0) { var x = b(); }", "a(x,x);var x");
    becomes("function f() { g() } function g() { f() } var x = a(), y = [b];", "a()");
    becomes("var x; x = a();", "a()");
    becomes("/*#__PURE__*/ a(b(), 1);", "b()");
  }

  @Test
  void inlinesVariables() {
    becomes("const x = a(); return x + 1", "return a()+1");
    becomes("const n = 4; return () => n * a + n", "return()=>4*a+4");
    becomes("const x = a; return () => x", "return()=>a");
    becomes("const x = a.m; x()", "(0,a.m)()");
    stays("let x=a();return b()+x"); // the calls would swap
    stays("let x=a();return b&&x"); // the call might not happen
    stays("let x={};for(;;)a(x)"); // one object, not one for each iteration
  }

  @Test
  void inlinesSmallFunctions() {
    becomes("function add(x, y) { return x + y } return [add(a, 1), add(b, c)]", "return[a+1,b+c]");
    becomes("return (() => a())()", "return a()");
    becomes(
        "const f = (x, y) => y - x; return () => f(a(), b())",
        "let f=(x,y)=>y-x;return()=>f(a(),b())");
  }

  @Test
  void keepsWhatInlinedAndDeadCodeStillNeed() {
    becomes(
        "return () => f(a()); function f(x) { return g(x) } function g(y) { return y.p + y.q }",
        "return()=>g(a());function g(y){return y.p+y.q}");
    becomes(
        "function id(x) { return x } class Dead { m() { id(1) } } return () => id",
        "function id(x){return x}return()=>id");
  }

  @Test
  void respectsGettersAndConversions() {
    stays("let x=console.error;console.error=a,b(),console.error=x");
    stays("a.b");
    stays("a+b");
    stays("g");
    becomes("const {x} = a", "let{x}=a");
    becomes("typeof g !== 'undefined' && g", "");
  }

  @Test
  void respectsTheTemporalDeadZone() {
    stays("x;let x=1");
    stays("a(f,f);let x=1;function f(){return x}");
    becomes("let x = 1; a(f, f); function f() { return x }", "a(f,f);function f(){return 1}");
    stays("if(a)var x=1;return x");
    stays("const x=1;return x=2,x");
  }

  @Test
  void respectsEvalWithAndArguments() {
    stays("var x=1;return eval(a)");
    stays("var x=1;with(a)return x");
    stays("return a=1,arguments[0]");
    becomes("const e = eval; return e(a)", "return(0,eval)(a)");
  }

  @Test
  void followsTheOptions() {
    becomesWith("{\"compress\": {\"drop_console\": true}}", "console.log(a); b()", "b()");
    becomesWith(
        "{\"compress\": {\"drop_console\": [\"log\"]}}",
        "console.log(a); console.warn(a)",
        "console.warn(a)");
    becomesWith("{\"compress\": {\"pure_funcs\": [\"g.trace\"]}}", "g.trace(a())", "a()");
    becomesWith(
        "{\"compress\": {\"global_defs\": {\"DEBUG\": false, \"@alert\": \"g.show\"}}}",
        "if (DEBUG) a(); alert(b)",
        "g.show(b)");
    becomesWith("{\"compress\": {\"pure_getters\": true}}", "a.b", "");
    becomesWith("{\"compress\": {\"drop_debugger\": false}}", "debugger", "debugger");
    becomesWith("{\"compress\": false}", "if (a) b(1 + 1)", "if(a)b(1+1)");
    becomesWith(
        "{\"keep_fnames\": true}", "return function named() {}", "return function named(){}");
    becomesWith("{\"format\": {\"ascii_only\": true}}", "return '\u4e16'", "return\"\\u4e16\"");
  }

  @Test
  void thisIsNotReadBeforeASuperCallWhoseResultIsUsed() {
    stays("return class extends a{constructor(){let d=super();b(this,d)}}");
    stays("return class extends a{constructor(){super()?this.x=1:this.x=2}}");
    becomes(
        "return class extends a { constructor() { if (super()) this.x = 1; else this.x = 2 } }",
        "return class extends a{constructor(){super()?this.x=1:this.x=2}}");
  }

  @Test
  void aPolyfillRunsBeforeItsFunctionIsRead() {
    stays("var d=a();return Object.values(d)");
    stays("var d=a();return Math.random()*d");
    becomes("var d = a(); return Math.floor(d)", "return Math.floor(a())");
  }

  @Test
  void aFunctionFromTheStartOfALoopSeesTheFirstRoundsVariables() {
    stays("for(let d=0,e=()=>d;d<2;d++)a(e())");
  }

  @Test
  void aFunctionIsNotInlinedIntoItself() {
    becomes(
        "function f(d, e, x, y) { return d ? g(e, d) : e } function g(h, i) { return f(h, i) } return f",
        "function f(d,e,x,y){return d?f(e,d):e}return f");
  }

  @Test
  void aNameDoesNotBecomeOrStopBeingAReference() {
    stays("with(a)(0,b)()");
    stays("return delete NaN");
  }

  @Test
  void aVariableThatKeepsItsNameKeepsItsBlock() {
    stays("{let arguments=a();b(arguments)}return arguments");
  }
}
