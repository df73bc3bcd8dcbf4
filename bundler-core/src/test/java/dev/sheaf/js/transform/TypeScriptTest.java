package dev.sheaf.js.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.printer.PrintOptions;
import dev.sheaf.js.printer.Printer;
import dev.sheaf.source.Source;
import org.junit.jupiter.api.Test;

class TypeScriptTest {
  private static void becomes(String code, String expected, TypeScriptOptions options) {
    Program program =
        Transform.run(Source.of("/a.ts", code), TransformOptions.DEFAULT.withTypeScript(options));
    assertThat(Printer.print(program, PrintOptions.MINIFIED)).isEqualTo(expected);
  }

  private static void becomes(String code, String expected) {
    becomes(code, expected, TypeScriptOptions.DEFAULT);
  }

  private static void skips(String type) {
    becomes("let a: " + type + " = b", "let a=b;");
  }

  @Test
  void skipsTypes() {
    skips("A.B<C<D>>[] | -1 & keyof typeof e");
    skips("(a: A, {b}?: B, ...c: C[]) => a is D");
    skips("abstract new <const T extends U = V>(this: T) => asserts this");
    skips(
        "{ readonly [K in keyof T as `a${K}`]-?: T[K]; get a(): 1, new (): 2\n[Symbol.iterator]?<T>(): 3 }");
    skips("T extends [infer A extends B, c?: D, ...E[]] ? (A)[] : import('f', {with: {a: 'b'}}).G");
    becomes("let a: B<C<D>>= e", "let a=e;");
  }

  @Test
  void dropsDeclarationsWithoutCode() {
    becomes(
        "type A<T> = B; interface C extends D<E> {} declare const f: 1; declare class G { h(): void } namespace I { type J = 1 } declare module 'k' { export default l } declare global { var m }",
        "");
    becomes("function f(a: 1): void; function f(this: A, a?: any) {}", "function f(a){}");
    becomes(
        "abstract class A<T> extends B<T> implements C { abstract a: 1; declare b; [c: string]: 1; d(): void; private static override async d<T>() {} e!: 1 }",
        "class A extends B{static async d(){}e}");
    becomes(
        "type\nA\ndeclare\nmodule.exports = namespace", "type;A;declare;module.exports=namespace;");
  }

  @Test
  void tellsTypesFromOperators() {
    becomes("f<A>(b); new C<D>; g<E>`h`; i?.<F>(); j = k<G>", "f(b);new C;g`h`;i?.();j=k;");
    becomes("a < b > c; f(a < (b + 1), c > (d)); a < b >> c", "a<b>c;f(a<b+1,c>d);a<b>>c;");
    becomes("x = <A>b + (<const>[c]) + (d as any as E)! satisfies F", "x=b+[c]+d;");
    becomes(
        "a?.b!.c; (a?.b)!.c; (a as any) = 1; x = a as number < b", "a?.b.c;(a?.b).c;a=1;x=a<b;");
  }

  @Test
  void tellsArrowsFromConditionals() {
    becomes("x = async <T>(a?: T, {b}: C = {}): Promise<T> => a", "x=async(a,{b}={})=>a;");
    becomes("x = a ? (b) : c => d", "x=a?b:c=>d;");
    becomes("x = a ? (b): c => d : e", "x=a?b=>d:e;");
    becomes("switch (a) { case (b): c => d }", "switch(a){case b:c=>d}");
  }

  @Test
  void dropsImportsThatNoValueUses() {
    becomes(
        "import A, {b, C} from 'a'; import {type D} from 'd'; import 'e'; b(<C>1)",
        "import{b}from\"a\";import\"e\";b(1);");
    becomes("import {a} from 'a'; if (false) a()", "import{a}from\"a\";");
    becomes(
        "import type A from 'a'; interface B {} const c = 1; export {A, B, c}; export default B",
        "const c=1;export{c};");
    becomes(
        "import a = require('a'); import b = a.b; import c = a.c; import d = require('d'); export = b",
        "var a=require(\"a\");var b=a.b;module.exports=b;");
    becomes(
        "import {A, type B} from 'a'; import type C from 'c'",
        "import{A}from\"a\";",
        new TypeScriptOptions(
            TypeScriptOptions.Fields.DEFINE, TypeScriptOptions.UnusedImports.KEEP, false));
  }

  @Test
  void fillsEnumsAndNamespaces() {
    becomes(
        "export enum E { A = 1 << 2, B, C = `c${B}` }",
        "export var E=function(_E){_E[_E.A=4]=\"A\";_E[_E.B=5]=\"B\";_E.C=\"c5\";return _E}({});");
    becomes("f(E.A); declare const enum E { A = -1 }", "f(-1);");
    becomes(
        "namespace N { export let a = 1; export function f() { a++ } }",
        "var N={};(function(_N){_N.a=1;function f(){_N.a++}_N.f=f})(N);");
  }

  @Test
  void assignsFieldsWhenTheyAreNotDefined() {
    TypeScriptOptions assign =
        new TypeScriptOptions(
            TypeScriptOptions.Fields.ASSIGN, TypeScriptOptions.UnusedImports.DROP, false);
    becomes(
        "class A { b = 1; constructor(public a) {} }", "class A{a;b=1;constructor(a){this.a=a}}");
    becomes(
        "class A extends B { a; b = 1; static c = 2 }",
        "class A extends B{constructor(){super(...arguments);this.b=1}static{this.c=2}}",
        assign);
  }

  private static void refuses(String code, String message, TypeScriptOptions options) {
    assertThatThrownBy(() -> becomes(code, "", options))
        .isInstanceOf(BuildFailure.class)
        .hasMessageContaining(message);
  }

  @Test
  void refusesWhatWouldBecomeInvalidJavaScript() {
    TypeScriptOptions usual = TypeScriptOptions.DEFAULT;
    refuses("export async function f() { enum E { A = await b } }", "'await' can only", usual);
    refuses(
        "export {}; function* f() { enum E { A = (yield b) } }", "'yield' is a reserved", usual);
    refuses("export;", "Only a declaration", usual);
    becomes("import { a } from 'b'; import { a } from 'c'; a", "import{a}from\"b\";a;");
    refuses("if (a) abstract class B {}", "needs a block", usual);
    refuses("export default 1; export default 2", "'default' is exported twice", usual);
    refuses("let a, b; export { a as c }; export { b as c }", "'c' is exported twice", usual);
    becomes("export default interface A {} export default 1", "export default 1;");
    becomes("type A = 1; let b; export { A, b as A }", "let b;export{b as A};");
    refuses("export var [a, a] = b", "exported twice", usual);
    refuses(
        "import { a } from 'a'; let a",
        "already been declared",
        new TypeScriptOptions(usual.fields(), TypeScriptOptions.UnusedImports.KEEP, false));
    becomes("export function f(): void; export function f() {}", "export function f(){}");
  }
}
