function* g(o) { for (const [k, v] of o) try { o[yield k] += yield v } finally { yield } while (yield) switch (yield) { case yield: break } }
const h = async (a, { b }) => { let c = 1; const d = c + await a; c = /* @__PURE__ */ new P(d); return !b && c || null }; h(g);
