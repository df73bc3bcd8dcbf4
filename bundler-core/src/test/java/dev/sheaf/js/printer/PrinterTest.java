package dev.sheaf.js.printer;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.js.ast.Features;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.transform.Transform;
import dev.sheaf.js.transform.TransformOptions;
import dev.sheaf.source.Source;
import dev.sheaf.sourcemap.MappedText;
import dev.sheaf.sourcemap.Mappings;
import dev.sheaf.sourcemap.Segment;
import org.junit.jupiter.api.Test;

class PrinterTest {
  private static Program parse(String code) {
    return Transform.run(Source.of("/a.js", code), TransformOptions.DEFAULT.withFold(false));
  }

  /**
   * Also checks that the readable form is the same program, and that printing again changes
   * nothing.
   */
  private static void prints(String code, String expected) {
    assertThat(Printer.print(parse(code), PrintOptions.MINIFIED)).isEqualTo(expected);
    assertThat(Printer.print(parse(expected), PrintOptions.MINIFIED)).isEqualTo(expected);
    assertThat(
            Printer.print(
                parse(Printer.print(parse(code), PrintOptions.READABLE)), PrintOptions.MINIFIED))
        .isEqualTo(expected);
  }

  private static void keeps(String code) {
    prints(code, code);
  }

  @Test
  void keepsOnlyParenthesesThatMatter() {
    prints("a + (b * c)", "a+b*c;");
    prints("(a = b), (c ? d : e)", "a=b,c?d:e;");
    prints("new (a.b)()", "new a.b;");
    keeps("(a+b)*c;");
    keeps("a-(b-c);");
    keeps("(a**b)**c;");
    keeps("(-a)**b;");
    keeps("(a??b)||c;");
    keeps("(a||b)??c;");
    keeps("new(a());");
    keeps("new(a()).b;");
    keeps("new a().b;");
    keeps("(a?.b).c;");
    keeps("(a?.b)();");
    keeps("(0,a.b)();");
    keeps("(()=>{})();");
    keeps("class A extends(a,b){}");
    keeps("for(var a=(b in c);;);");
    keeps("for(x=()=>(a in b);;);");
    keeps("f(([a]=b));");
  }

  @Test
  void keepsExpressionsFromLookingLikeStatements() {
    keeps("({}).a;");
    keeps("({a}=b);");
    keeps("(function(){})();");
    keeps("(class{}).a;");
    keeps("x=()=>({});");
    keeps("(let)[a]=b;");
    keeps("for((async)of a);");
    keeps("(\"use strict\");");
    keeps("export default(function(){})();");
    keeps("if(a){if(b)c}else d;");
  }

  @Test
  void keepsTokensApart() {
    keeps("a+ +b- -c;");
    keeps("a++ +b;");
    keeps("a<! --b;");
    keeps("a-- >b;");
    keeps("a/ /b/ in c;");
    keeps("1..a;");
    keeps("typeof a in b;");
    keeps("class A{static async*a(){}get;b;static 1=2}");
  }

  @Test
  void spellsNumbersShortly() {
    prints(
        "x = [1000, 0.5, 0xff, 1e21, 0.00001, 1_0.50, 123456789012345680000]",
        "x=[1e3,.5,255,1e21,1e-5,10.5,12345678901234568e4];");
    prints(
        "x = [5e-324, 0.30000000000000004, 2e23, 0b11n]",
        "x=[5e-324,.30000000000000004,2e23,0b11n];");
    prints("x = a / 1e999", "x=a/(1/0);");
    prints("x = [true, false.a]", "x=[!0,false.a];");
  }

  @Test
  void spellsStringsAndKeys() {
    prints(
        "x = ['a', \"b\\\"\", '\\u2028\\ud800\\0', '\\x001']",
        "x=[\"a\",'b\"',\"\\u2028\\ud800\\0\",\"\\x001\"];");
    prints(
        "x = {'a': a, 'b-c': 1, '1': 2, '01': 3, 0x10: 4}", "x={a,\"b-c\":1,1:2,\"01\":3,16:4};");
    prints("x = {__proto__}", "x={[\"__proto__\"]:__proto__};");
    keeps("x={__proto__:__proto__};");
    keeps("x=`a\\`\\${b}${c}`+t`\\u`;");
  }

  @Test
  void isSafeInsideAScriptElement() {
    prints("x = '</SCRIPT><!--' + `</script`", "x=\"<\\/SCRIPT>\\x3c!--\"+`<\\/script`;");
    keeps("a< /script/;");
  }

  @Test
  void printsImportsAndExports() {
    keeps("import a,{b as c,\"d e\"as f}from\"g\"with{type:\"json\"};export{a as default,c};");
    keeps("import defer*as a from\"b\";export*as c from\"d\";export*from\"e\";");
  }

  @Test
  void escapesAllButAsciiOnRequest() {
    assertThat(
            Printer.print(parse("é.ü = 'é😀' + /\\é/"), PrintOptions.MINIFIED.withAsciiOnly(true)))
        .isEqualTo("\\u00e9.\\u00fc=\"\\xe9\\ud83d\\ude00\"+/\\u00e9/;");
  }

  @Test
  void bringsInNoShorthandThatTheTargetLacks() {
    assertThat(
            Printer.print(
                parse("x = {a: a}"), PrintOptions.MINIFIED.withUnsupported(Features.newerThan(5))))
        .isEqualTo("x={a:a};");
  }

  @Test
  void printsReadably() {
    String code =
        """
        function f(a, b = 1) {
          if (a) {
            return /*#__PURE__*/ g({
              a: [1, 2]
            });
          } else if (b) throw new Error("b");
        }
        """;
    assertThat(Printer.print(parse(code), PrintOptions.READABLE)).isEqualTo(code);
  }

  @Test
  void mapsRenamedVariablesToTheirColumns() {
    Source source = Source.of("/a.js", "var first = '😀';\n\n  use('😀',   first);");
    Program program = Transform.run(source, TransformOptions.DEFAULT);
    MappedText printed =
        Printer.print(program.body(), PrintOptions.MINIFIED, new String[] {"x"}, source);
    Mappings mappings = Mappings.decode(requireNonNull(printed.map()));
    Segment use = requireNonNull(mappings.find(0, printed.text().lastIndexOf('x')));
    assertThat(printed.text()).isEqualTo("var x=\"😀\";use(\"😀\",x);");
    assertThat(use).isEqualTo(new Segment(0, 20, 0, 2, 14, 0));
    assertThat(mappings.names()).containsExactly("first");
  }
}
