class A extends B { static #n = 0; x = this.y; static { A.#n++ } get #p() { return super.q?.(1) }
  constructor(a = 1, ...b) { super(...b); new.target; #p in a } async *[k]({ c, ...d }, [e = 2]) { yield* f } }
@dec class C { @m() accessor z = () => this; @n static f() {} }
