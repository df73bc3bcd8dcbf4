package dev.sheaf.js.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sheaf.js.ast.Program;
import dev.sheaf.js.printer.PrintOptions;
import dev.sheaf.js.printer.Printer;
import dev.sheaf.source.Source;
import org.junit.jupiter.api.Test;

class JsxTest {
  private static void becomes(String code, String expected, JsxOptions jsx) {
    Program program =
        Transform.run(Source.of("/a.jsx", code), TransformOptions.DEFAULT.withJsx(jsx));
    assertThat(Printer.print(program, PrintOptions.MINIFIED)).isEqualTo(expected);
  }

  private static void classic(String code, String expected) {
    becomes("/** @jsx h @jsxFrag F */" + code, expected, JsxOptions.CLASSIC);
  }

  @Test
  void callsTheFactory() {
    classic("<a b c='d' e-f={g} {...i}/>", "h(\"a\",{b:!0,c:\"d\",\"e-f\":g,...i});");
    classic(
        "<><A.b/><this.c/><x:y z=<D/>/>{/* e */}{...f}</>",
        "h(F,null,h(A.b,null),h(this.c,null),h(\"x:y\",{z:h(D,null)}),...f);");
  }

  @Test
  void cleansText() {
    classic("<a> b \n  c\n  <d/> {e}\n</a>", "h(\"a\",null,\" b c\",h(\"d\",null),\" \",e);");
    classic(
        "<a b='&quot;\\'>&amp;&#65;&#x42;&nope; &</a>", "h(\"a\",{b:'\"\\\\'},\"&AB&nope; &\");");
  }

  @Test
  void importsTheAutomaticRuntime() {
    becomes(
        "export default <a key='k'>{_jsx}<b/></a>",
        "import{jsxs as _jsxs,jsx as _jsx2}from\"react/jsx-runtime\";export default _jsxs(\"a\",{children:[_jsx,_jsx2(\"b\",{})]},\"k\");",
        JsxOptions.AUTOMATIC);
    becomes(
        "export default <a {...b} key='k'/>",
        "import{createElement as _createElement}from\"react\";export default _createElement(\"a\",{...b,key:\"k\"});",
        JsxOptions.AUTOMATIC);
    becomes(
        "/* @jsxImportSource p */ module.exports = <a/>",
        "var _jsx=require(\"p/jsx-runtime\").jsx;module.exports=_jsx(\"a\",{});",
        JsxOptions.CLASSIC);
  }

  @Test
  void refusesTagsThatDoNotMatch() {
    assertThatThrownBy(() -> classic("<a></b>", "")).hasMessage("Expected </a> but found </b>");
    assertThatThrownBy(() -> classic("<a>", "")).hasMessage("The element <a> is never closed");
  }

  @Test
  void refusesTagsThatAreNoExpressions() {
    assertThatThrownBy(() -> classic("<let.A/>", "")).hasMessageContaining("reserved word");
    assertThatThrownBy(() -> classic("<A.b-c/>", "")).hasMessageContaining("cannot also have");
  }
}
