#!/bin/x
import d, * as n from "m" with { type: "json" }; import { a as b, "s t" as c } from 'n'; export * as e from "o";
export default async function () { for await (const x of import("p")) await x } export let [p, { q = 1 }] = import.meta.r;
export { b as default2, c }; { using u = n; }
