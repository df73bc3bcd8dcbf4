package dev.sheaf.codegen;

/**
 * Something that generated code asks of the runtime. A bundle holds only what was asked for.
 *
 * <p>A factory is called as {@code factory(module, exports, __webpack_require__)}. Below, {@code R}
 * stands for that third argument. It is the only way to the runtime: none of the runtime's
 * variables is in a factory's scope. Needs that imply others are closed over by the runtime.
 */
public enum RuntimeNeed {
  /** {@code R(id)} runs a module once and returns its exports. */
  REQUIRE(""),
  /** The factory reads its first parameter. */
  MODULE(""),
  /** The factory reads its second parameter. */
  EXPORTS(""),
  /** {@code module.id} is set. */
  MODULE_ID(""),
  /** {@code module.loaded} is kept. */
  MODULE_LOADED(""),
  /** The factory is called with the exports as {@code this}. */
  THIS_AS_EXPORTS(""),
  /** {@code module.hot} is set. */
  HOT(""),
  /** {@code R.c}: the module objects by id, which is {@code require.cache}. */
  MODULE_CACHE("c"),
  /** {@code R.m}: the factories by id, which is {@code __webpack_modules__}. */
  MODULE_FACTORIES("m"),
  /** {@code R.s}: the id of the entry module, so {@code R.c[R.s]} is {@code require.main}. */
  ENTRY_MODULE_ID("s"),
  /** {@code R.o(object, key)}: whether the key is an own property. */
  HAS_OWN("o"),
  /** {@code R.d(exports, {name: getter})} defines enumerable getters that are not there yet. */
  DEFINE_GETTERS("d"),
  /** {@code R.r(exports)} sets {@code __esModule} and the string tag {@code Module}. */
  MARK_NAMESPACE("r"),
  /**
   * {@code R.n(exports)} returns a function that gives the default export: {@code exports.default}
   * if {@code __esModule} is set, else {@code exports}. Its getter {@code .a} gives the same.
   */
  DEFAULT_GETTER("n"),
  /**
   * {@code R.t(value, mode)} makes a namespace whose {@code default} is the value. Bits of mode: 1,
   * the value is an id to require first; 2, also expose the value's properties; 4, return a value
   * with {@code __esModule} as it is; 8, return any value as it is; 16, return a thenable as it is.
   * It does not use {@code this}.
   */
  FAKE_NAMESPACE("t"),
  /**
   * {@code R.a(module, async (wait, done) => {...}, hasAwait)} makes {@code module.exports} a
   * promise of the exports. The body goes on using the factory's {@code exports} parameter:
   *
   * <pre>{@code
   * try {
   *   var a = R(1), b = R(2), pending = wait([a, b]);
   *   [a, b] = pending.then ? (await pending)() : pending;
   *   ...
   *   done();
   * } catch (e) { done(e); }
   * }</pre>
   *
   * {@code hasAwait} must be truthy if the body awaits anything else.
   */
  ASYNC_MODULE("a"),
  /** {@code module = R.hmd(module)} makes assigning to {@code module.exports} throw. */
  ES_MODULE_DECORATOR("hmd"),
  /** {@code module = R.nmd(module)} adds Node's {@code paths} and {@code children}. */
  NODE_MODULE_DECORATOR("nmd"),
  /** {@code R.amdD}: what {@code define} is when used as a value. Calling it throws. */
  AMD_DEFINE("amdD"),
  /** {@code R.amdO}: {@code define.amd} and {@code require.amd}. */
  AMD_OPTIONS("amdO"),
  /** {@code R.oe}: {@code require.onError}, undefined unless the program sets it. */
  UNCAUGHT_ERROR("oe"),
  /** {@code R.g}: the global object. */
  GLOBAL("g"),
  /** {@code R.p}: {@code __webpack_public_path__}. */
  PUBLIC_PATH("p"),
  /** {@code R.b}: {@code __webpack_base_uri__}, the base for {@code new URL(asset, R.b)}. */
  BASE_URI("b"),
  /** {@code new R.U(url)}: a stand-in for URL that stays relative. */
  RELATIVE_URL("U"),
  /** {@code R.nc}: {@code __webpack_nonce__}. */
  NONCE("nc"),
  /** {@code R.h()}: {@code __webpack_hash__}. */
  FULL_HASH("h"),
  /** {@code R.j}: {@code __webpack_runtime_id__}. */
  RUNTIME_ID("j"),
  /** {@code R.cn}: {@code __webpack_chunkname__}. */
  CHUNK_NAME("cn"),
  /** {@code R.y}: {@code __system_context__}. */
  SYSTEM_CONTEXT("y"),
  /** {@code R.e(chunkId, fetchPriority?)} loads a chunk and returns a promise. */
  ENSURE_CHUNK("e"),
  /** Some call of {@code R.e} passes a fetch priority. */
  FETCH_PRIORITY(""),
  /**
   * {@code R.u(chunkId)}: a chunk's script name. A worker starts from {@code new URL(R.p + R.u(id),
   * R.b)}.
   */
  CHUNK_FILE_NAME("u"),
  /** {@code R.l(url, done, key?, chunkId?)} adds a script tag; {@code done} gets its event. */
  LOAD_SCRIPT("l"),
  /** {@code R.tu(url)} passes a script's URL through the Trusted Types policy, if there is one. */
  TRUSTED_SCRIPT_URL("tu"),
  /** {@code R.ts(code)} does the same for code that goes to {@code eval}. */
  TRUSTED_SCRIPT("ts"),
  /**
   * {@code R.v(exports, fileName, imports?)} loads the WebAssembly file of that name in the output
   * folder, copies the instance's exports onto {@code exports} and returns a promise of them.
   */
  INSTANTIATE_WASM("v");

  private final String member;

  RuntimeNeed(String member) {
    this.member = member;
  }

  /** The property of {@code __webpack_require__}, or the empty string if this need has none. */
  public String member() {
    return member;
  }
}
