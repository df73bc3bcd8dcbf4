type A<in T extends U = V> = T extends [infer X, b?: Y] ? { readonly [K in keyof T as `a${K}`]-?: T[K] } : new () => asserts this;
interface I extends J<K> { (a): b is C } declare module "m" { export = x } let v = <T,>(a?: T): T[] => f<T>(a! as any satisfies B), w = c ? (d) : e => g;
