package dev.sheaf.differential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.js.ast.Feature;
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
    comparison.lowered(code, "'use strict';{" + equivalent + "}", lowered, 5);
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
  void objects() {
    same("log({ a: 1, b: 2, a: 3 }, { get a() {}, set a(v) {}, get a() { return 1 } }.a)");
    same(
        "log({ ...{}, __proto__: { a: 1 } }.a, { __proto__: { a: 2 }, ...{}, m() { return super.a } }.m())");
    same("const a = [1]; a[Symbol.iterator] = () => steps(0); const [b] = a; log(b, [...a])");
    same("class A { #p; static m(o) { o.#p = tap(1) } } A.m({})");
    same("log({ ...new Proxy({ a: 1 }, { ownKeys: () => tap(1, ['a']) }) })");
    same("class A { m() { A = 1 } } new A().m()");
  }

  @Test
  void functionsKeepTheirNames() {
    same(
        "class A { f = () => 1; static C = class {}; *g() {} } log(new A().f.name, A.C.name, new A().g.name)");
    same(
        "const f = function* () {}, k = Symbol('k'); log(f.name, { [k]() {} }[k].name, { B: class {} }.B.name)");
    same(
        "let A; A = class { static s = 1; m() { return A } }; log(A.name, (({ g = function* () {} }) => g.name)({}))");
    same("let f = () => f; const g = f; f = 1; log(g(), g.name, { delete() {} }.delete.name)");
    assertThat(Compilers.lowered("var a = () => 1, o = { m() {} }", ES5))
        .contains("function a(", "function m(");
  }

  @Test
  void generatorsLookLikeGenerators() {
    same(
        "log(g.constructor.name, g() instanceof g, String(g()), Object.keys(g())); function* g() {}");
    same(
        "class A { *g() {} async h() {} } log(new A().g.constructor.name, new A().h.constructor.name === 'GeneratorFunction')");
    same(
        "const of = Object.getPrototypeOf; function* g() {} log(of(of([].keys())).isPrototypeOf(g()))");
    same(
        "function* g() { yield* { [Symbol.iterator]: () => ({ get next() { log(0); return () => ({}) } }) } } const i = g(); i.next(); i.next()");
  }

  @Test
  void helpersNeedNoSymbols() {
    comparison.preload("(function (Symbol, Reflect) {" + Compilers.helperLoader() + "})()");
    same(
        "function* g() { yield* [1, 2]; yield* 'a' } const [a, ...b] = g(); for (const c of b) log(a, c, [...new Map([[1, 2]])])");
    same(
        "class A extends Error { *['g']() { yield super.name } } log(new A() instanceof A, ...new A().g(), new A().g.constructor.name)");
    same(
        "finish((async () => { for await (const a of (async function* () { yield* [1] })()) log(a, /(?<b>.)/.exec('c').groups) })())");
  }

  @Test
  void sloppyScripts() {
    for (String code :
        List.of(
            "log(typeof f); if (flip()) { log(f()); function f() { return 1 } } log(f())",
            "for (let i = 0; i < 2; i++) { function f() { return i } later(f) } log(f())",
            "async function f(a) { arguments[0] = 2; log(a, f.length) } finish(f(1))",
            "log({ m() { super.a = 1; return this } }.m(), class { m() { return this } }.prototype.m.call(1))",
            "var text = '\\u{1F600}\u2028', number = 0b11 + 0o7 + 1_0; log(text, number,)")) {
      comparison.lowered(code, "(function () {" + code + "})()", Compilers.lowered(code, ES5), 5);
    }
  }

  @Test
  void scopesOfParametersAndBlocks() {
    same("let x = 1; function f(a = () => x) { let x = 2; return [a(), x] } log(f())");
    same("var x = 1; function f(a = x) { var x = 2; return a } log(f())");
    same("function* g({ a }, b = tap(1)) {} g({}); log(2); g()");
    same("class A { x = y; constructor(y) { var z = 2 } w = z } var y = 1, z = 3; log(new A(5))");
    same(
        "for (const k of [1, 2]) switch (k) { case 1: let a = k; later(() => a); default: later(() => k) }");
    same(
        "const all = []; for (const k of [1, 2]) all.push({ __proto__: { k }, m() { return super.k } }); log(all.map(o => o.m()))");
    same(
        "const all = []; for (var i = 0; i < 2; i++) all.push(class { static #n = i; static [i] = this.#n }); log(all[0][0], all[1][1])");
    same("try { throw 1 } catch (e) { { let e = 2; var v = e } log(e, v) }");
    same("for (const a of [1]) { later(() => a); a = 2 }");
    same(
        "const o = { m: async function* () { yield arguments[0] } }; finish(o.m(1).next().then(log))");
    same(
        "let a = [1, 2]; [a, a] = a; let b = { b: 1, c: 2 }, c; ({ b, c } = b); log(a, b, c, [, ...[1, , 2]], 1 in [...[1, ,]])");
    same("let [a, b] = [1, 2]; [a, b] = [b, a]; const c = [1, 2]; [c[1], c[0]] = c; log(a, b, c)");
  }

  @Test
  void aGeneratorThatStaysStillEvaluatesItsParametersAtOnce() {
    String code =
        "const i = { *g(a = tap(1, 2)) { yield [a, super.x, arguments.length] } }.g(); log(0); log(i.next())";
    comparison.scripts(
        code,
        "{" + code + "}",
        Compilers.lowered(code, Lowering.of(Features.of(Feature.DEFAULT_PARAMETER))));
  }

  @Test
  void bigIntsAreLeftAlone() {
    String code = "log(String(2n ** 64n))";
    comparison.scripts(code, code, Compilers.lowered(code, ES5));
  }

  @Test
  void using() {
    String open =
        "const open = (n, key = Symbol.dispose) => ({ [key]() { log(n); if (n < 0) throw n } });";
    prints(
        ES5,
        open + "{ using a = open(1), b = null, c = open(2); log(0) } log(3)",
        "log(0); log(2); log(1); log(3)");
    prints(
        ES5,
        open
            + "try { using a = open(-1); throw 5 } catch (e) { log(e.name, e.error, e.suppressed) }",
        "log(-1); log('SuppressedError', -1, 5)");
    prints(
        ES5,
        open
            + "a: for (using r of [open(1), open(2)]) continue a; b: for (using r = open(3); ; ) break b",
        "log(1); log(2); log(3)");
    prints(
        ES5,
        open
            + "function* g() { using a = open(1); yield } const i = g(); i.next(); log(0); i.return()",
        "log(0); log(1)");
    prints(
        ES5,
        open
            + "finish((async () => { await using a = open(1, Symbol.asyncDispose), b = open(2); return 3 })().then(log))",
        "log(2); log(1); log(3)");
    prints(
        ES5,
        open
            + "using a = open(1); log(f()); function f() { return typeof a } class A {} using b = 1",
        "log('object'); log(1); null.a");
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

  /** Babel and TypeScript print the same. */
  @Test
  void standardDecoratorsRunInTheirOrder() {
    prints(
        ES5,
        "const all = [], d = n => (v, c) => { all.push(n); c.addInitializer(() => all.push(-n)) }; @d(1) class A { @d(2) a; @d(3) m() {} @d(4) static s; @d(5) static n() {} @d(6) accessor x } new A(); log(all.join())",
        "log('5,3,6,4,2,1,-5,-4,-1,-3,-2,-6')");
  }

  @Test
  void staticMembersGoOnTheClassThatADecoratorReturns() {
    String code =
        "@(C => class X extends C {}) class A { static #p = 1; static s = this.name; static m() { return A.#p } } log(A.m(), A.s, Object.keys(A))";
    prints(ES5, code, "log(1, 'X', ['s'])");
    comparison.scripts(
        code, "log(1, 'X', ['s'])", Compilers.lowered(code, Lowering.of(Features.newerThan(2025))));
  }

  @Test
  void legacyDecorators() {
    Lowering legacy =
        new Lowering(ES5.unsupported(), List.of(), Lowering.Decorators.BABEL_LEGACY, false);
    prints(
        legacy,
        "const d = () => {}; class A { @d static a = 1; static b = A.a } log(A.b)",
        "log(1)");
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

  private void likeBabel(String assumption, String code) {
    List<String> assumed = List.of(assumption);
    Lowering lowering =
        new Lowering(ES5.unsupported(), assumed, Lowering.Decorators.STANDARD, false);
    comparison.likeBabel(
        "'use strict';" + code, assumed, Compilers.lowered("'use strict';" + code, lowering));
  }

  @Test
  void assumptionsChangeWhatTheyDoInBabel() {
    likeBabel(
        "arrayLikeIsIterable",
        "const a = { length: 1, 0: 'a' }, [b] = a; for (const c of a) log(b, c, [...a])");
    likeBabel("ignoreFunctionLength", "log(((a, b = 1) => {}).length)");
    likeBabel("ignoreToPrimitiveHint", "log(`${{ toString: () => 1, valueOf: () => 2 }}`)");
    likeBabel(
        "iterableIsArray",
        "const a = { length: 1, 0: 'a' }, [b] = a; for (const c of a) log(b, c, [...a]); log(...a)");
    likeBabel("mutableTemplateObject", "log(Object.isFrozen((s => s)`a`), (s => s)`\\n`)");
    likeBabel("noClassCalls", "class A {} log(A())");
    likeBabel(
        "objectRestNoSymbols", "const s = Symbol(), { a, ...b } = { [s]: 1, c: 2 }; log(b[s], b)");
    likeBabel(
        "privateFieldsAsProperties",
        "class A { #p = 1; m() { return this.#p++ } } log(new Proxy(new A(), {}).m(), new A())");
    likeBabel(
        "privateFieldsAsSymbols",
        "class A { #p = 1; m() { return #p in this } } log(new Proxy(new A(), {}).m(), new A().m.call({}))");
    likeBabel("setClassMethods", "class A { m() {} } log(Object.keys(A.prototype))");
    likeBabel("setComputedProperties", "log({ set a(v) { log(v) }, ['a']: 1 })");
    likeBabel(
        "setPublicClassFields",
        "class A { set x(v) { log(v) } } log(new class extends A { x = 1 })");
    likeBabel("setSpreadProperties", "log({ set a(v) { log(v) }, ...{ a: 1 } })");
    likeBabel("skipForOfIteratorClosing", "for (const a of steps(0)) break");
    likeBabel(
        "superIsCallableConstructor", "class A extends Error { #p } log(new A() instanceof A)");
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
            + "log((0, exports.default)(), exports.count, exports.a, exports.b, exports.__esModule, exports.count = 5)";
    comparison.scripts(module, "log(undefined); log([1, 1, undefined], 1, 1, 'own', true, 5)", use);
  }
}
