package dev.sheaf.js.parser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.js.ast.Comment;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.printer.PrintOptions;
import dev.sheaf.js.printer.Printer;
import dev.sheaf.js.transform.Transform;
import dev.sheaf.js.transform.TransformOptions;
import dev.sheaf.source.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ParserTest {
  private static Program parse(String code, Goal goal) {
    return Transform.run(
        Source.of("/a.js", code), TransformOptions.DEFAULT.withGoal(goal).withFold(false));
  }

  private static void accepts(String code) {
    assertThat(parse(code, Goal.SCRIPT).body()).as(code).isNotEmpty();
  }

  private static void refuses(String code, String message) {
    assertThatThrownBy(() -> parse(code, Goal.SCRIPT), code)
        .isInstanceOf(BuildFailure.class)
        .hasMessageContaining(message);
  }

  private static void refusesModule(String code, String message) {
    assertThatThrownBy(() -> parse(code, Goal.MODULE), code)
        .isInstanceOf(BuildFailure.class)
        .hasMessageContaining(message);
  }

  private static void holds(String code, Feature... features) {
    assertThat(parse(code, Goal.AUTO).features().toList())
        .as(code)
        .containsExactlyInAnyOrder(features);
  }

  @Test
  void readsContextualKeywordsAsNames() {
    accepts("var let, yield, await, async, of, get, set, static, using");
    accepts("async\nfunction f() {}");
    accepts("let\nlet2 = 1");
    accepts("for (using of x);");
    accepts("for (async of => 1;;);");
    accepts("class A { static; get; set; async; static static() {} get\n*a() {} }");
    accepts("x = { if: 1, get get() {}, async *async() {} }.if");
  }

  @Test
  void keepsWhatOldScriptsRelyOn() {
    accepts("with (a) b");
    accepts("x = 010 + 08 + '\\1\\8'");
    accepts("if (a) function f() {}");
    accepts("{ function f() {} function f() {} }");
    accepts("try {} catch (e) { var e }");
    accepts("for (var i = 0 in x);");
    accepts("a <!-- a comment\n--> another");
    accepts("function f(a, a) {}");
  }

  @Test
  void refusesBadTokens() {
    refuses("'abc", "string is never closed");
    refuses("`abc", "template is never closed");
    refuses("/* abc", "comment is never closed");
    refuses("'\\u{110000}'", "Invalid escape");
    refuses("`\\01`", "Invalid escape");
    refuses("1_", "Invalid number");
    refuses("0_1", "Invalid number");
    refuses("1.5n", "Invalid number");
    refuses("3in[]", "Invalid number");
    refuses("v\\u0061r x", "Unexpected token");
    refuses("/a/gg", "Invalid flag");
    refuses("/(a/", "never closed");
    refuses("/a**/", "nothing to repeat");
    refuses("/\\1/u", "does not exist");
  }

  @Test
  void refusesWhatCannotBeAssignedTo() {
    refuses("1 = 2", "cannot be assigned");
    refuses("a?.b = 1", "cannot be assigned");
    refuses("({a}) = 1", "parentheses");
    refuses("[...a,] = b", "must be last");
    refuses("({a = 1})", "only be used in a pattern");
    refuses("[{a = 1}.b] = c", "only be used in a pattern");
    refuses("((a)) => 1", "cannot be a parameter");
    refuses("({__proto__: 1, __proto__: 2})", "twice");
    accepts("({__proto__: a, __proto__: b} = c)");
    accepts("[(a), (b.c)] = d");
  }

  @Test
  void refusesAmbiguousOperators() {
    refuses("a ?? b || c", "cannot be mixed");
    refuses("-a ** b", "needs parentheses");
    refuses("new a?.b()", "cannot follow 'new'");
    refuses("a?.b`c`", "cannot follow an optional chain");
    refuses("a\n=> b", "cannot break");
    refuses("() => {} + 1", "Expected ';'");
  }

  @Test
  void refusesClashingDeclarations() {
    refuses("let a; var a", "'a' has already been declared");
    refuses("{ let a; { var a } }", "already been declared");
    refuses("function f(a) { let a }", "already been declared");
    refuses("(a, a) => 1", "already been declared");
    refuses("try {} catch ([e]) { var e }", "already been declared");
    refuses("switch (a) { case 1: let b; case 2: let b }", "already been declared");
    refuses("class A { #a; #a }", "already been declared");
    refusesModule("function f() {} function f() {}", "already been declared");
    refusesModule("export let a; export {a}", "exported twice");
    refusesModule("export {a}", "not declared");
  }

  @Test
  void refusesCodeOutOfItsPlace() {
    refuses("return", "only be used in a function");
    refuses("break", "loop or switch");
    refuses("a: { continue a }", "no enclosing loop");
    refuses("super.a", "in a method");
    refuses("class A { constructor() { super() } }", "derived class");
    refuses("class A { a = arguments }", "class field");
    refuses("class A { f() { this.#a } }", "not declared");
    refuses("function* f(a = yield) {}", "parameters");
    refuses("async (a = await) => 1", "parameters");
    refuses("if (a) let b", "needs a block");
    refuses("import 'a'", "only be used in a module");
    refusesModule("function f() { await a }", "async function");
  }

  @Test
  void appliesStrictModeBackwards() {
    refuses("function eval() { 'use strict' }", "strict mode");
    refuses("function f(a = 1) { 'use strict' }", "use strict");
    refuses("'\\01'; 'use strict'", "octal");
    refuses("'use strict'; delete a", "deleted");
  }

  @Test
  void tellsModulesFromCommonJs() {
    assertThat(parse("export {}", Goal.AUTO).isModule()).isTrue();
    assertThat(parse("await (a)", Goal.AUTO).isModule()).isTrue();
    assertThat(parse("import.meta.url", Goal.AUTO).isModule()).isTrue();
    assertThat(parse("import('a'); return", Goal.AUTO).isModule()).isFalse();
    assertThat(parse("var await = 010; with (a) b", Goal.AUTO).isModule()).isFalse();
    assertThatThrownBy(() -> parse("with (a) b; export {}", Goal.AUTO))
        .hasMessageContaining("strict mode");
  }

  @Test
  void notesNewerSyntax() {
    holds("var a = function () { return /a/g }");
    holds("a?.b ?? c", Feature.OPTIONAL_CHAINING, Feature.NULLISH_COALESCING);
    holds(
        "async () => { for await (a of b); }",
        Feature.ARROW,
        Feature.ASYNC_FUNCTION,
        Feature.FOR_AWAIT);
    holds(
        "class A { #a; static {} }",
        Feature.CLASS,
        Feature.CLASS_PRIVATE,
        Feature.CLASS_STATIC_BLOCK);
    holds(
        "/(?<=a)(?<b>.)/s",
        Feature.REGEX_LOOKBEHIND,
        Feature.REGEX_NAMED_GROUPS,
        Feature.REGEX_DOT_ALL);
  }

  @Test
  void keepsTheCommentsThatMatter() {
    Program program =
        parse(
            "#!/bin/x\n/*! a */ /* b */ /** @license c */ import(/* webpackChunkName: 'd' */ 'e')",
            Goal.AUTO);
    Expr.ImportCall call = (Expr.ImportCall) ((Stmt.Expression) program.body().get(0)).value();
    assertThat(program.hashbang()).isEqualTo("#!/bin/x");
    assertThat(program.licenseComments())
        .extracting(Comment::text)
        .containsExactly("/*! a */", "/** @license c */");
    assertThat(call.comments())
        .extracting(Comment::content)
        .containsExactly(" webpackChunkName: 'd' ");
  }

  @Test
  void placesErrorsByLineAndUtf16Column() {
    assertThatThrownBy(() -> parse("a;\n'é😀' + ;", Goal.SCRIPT))
        .isInstanceOfSatisfying(
            BuildFailure.class,
            failure ->
                assertThat(failure.diagnostics().get(0).location())
                    .extracting("line", "column")
                    .containsExactly(2, 9));
  }

  @Test
  void readsLongChainsWithoutRecursion() {
    String sum = "x=a" + "+a".repeat(100_000) + ";";
    String choices = "if(a)b;" + "else if(a)b;".repeat(50_000);
    assertThat(Printer.print(parse(sum + choices, Goal.SCRIPT), PrintOptions.MINIFIED))
        .isEqualTo(sum + choices);
  }

  @Test
  void refusesNestingPastTheLimit() throws InterruptedException {
    List<String> messages = new ArrayList<>();
    Runnable parseAll =
        () -> {
          for (String opening :
              List.of(
                  "(",
                  "[",
                  "{",
                  "!",
                  "a=",
                  "a?b:",
                  "a=>",
                  "`${",
                  "new ",
                  "if(a)",
                  "x={a:",
                  "a.b(",
                  "class A extends ")) {
            try {
              parse(opening.repeat(Parser.MAX_DEPTH + 1), Goal.SCRIPT);
            } catch (BuildFailure failure) {
              messages.add(failure.getMessage());
            }
          }
        };
    Thread withLargeStack = new Thread(null, parseAll, "deep", 64 << 20);
    withLargeStack.start();
    withLargeStack.join();
    assertThat(messages).hasSize(13).containsOnly("The code is nested more than 5000 levels deep");
  }

  @Test
  void answersDamagedInputWithATreeOrADiagnostic() {
    String sample =
        "import a, {type B} from 'a'; enum E {A = 1, B} namespace N { export const x = `a${b}` } @d class C<T> extends D<T> { constructor(private a?: T) { super() } #p = /[/]\\d/u; get x(): {a: [b?: 1]} { return <p a='&lt;' {...b}>é {c as any}</p> } } x = async <T,>({a = 0x1f}, ...b): T => a ? (b) : c?.[1n]; l: for (const [k] of o) continue l; export default a!";
    TransformOptions options = TransformOptions.forFile("a.tsx");
    assertThat(Transform.run(Source.of("/a.tsx", sample), options).body()).isNotEmpty();
    byte[] whole = sample.getBytes(UTF_8);
    Random random = new Random(1);
    int refused = 0;
    for (int round = 0; round < 3000; round++) {
      byte[] damaged =
          Arrays.copyOf(whole, round % 3 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
      damaged[random.nextInt(damaged.length)] = whole[random.nextInt(whole.length)];
      try {
        Printer.print(Transform.run(Source.of("/a.tsx", damaged), options), PrintOptions.READABLE);
      } catch (BuildFailure failure) {
        assertThat(failure.diagnostics().get(0).location()).isNotNull();
        refused++;
      }
    }
    assertThat(refused).isBetween(1, 2999);
  }

  @Test
  void checksRangesInRegularExpressions() {
    refuses("/[z-a]/", "out of order");
    refuses("/[\\x62-\\141]/", "out of order");
    refuses("/[😀-😎]/", "out of order"); // without the flag, its ends are halves of characters
    refuses("/[\\d-a]/u", "a class at one end");
    accepts(
        "/[😀-😎\\ud83d\\ude00-\\u{1f60e}]/u; /[\\d-a\\w-][--/][a-][\\c-d]/; /[[a-c]--\\q{b|}]/v");
  }

  @Test
  void checksNamesInRegularExpressions() {
    refuses("/\\p{Leter}/u", "no Unicode property 'Leter'");
    refuses("/\\p{Script=greek}/u", "no Unicode property");
    refuses("/\\p{RGI_Emoji}/u", "no Unicode property");
    refuses("/\\k<(?<b>)/", "does not exist");
    refuses("/(?<a>)\\k/", "has no name");
    refuses("/(?:(?<a>)|b)(?<a>)/", "two groups have one name");
    accepts("/\\p{Lu}\\P{scx=Grek}\\p{gc=Nd}/u; /\\p{RGI_Emoji}/v; /\\p{x}\\k<a>/");
    accepts("/\\k<a>(?:(?<a>x)|((?<a>y)))|(?<a>z)/");
  }

  @Test
  void explainsAnAwaitWithoutAsyncInAFileThatMayBeAScript() {
    assertThatThrownBy(() -> parse("function f() { await g() }", Goal.AUTO))
        .hasMessageContaining("'await' can only be used in an async function");
    refuses("a = await b", "'await' can only be used in an async function");
  }
}
