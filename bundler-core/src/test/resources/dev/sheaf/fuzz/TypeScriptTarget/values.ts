import type { T } from "t"; import r = require("r"); import { type U, V } from "u"; export const enum E { A = 1 << 2, B, C = "c" + A }
namespace N.M { export let a = E.B; export function f() {} export import z = N.M; enum F { G = a } } export default N;
@d abstract class K<T> extends V<T> implements U { @p x?: T = 1; declare y; constructor(@i private readonly z = 1) { super() } m(): void; @q m(a?) {} }
