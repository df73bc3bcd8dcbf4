function f(a, b) { l: for (let i = 0, j; i < a; i++) { if (i in b) continue l; else g(() => i); do break; while (0) }
  switch (a) { case 1: var v = b; default: return v } try { throw a } catch { } finally { for (var k in b); }
  with (a) { eval(b) } if (a) function h() {} return arguments[0] ? void 0 : typeof h } f(1);
