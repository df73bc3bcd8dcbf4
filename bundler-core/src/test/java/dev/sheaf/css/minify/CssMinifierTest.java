package dev.sheaf.css.minify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sheaf.api.Content;
import dev.sheaf.css.print.CssWriter;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.source.Source;
import dev.sheaf.sourcemap.Mappings;
import dev.sheaf.sourcemap.Segment;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class CssMinifierTest {
  private static String minify(String css) {
    return CssMinifier.minify("a.css", Content.of(css), true).text();
  }

  private static void gives(String css, String expected) {
    assertThat(minify(css)).isEqualTo(expected);
    assertThat(minify(expected)).as("minified again").isEqualTo(expected);
  }

  private static void keeps(String css) {
    gives(css, css);
  }

  private static void value(String declarations, String expected) {
    gives("a { " + declarations + " }", "a{" + expected + "}");
  }

  @Test
  void dropsOnlyWhiteSpaceThatMeansNothing() {
    gives("a > b ~ c + d , e  f :hover { top : 1px ; }", "a>b~c+d,e f :hover{top:1px}");
    gives("[ a = 'b' ] [c='d e'] [f='g' i] { top: 0 }", "[a=b] [c='d e'] [f='g' i]{top:0}");
    gives(
        "@media (min-width: 1px) and (hover) , print { a { top: 0 } }",
        "@media (min-width:1px) and (hover),print{a{top:0}}");
    gives(".a/**/.b { top: 0 } a/**/b { left: 0 }", ".a.b{top:0}a/**/b{left:0}");
    gives("a:nth-child( 2n + 1 ) { top: 0 }", "a:nth-child(2n+1){top:0}");
    gives(".\\31  a { top: 0 }", ".\\31  a{top:0}");
    value("width: calc( 1px + 2px * 3 - -4px / 2 )", "width:calc(1px + 2px*3 - -4px/2)");
    value("font: 12px / 1.5 'A  B' , serif ! important", "font:12px/1.5 'A  B',serif!important");
    value("border: 1px solid#f00", "border:1px solid red");
  }

  @Test
  void shortensNumbers() {
    value(
        "opacity: 0.50; order: 010; top: -0.5px; left: 1.0em",
        "opacity:.5;order:10;top:-.5px;left:1em");
    value(
        "margin: 0px 0.0em; transform: translate(0px, 1px)", "margin:0;transform:translate(0,1px)");
    value("transition: top 500ms, left 50ms, color 0ms", "transition:top .5s,left 50ms,color 0s");
    value("font-weight: bold", "font-weight:700");
    keeps("a{flex:1 1 0px;line-height:0px;width:calc(0px + 1em);height:0%;top:0dvh;order:1e3}");
    keeps("@font-face{unicode-range:U+0025-00FF,u+00??}");
    keeps("@property --a{syntax:'<length>';initial-value:0px}");
  }

  @Test
  void shortensColours() {
    value(
        "color: #FFFFFF; fill: #ff0000; stroke: rgb(120, 20, 20)",
        "color:#fff;fill:red;stroke:#781414");
    value(
        "background: linear-gradient(white, rgba(0, 0, 0, 0.5))",
        "background:linear-gradient(#fff,rgba(0,0,0,.5))");
    keeps("a{animation:white 1s;font-family:Black;color:rgb(300,0,0);background:element(#ffffff)}");
    keeps("a{filter:progid:DXImageTransform.Microsoft.gradient(startColorstr=#FF000000, a=0.50)}");
  }

  @Test
  void leavesCustomPropertiesAsScriptsWouldReadThem() {
    value("--a: 0.50px ,  #FFFFFF; --b: ; --c: { x: y }", "--a:0.50px , #FFFFFF;--b: ;--c:{x: y}");
  }

  @Test
  void shortensSides() {
    value(
        "margin: 1px 2px 1px 2px; padding: 1px 2px 3px 2px", "margin:1px 2px;padding:1px 2px 3px");
    value("margin-left: 1px; margin-top: 0; margin-right: 1px; margin-bottom: 0", "margin:0 1px");
    keeps("a{margin:var(--a) var(--a);padding:1px 1px 2px;border-radius:1px 1px/2px}");
    keeps("a{padding-top:-1px;padding-right:0;padding-bottom:0;padding-left:0}");
  }

  @Test
  void keepsFallbacksAndHacks() {
    keeps("a{display:-webkit-box;display:flex;*zoom:1;_height:1px;color:red\\9}");
    value("top: 0; top: 1px; top: 0", "top:1px;top:0");
    value("background: url( 'a.png' ), url('b c.png')", "background:url(a.png),url('b c.png')");
  }

  @Test
  void dropsRulesThatDoNothing() {
    gives(
        "a {} @media print { b {} } /* note */ /*! licence */ c { top: 0 };",
        "/*! licence */c{top:0}");
    gives("a { top: 0 } b { top: 1px } a { top: 0 }", "b{top:1px}a{top:0}");
    keeps("@layer a{}@layer b,c;@keyframes k{}");
  }

  @Test
  void mergesNeighboursOnly() {
    gives("a { top: 0 } a { left: 0 }", "a{top:0;left:0}");
    gives("a::before { top: 0 } .b:hover { top: 0 }", "a:before,.b:hover{top:0}");
    gives(
        "@media print { a { top: 0 } } @media print { b { top: 0 } }", "@media print{a,b{top:0}}");
    gives("@keyframes k { from { top: 0 } 100% { top: 0 } }", "@keyframes k{0%{top:0}to{top:0}}");
    keeps("a{top:0}b{top:1px}a{left:0}");
    keeps("a::-moz-range-thumb{top:0}b{top:0}c:not-yet-invented{top:0}#1{top:0}");
    keeps("a{& c{top:0}}#b{& c{top:0}}"); // Joined, & would take the specificity of #b.
  }

  @Test
  void keepsNestedRulesApartFromDeclarations() {
    gives("a { top: 0; b:hover { left: 0 } color: red; }", "a{top:0;b:hover{left:0}color:red}");
  }

  @Test
  void refusesTextThatWouldSwallowWhatFollows() {
    assertThatThrownBy(() -> minify("a { top: 0"))
        .isInstanceOf(BuildFailure.class)
        .hasMessage("This block is never closed");
    assertThatThrownBy(() -> minify("a { top: calc(1 }"))
        .hasMessage("This bracket is never closed");
    assertThatThrownBy(() -> minify("/* a")).hasMessage("This comment is never closed");
    assertThatThrownBy(() -> minify("a { content: 'x }")).hasMessage("This string is never closed");
    assertThatThrownBy(() -> minify("a {} }")).hasMessage("This } closes no block");
    assertThatThrownBy(() -> minify("a{".repeat(600))).hasMessageContaining("nested more than");
  }

  @Test
  void mapsEachDeclaration() {
    Source source = Source.of("a.css", "a {\n  top: 0;\n  left: 0;\n}\n");
    CssWriter out = new CssWriter(true);
    out.switchTo(source, null);
    for (int line = 0; line < 4; line++) {
      out.mark(source.lineStarts()[line]);
      out.append(source.bytes(), source.lineStarts()[line], source.lineStarts()[line + 1]);
    }
    Content input = Content.of(source.text().getBytes(UTF_8), out.finish().sourceMap());

    Content minified = CssMinifier.minify("out.css", input, true);

    Mappings mappings = Mappings.decode(Objects.requireNonNull(minified.sourceMap()));
    Segment left = Objects.requireNonNull(mappings.find(0, minified.text().indexOf("left")));
    assertThat(left.sourceLine()).isEqualTo(2);
  }

  @Test
  void aStyleQueryStillMatchesItsCustomProperty() {
    keeps("a{--b:c, 0.50}@container style(--b: c, 0.50){a{top:0}}");
    keeps("a{top:if(style(--b: c, 0.50): 1px)}");
  }

  @Test
  void aBlankFallbackDoesNotBecomeAMissingOne() {
    value(
        "--a: var(--b,/*!*/ /*!*/); top: var(--c, ) var(--d,)",
        "--a:var(--b, );top:var(--c, ) var(--d,)");
  }

  @Test
  void anInvalidValueDoesNotBecomeValid() {
    keeps("a{margin:revert revert}");
  }

  @Test
  void aBrokenStringStillEndsAfterAnEscapedReturn() {
    keeps("a{b:\"\\\r\r}");
  }
}
