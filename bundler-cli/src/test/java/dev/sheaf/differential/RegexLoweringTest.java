package dev.sheaf.differential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.js.ast.Features;
import dev.sheaf.js.transform.Lowering;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A lowered regular expression finds in some texts what the original finds. */
class RegexLoweringTest {
  private static final List<Integer> EDITIONS = List.of(5, 2015, 2018);
  private static final String TEXTS =
      """
      ['a', 'aAbB-', 'ab\\nAB\\nab', 'x\\u{1F600}\\u{1F601}y', '\\u{10400}\\u{10428}\\u{20000}', '\\ud83d!',
       '\\uffff 10_', 'kK\\u212a sS\\u017f', '\\u03b1\\u03a3\\u03c2\\u00e9\\u00c9\\u30fc', '1\\ufe0f\\u20e3&]/']
      """;

  @TempDir Path folder;
  private Comparison comparison;

  @BeforeEach
  void start() {
    comparison = new Comparison(folder);
    comparison.preload(Compilers.helperLoader());
  }

  @AfterEach
  void compare() {
    comparison.expectSame();
  }

  private static String lowered(String code, int edition) {
    return Compilers.lowered(code, Lowering.of(Features.newerThan(edition)));
  }

  private void prints(String code, String equivalent) {
    for (int edition : EDITIONS) {
      comparison.lowered(code + " in ES" + edition, equivalent, lowered(code, edition), edition);
    }
  }

  private static String search(String regex) {
    return "for (const text of " + TEXTS + ") log((text.match(" + regex + ") || []).map(escape))";
  }

  private void same(String... regexes) {
    for (String regex : regexes) {
      like(regex, regex);
      assertThat(lowered(regex, 5)).doesNotContain("RegExp(");
    }
  }

  /** For syntax that Node lacks. */
  private void like(String regex, String equivalent) {
    prints(search(regex), search(equivalent));
  }

  @Test
  void codePoints() {
    same(
        "/./gu",
        "/./gsu",
        "/b.[.A]/gs",
        "/\\u{1F600}+/gu",
        "/\\ud83d\\ude00{1}|\\ud83d/gu",
        "/(1)\\1?\\u{30}/gu");
    same(
        "/[^\\u{1F600}a]/giu",
        "/[a-\\u{1F600}]/gu",
        "/[\\u{10400}-\\u{20000}\\n-]/gu",
        "/[\\ud800-\\udfff]/gu");
    same("/\\S\\W?/gu", "/[^\\D]|[\\x41\\S]/gu", "/[\\]/\\-]|[]|\\cJ/gu", "/[^]\\b/gu");
  }

  @Test
  void caseFolding() {
    same(
        "/k|S/giu",
        "/\\u{10400}+/giu",
        "/\\w/giu",
        "/\\W/giu",
        "/[^k]/giu",
        "/\\u03c3/giu",
        "/\\P{Lu}/giu");
  }

  @Test
  void properties() {
    same(
        "/\\p{L}+/gu",
        "/\\P{Letter}/gu",
        "/\\p{Script=Greek}/gu",
        "/\\p{scx=Hira}/gu",
        "/[^\\p{Lu}\\d]/gu");
    same(
        "/\\p{Emoji_Presentation}/gu",
        "/\\p{ASCII}+/gu",
        "/\\p{Any}/gu",
        "/\\p{ID_Start}\\p{gc=Ll}/gu");
  }

  @Test
  void setNotation() {
    same(
        "/[\\p{L}--[a-z]]/gv",
        "/[\\w&&[^\\d]&&\\p{Lu}]/gv",
        "/[[a-b][\\&]]/gv",
        "/[^a-z]/gv",
        "/[^\\p{Lu}]/giv");
    same(
        "/[\\q{ab|a|\\u{1F600}\\u{1F601}}x]/gv",
        "/[\\q{ab|}]B/giv",
        "/\\p{RGI_Emoji}/gv",
        "/[\\p{Emoji_Keycap_Sequence}--a]/gv");
    assertThat(lowered("/[\\p{L}_]/v", 2018)).contains("/[\\p{L}_]/u");
  }

  @Test
  void modifiers() {
    like("/(?i:a)[A-B]/g", "/[aA][A-B]/g");
    like("/(?-i:a)[^a]/gi", "/a[^aA]/g");
    like("/(?i:[k\\u00e9\\163])/g", "/[kKsS\\u00e9\\u00c9]/g");
    like("/(?i:k)/gu", "/k/giu");
    like("/b(?s:.)A.|x./g", "/b[^]A.|x./g");
    like("/(?m:^AB$)|(?-m:b$)/g", "/(?<=\\n)AB(?=\\n)|b$/g");
    like("/^AB|(?-m:^ab)/gm", "/(?<=^|\\n)AB|^ab/g");
  }

  @Test
  void namedGroups() {
    for (String code :
        List.of(
            "log(/(a)(?<\\u0062>.)\\k<b>/.exec('axx').groups, /b/y.test('ab'), /(?<__proto__>a)/.exec('a').groups)",
            "log('ab'.replace(/(?<first>a)/, '[$<first>1$<none>$$<first>]'), 'ab'.replace(/(?<x>a)/, (...all) => all.pop().x + 1))",
            "log([...'aa'.matchAll(/(?<x>a)/g)].map(m => m.groups.x), 'bab'.split(/(?<x>a)/), /(?<x>a)/d.exec('ba').indices.groups)")) {
      prints(code, code);
    }
    prints(
        "log('aabb'.replace(/(?:(?<x>a)|(?<x>b))\\k<x>/g, '$<x>'), /(?<x>a)|(?<x>b)/.exec('b').groups)",
        "log('ab', { x: 'b' })");
  }

  @Test
  void whatCannotBeLoweredIsAnError() {
    same("/\\p{Lu}/gu");
    assertThatThrownBy(() -> lowered("/\\p{sc=Geek}/u", 5))
        .isInstanceOf(BuildFailure.class)
        .hasMessageContaining("no Unicode property 'sc=Geek'");
    assertThatThrownBy(() -> lowered("/(a)(?i:\\1)/", 5)).hasMessageContaining("has no older form");
  }
}
