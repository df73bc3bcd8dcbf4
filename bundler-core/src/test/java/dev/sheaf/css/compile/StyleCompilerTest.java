package dev.sheaf.css.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sheaf.css.ImportConditions;
import dev.sheaf.css.Part;
import dev.sheaf.css.Stylesheet;
import dev.sheaf.css.compile.ModuleScoping.Mode;
import dev.sheaf.css.print.CssWriter;
import dev.sheaf.css.print.SheetPrinter;
import dev.sheaf.source.Source;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** A local name gains an underscore here, and what another module supplies is in angle brackets. */
class StyleCompilerTest {
  private record Underscored(Mode mode) implements ModuleScoping, RequestPolicy {
    @Override
    public String scopedName(String localName) {
      return "_" + localName;
    }

    @Override
    public List<String> exportNames(String name) {
      return List.of(name);
    }

    @Override
    public boolean exportsGlobals() {
      return false;
    }

    @Override
    public String importRequest(String address, ImportConditions conditions) {
      return Addresses.toRequest(address);
    }

    @Override
    public String urlRequest(String address) {
      return Addresses.toRequest(address);
    }

    @Override
    public String namesRequest(String address) {
      return address;
    }
  }

  private static Stylesheet compile(String css, @Nullable Mode mode) {
    Underscored policy = new Underscored(mode == null ? Mode.ICSS : mode);
    return StyleCompiler.compile(
        Source.of("a.css", css),
        policy,
        mode == null ? null : policy,
        Stylesheet.ExportFormat.NAMED);
  }

  private static String show(Part part, Stylesheet sheet) {
    if (part instanceof Part.Url url) {
      return "<" + sheet.requests().get(url.request()).request() + ">" + url.fragment();
    }
    if (part instanceof Part.Name name) {
      return "<" + name.name() + " of " + sheet.requests().get(name.request()).request() + ">";
    }
    if (part instanceof Part.Import rule) {
      return "<"
          + sheet.requests().get(rule.request()).request()
          + rule.conditions().asImportSuffix()
          + ">";
    }
    return part instanceof Part.ExternalImport rule
        ? "<browser " + rule.url() + ">"
        : ((Part.Text) part).text();
  }

  private static void prints(@Nullable Mode mode, String css, String expected) {
    CssWriter writer = new CssWriter(false);
    new SheetPrinter(compile(css, mode), writer) {
      @Override
      protected void print(Part part) {
        out.append(show(part, sheet));
      }
    }.print();
    assertThat(writer.finish().text()).isEqualTo(expected);
  }

  private static void plain(String css, String expected) {
    prints(null, css, expected);
  }

  private static void local(String css, String expected) {
    prints(Mode.LOCAL, css, expected);
  }

  private static void exports(String css, String... expected) {
    Stylesheet sheet = compile(css, Mode.LOCAL);
    List<String> exports = new ArrayList<>();
    for (Stylesheet.Export export : sheet.exports()) {
      StringBuilder text = new StringBuilder(export.name()).append('=');
      export.value().forEach(part -> text.append(show(part, sheet)));
      exports.add(text.toString());
    }
    assertThat(exports).containsExactly(expected);
  }

  @Test
  void findsImports() {
    plain("@import 'a.css';@import url(~b/c.css) print;", "<a.css><b/c.css print>");
    plain(
        "@import url('a.css') layer(x.y) supports(top: 0) (hover);",
        "<a.css layer(x.y) supports(top: 0) (hover)>");
    plain(
        "@import 'https://x.test/a';@import '//x.test/b'",
        "<browser https://x.test/a><browser //x.test/b>");
    plain("/* webpackIgnore: true */@import 'a.css';", "/* webpackIgnore: true */<browser a.css>");
    plain("@layer x;a{}@import 'a.css';@import 'b.css';", "@layer x;<a.css><b.css>a{}");
  }

  @Test
  void findsAddresses() {
    plain(
        "a{b:url( a.png ) url('b%20c.svg#d') url(e\\).png)}", "a{b:<a.png> <b c.svg>#d <e).png>}");
    plain("a{src:url(a.eot?#iefix),url(a.woff?v=1)}", "a{src:<a.eot>?#iefix,<a.woff?v=1>}");
    plain(
        "a{b:image-set('a.png' 1x type('image/png'));--c:url(c.png)}",
        "a{b:image-set(<a.png> 1x type('image/png'));--c:<c.png>}");
    plain("a{b:url(#x) url() url(data:,y) 'z.png'}", "a{b:url(#x) url() url(data:,y) 'z.png'}");
    plain(
        "a{b:/* webpackIgnore: true */url(a) url(b)}", "a{b:/* webpackIgnore: true */url(a) <b>}");
    plain("@supports (b:url(a.png)){}", "@supports (b:url(a.png)){}");
  }

  @Test
  void endsSoThatAnotherFileCanFollow() {
    plain("@charset \"UTF-8\";\na{};", "a{}");
    plain("@layer a", "@layer a;");
    plain("a{}/*# sourceMappingURL=a.map */", "a{}");
  }

  @Test
  void scopesSelectors() {
    local(".a #b c[d]:not(.e, .f)::before{}", "._a #_b c[d]:not(._e, ._f)::before{}");
    local(":global(.a .b) .c, :global .d :local(.e) .f, .g{}", ".a .b ._c, .d ._e .f, ._g{}");
    local(".a :global .b :local .c{}", "._a .b ._c{}");
    local(".a{&.b{}@media print{.c{}}}", "._a{&._b{}@media print{._c{}}}");
    local("@scope (.a) to (.b){.c{}}", "@scope (._a) to (._b){._c{}}");
    local(".sm\\:a, [class='b']{}", "._sm\\:a, [class=\"_b\"]{}");
    prints(Mode.GLOBAL, ".a :local(.b){}", ".a ._b{}");
    plain(".a :global(.b){composes:c}", ".a :global(.b){composes:c}");
  }

  @Test
  void scopesAnimations() {
    local("@keyframes a{from{}50.5%{}}", "@keyframes _a{from{}50.5%{}}");
    local("@keyframes :global(a){}", "@keyframes a{}");
    local(
        "a{animation:1s ease b infinite,ease ease,none}",
        "a{animation:1s ease _b infinite,ease _ease,none}");
    local("a{animation-name:global(b),reverse,var(--c)}", "a{animation-name:b,_reverse,var(--c)}");
    local(":global .a{animation:b}", ".a{animation:b}");
  }

  @Test
  void fillsInValues() {
    local("@value a: 1px;@value b: a a;.c{top:calc(b)}", "._c{top:calc(1px 1px)}");
    local("@value s: (hover);@media s{}", "@media (hover){}");
    local("@value a as b, c from './x';.c{top:b}", ".<c of ./x>{top:<a of ./x>}");
    local("@value p: './a.png';@value q: url(b.png);a{b:url(p) q}", "a{b:<./a.png> <b.png>}");
    prints(Mode.ICSS, ":import('./x'){a:b}.c{top:a}:export{d:a}", ".c{top:<b of ./x>}");
  }

  @Test
  void exportsNamesAndCompositions() {
    exports("@value v: red;:export{w:1px v;2x:3}.a{}", "v=red", "w=1px red", "2x=3", "a=_a");
    exports(
        ".a{composes:b}.b{composes:c d from './x', e from global}",
        "a=_a _b <c of ./x> <d of ./x> e",
        "b=_b <c of ./x> <d of ./x> e");
    exports(".a{composes:b}.b{composes:a}", "a=_a _b", "b=_b _a");
  }

  @Test
  void explainsMistakes() {
    assertThatThrownBy(() -> compile(".a .b{composes:c}", Mode.LOCAL))
        .hasMessageContaining("single local class");
    assertThatThrownBy(() -> compile("@value a from './x';.a{composes:c}.c{}", Mode.LOCAL))
        .hasMessageContaining("single local class");
    assertThatThrownBy(() -> compile(".[class=a]{composes:c}", Mode.LOCAL))
        .hasMessageContaining("single local class");
    assertThatThrownBy(() -> compile(".a{composes:c}", Mode.LOCAL))
        .hasMessageContaining("no class named 'c'");
    assertThatThrownBy(() -> compile(".a, b{top:0}", Mode.PURE)).hasMessageContaining("pure mode");
    assertThatThrownBy(() -> compile("@import;", null)).hasMessageContaining("Expected an address");
    assertThatThrownBy(() -> compile("module.exports = 1;", null))
        .hasMessageContaining("Expected a { block }");
    prints(Mode.PURE, ".a{b{top:0}}", "._a{b{top:0}}");
  }

  @Test
  void aNameThatComesFromAValueIsScoped() {
    local("@value a: b;.a #a :global(.a){}", "._b #_b .b{}");
    local("@value a: .b;a{}", "._b{}");
    local(
        "@value a: b;@value c: ease;@keyframes a{}p{animation:a c}",
        "@keyframes _b{}p{animation:_b ease}");
    local("@value a: b;p{animation:global(a)}", "p{animation:a}");
    exports("@value a: b;.c{}.a{composes:c}", "a=b", "c=_c", "b=_b _c");
  }
}
