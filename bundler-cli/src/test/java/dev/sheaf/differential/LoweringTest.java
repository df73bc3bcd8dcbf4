package dev.sheaf.differential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.js.ast.Features;
import dev.sheaf.js.transform.Lowering;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the generators do not write. Each case logs the same in ES5 as it does natively. */
class LoweringTest {
  private static final Lowering ES5 = Lowering.of(Features.newerThan(5));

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

  private void same(String code) {
    prints(ES5, code, code);
  }

  /** For syntax that Node lacks, or a meaning that it does not have: compares with other code. */
  private void prints(Lowering lowering, String code, String equivalent) {
    String lowered = Compilers.lowered("'use strict';" + code, lowering);
    assertThat(Compilers.featuresOf(lowered)).as(code).isEmpty();
    comparison.scripts(code, "'use strict';{" + equivalent + "}", lowered);
  }

  @Test
  void classes() {
    same(
        "class E extends Error { m() { return 1 } } log(new E('x').m(), new E('x') instanceof E, new E('x').message)");
    same(
        "class A { constructor() { log(new.target === B) } } class B extends A {} new B(); log(B.name, Object.keys(B.prototype))");
    same(
        "class A {} try { A() } catch (e) { log(e) } class B extends A { constructor() { this.x } } new B()");
    same(
        "class A { static s() { return 1 } } class B extends A { static s() { return super.s() + 1 } static t = super.s() } log(B.s(), B.t)");
    same(
        "class A {} class B extends A { x = 1; constructor(f) { f ? super() : super(); super.y = 2 } } log(new B(0), new B(1))");
    same(
        "class A { static #n = 1; get #g() { return A.#n++ } m() { [A.#n] = [this.#g + 5]; return A.#n } } log(new A().m())");
    same(
        "const made = [1, 2].map(n => class { #p = n; static has(o) { return #p in o } }); log(made[0].has(new made[1]()))");
    same(
        "function F() { log(new.target === F) } F(); new F(); log({ __proto__: { m: () => 1 }, m() { return super.m() } }.m())");
  }

  @Test
  void functionsAndScopes() {
    same("function f(a, { b }, c = a + b, ...d) { return [c, d] } log(f(1, { b: 2 }), f.length)");
    same(
        "const all = []; for (let i = 0; i < 4; i++) { all.push(() => i); if (i == 1) i++ } log(all.map(f => f()))");
    same("for (let i = 0, f = () => i; later(() => i), i < 2; later(() => i), i++) later(f)");
    same("const c = 1; try { c = 2 } catch (e) { log(e, c) } { function f() {} } log(typeof f)");
    same(
        "const site = () => (s => s)`a`; log(site() === site(), `${{ toString: () => 1, valueOf: () => 2 }}`)");
    same(
        "log([...'a\\u{1F600}'].length, new Date(...[2020, 1]).getMonth(), Math.max(...new Set([1, 2])))");
  }

  @Test
  void generatorsAndAsyncFunctions() {
    same(
        "function* g() { try { yield 1 } finally { yield 2 } } const i = g(); log(i.next(), i.return(5), i.next(), i.next())");
    same(
        "function* g() { try { yield* steps(0) } catch (e) { yield e } } const i = g(); log(i.next(), i.throw(3), i.next())");
    same(
        "class A { m() { return 1 } } class B extends A { async m() { return await super.m() + arguments[0] } } finish(new B().m(2).then(log))");
    same("async function f({ a }) {} finish(f().catch(log))");
    same(
        "async function* g() { yield* [Promise.resolve(1)]; return 2 } const i = g(); finish(Promise.all([i.next(), i.next(), i.next()]).then(log))");
  }

  @Test
  void regularExpressions() {
    same("log(/a.[.]/s.test('a\\n.'), /(a)(?<b>.)\\k<b>/.exec('axx').groups)");
    same(
        "log('ab'.replace(/(?<first>a)/, '[$<first>]'), [...'aa'.matchAll(/(?<x>a)/g)].map(m => m.groups.x), /b/y.test('ab'))");
  }

  @Test
  void theUnicodeFlag() {
    String texts =
        "['a', 'A-', '\\n', '\\u{1F600}', 'x\\u{1F600}\\u{1F601}y', '\\u{10400}\\u{20000}', '\\ud83d!', '\\uffff 1']";
    for (String regex :
        List.of(
            "/./gu",
            "/./gsu",
            "/\\u{1F600}+/gu",
            "/\\ud83d\\ude00{1}|\\ud83d/gu",
            "/[^\\u{1F600}a]/giu",
            "/[a-\\u{1F600}]/gu",
            "/[\\u{10400}-\\u{20000}\\n-]/gu",
            "/\\S\\W?/gu",
            "/[^\\D]|[\\x41\\S]/gu")) {
      same("log(..." + texts + ".map(text => (text.match(" + regex + ") || []).map(escape)))");
    }
  }

  @Test
  void standardDecorators() {
    prints(
        ES5,
        "const twice = (f, c) => function () { return f.call(this) * 2 + c.name }; class A { @twice m() { return 2 } @twice #p() { return 3 } q() { return this.#p() } } log(new A().m(), new A().q())",
        "log('4m', '6#p')");
    prints(
        ES5,
        "const add = n => () => v => v + n; class A { @add('a') @add('b') x = ''; @add(1) static s = 1 } log(new A(), A.s)",
        "log({ x: 'ab' }, 2)");
    prints(
        ES5,
        "const d = ({ get }) => ({ get() { return get.call(this) + 1 }, init: v => v * 10 }); class A { @d accessor x = 1 } log(new A().x)",
        "log(11)");
    prints(
        ES5,
        "const d = (C, c) => { c.addInitializer(function () { log(this.s) }); return class extends C { y = c.kind } }; @d class A { static s = 1; static make() { return new A() } } log(A.make())",
        "log(1); log({ y: 'class' })");
    prints(
        ES5,
        "const bound = (f, c) => c.addInitializer(function () { this[c.name] = f.bind(this) }); class A { x = 1; @bound m() { return this.x } } log((0, new A().m)())",
        "log(1)");
  }

  @Test
  void legacyDecorators() {
    Lowering legacy =
        new Lowering(ES5.unsupported(), List.of(), Lowering.Decorators.BABEL_LEGACY, false);
    prints(
        legacy,
        "const d = (t, k, p) => ({ ...p, value: () => k }); @(C => Object.assign(C, { tagged: 1 })) class A { @d m() {} } log(new A().m(), A.tagged)",
        "log('m', 1)");
    prints(
        legacy,
        "const d = (t, k, p) => ({ ...p, initializer() { return p.initializer.call(this) + 1 } }); class A { a = 1; @d b = this.a; @d static s = 5 } log(new A(), A.s)",
        "log({ a: 1, b: 2 }, 6)");
    prints(
        legacy,
        "class A { @((t, k) => ({ get: () => k })) x = 1 } log(new A(), new A().x)",
        "log({}, 'x')");
  }

  @Test
  void assumptions() {
    List<String> loose = List.of("iterableIsArray", "setClassMethods", "setPublicClassFields");
    Lowering lowering = new Lowering(ES5.unsupported(), loose, Lowering.Decorators.STANDARD, false);
    prints(lowering, "class A { m() {} } log(Object.keys(A.prototype))", "log(['m'])");
    prints(lowering, "class A { set x(v) { log(v) } } new class extends A { x = 1 }", "log(1)");
    prints(lowering, "for (const x of { length: 1, 0: 'a' }) log(x)", "log('a')");
  }

  @Test
  void commonJs() {
    Lowering lowering =
        new Lowering(ES5.unsupported(), List.of(), Lowering.Decorators.STANDARD, true);
    String module =
        """
        import plain, { a } from "plain";
        export * from "plain";
        export let count = 0;
        export const { b } = { b: "own" };
        export default function () { count++; return [plain.a, a, this]; }
        log(this);
        """;
    String use =
        "helpers.plain = { a: 1, b: 2 }; var exports = {};"
            + Compilers.lowered(module, lowering)
            + "log((0, exports.default)(), exports.count, exports.a, exports.b, exports.__esModule)";
    comparison.scripts(module, "log(undefined); log([1, 1, undefined], 1, 1, 'own', true)", use);
  }
}
