package dev.sheaf.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Environment;
import dev.sheaf.api.Value;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.script.EngineChoice;
import dev.sheaf.script.ScriptException;
import dev.sheaf.script.ScriptException.Kind;
import dev.sheaf.script.Scripts;
import dev.sheaf.testing.Programs;
import dev.sheaf.value.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** The protocol and the loading of users' modules, the same on both engines. */
@ParameterizedClass
@EnumSource(names = {"GRAAL", "NODE"})
class ScriptHostTest {
  private static final String PROBE = "test/probe.js";

  private final EngineChoice engine;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private Path folder;
  private Scripts scripts;

  ScriptHostTest(EngineChoice engine) {
    this.engine = engine;
  }

  @BeforeEach
  void start(@TempDir Path temporary) throws IOException {
    folder = temporary.toRealPath();
    String path = engine == EngineChoice.NODE ? Path.of(Programs.node()).getParent() + "" : "";
    PrintStream stream = new PrintStream(out, true, UTF_8);
    Map<String, String> variables = Map.of("PATH", path, "FLAVOUR", "plum");
    scripts = new Scripts(new Environment(folder, variables, stream, stream, false), engine);
  }

  @AfterEach
  void stop() {
    scripts.close();
  }

  private Value run(String body, Value... arguments) {
    List<Value> all = new ArrayList<>(List.of(Value.of(body)));
    all.addAll(List.of(arguments));
    return scripts.main().call(PROBE, "run", all.toArray(Value[]::new));
  }

  private ScriptException failureOf(String body) {
    return catchThrowableOfType(ScriptException.class, () -> run(body));
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  private String load(String name, String expression) {
    String body = "const m = (await host.load(args[0])).exports; return " + expression;
    return Json.stringify(run(body, Value.of(folder.resolve(name).toString())));
  }

  @Test
  @Timeout(120)
  void whatNeitherSideHoldsIsReleasedAndTheRestStays() {
    List<WeakReference<Value>> javaFunction = new ArrayList<>();
    Value kept = run("return () => 'still here';");
    run("globalThis.keptOfJava = args[0];", (Value.Function) arguments -> Value.of("so am I"));
    run("", weaklyNoted(javaFunction));
    // GraalJS's inline caches keep a few of the objects that they meet, so most is all we can ask.
    run("globalThis.sent = [];");
    for (int i = 0; i < 10; i++) {
      run("const map = new Map(); sent.push(new WeakRef(map)); return map;");
    }
    String mostAreAlive = "return sent.filter((map) => map.deref()).length > 3;";
    String collect =
        engine == EngineChoice.NODE
            ? "require('v8').setFlagsFromString('--expose-gc'); require('vm').runInNewContext('gc')();"
            : "";
    while (!javaFunction.get(0).refersTo(null) || run(mostAreAlive).isTruthy()) {
      System.gc();
      run(collect);
      scripts.releaseUnused();
    }
    assertThat(((Value.Function) kept).call()).isEqualTo(Value.of("still here"));
    assertThat(run("return keptOfJava();")).isEqualTo(Value.of("so am I"));
  }

  private static Value weaklyNoted(List<WeakReference<Value>> references) {
    Value.Function function = arguments -> Value.of(references.size());
    references.add(new WeakReference<>(function));
    return function;
  }

  @Test
  void dataCrossesUnchanged() {
    Value data =
        Value.dict()
            .put("text", "é\n\"\\\u0001\ud800😀")
            .put("numbers", Value.array(Value.of(-0.0), Value.of(1e21), Value.of(Double.NaN)))
            .put("absent", Value.array(Value.NULL, Value.UNDEFINED, Value.emptyDict()))
            .put("__proto__", new Value.Regex("a\\/b", "gi"))
            .build();
    assertThat(run("return args[0]", data)).isEqualTo(data);

    Value bytes = new Value.Bytes(new byte[] {1, -1, 3});
    Value pieces = run("return [args[0].subarray(1), args[1].toString('hex')]", bytes, bytes);
    assertThat(((Value.Bytes) pieces.items().get(0)).value()).containsExactly(-1, 3);
    assertThat(pieces.items().get(1)).isEqualTo(Value.of("01ff03"));
    assertThat(run("return args[0].length", Value.of("x".repeat(3_000_000))))
        .isEqualTo(Value.of(3_000_000));
  }

  @Test
  void instancesAndKeptObjectsComeBackAsThemselves() {
    Value given =
        run(
            "globalThis.o = { n: 1, tool: new (class Tool {})() }; o.self = o; return host.keep(o)");
    assertThat(given.get("n")).isEqualTo(Value.of(1));
    assertThat(((Value.Handle) given.get("tool")).className()).isEqualTo("Tool");
    assertThat(run("return args[0] === o", given)).isEqualTo(Value.TRUE);
    Value changed = given.asDict().with("n", Value.of(2));
    assertThat(run("return args[0].tool === o.tool && args[0].n", changed)).isEqualTo(Value.of(2));
    Value body = Value.of("return args[0].tool === o.tool");
    assertThat(Workers.await(scripts.callWorker(PROBE, "run", body, changed)))
        .isEqualTo(Value.TRUE);
  }

  @Test
  void callsNestOnTheThreadThatWaits() {
    Value.Function countDown = (Value.Function) run("return (n) => n && 1 + host.call('down', n)");
    Thread caller = Thread.currentThread();
    scripts.register(
        "down",
        arguments -> {
          assertThat(Thread.currentThread()).isSameAs(caller);
          return countDown.call(Value.of(arguments.get(0).number(0) - 1));
        });
    assertThat(countDown.call(Value.of(20))).isEqualTo(Value.of(20));
  }

  @Test
  void aWaitingScriptServesOtherThreadsButStartsNoOtherJob() {
    Value.Function read = (Value.Function) run("globalThis.n = 0; return () => n");
    Value.Function increment = (Value.Function) run("return () => ++n");
    List<CompletableFuture<Value>> jobs = new ArrayList<>();
    Value.Function meanwhile =
        arguments -> {
          jobs.add(increment.callAsync(List.of()));
          return CompletableFuture.supplyAsync(read::call).join();
        };
    assertThat(scripts.main().call(PROBE, "apply", meanwhile)).isEqualTo(Value.of(0));
    assertThat(jobs.get(0).join()).isEqualTo(Value.of(1));
  }

  @Test
  void noCallSeesAModuleThatIsHalfLoaded() throws IOException {
    write("slow.js", "host.call('script.gate'); exports.loaded = true");
    Value.Function look =
        (Value.Function) run("globalThis.host = host; return () => require('./slow.js').loaded");
    CompletableFuture<Value> seen = new CompletableFuture<>();
    scripts.register(
        "script.gate",
        arguments -> {
          new Thread(() -> seen.complete(look.call())).start();
          return seen.copy().completeOnTimeout(Value.NULL, 200, TimeUnit.MILLISECONDS).join();
        });
    assertThat(look.call()).isEqualTo(Value.TRUE);
    assertThat(seen.join()).isEqualTo(Value.TRUE);
  }

  @Test
  void javaMayAnswerLater() {
    scripts.register(
        "later",
        Scripts.asyncFunction(
            arguments ->
                CompletableFuture.supplyAsync(
                    () -> arguments.get(0),
                    CompletableFuture.delayedExecutor(20, TimeUnit.MILLISECONDS))));
    assertThat(run("return (await host.callAsync('later', 2)) + host.call('later', 3)"))
        .isEqualTo(Value.of(5));
  }

  @Test
  void anErrorThatCrossesTwiceArrivesAsItself() {
    BuildFailure original = new BuildFailure("no such thing");
    Value.Function failing =
        arguments -> {
          throw original;
        };
    assertThatThrownBy(() -> run("args[0]()", failing)).isSameAs(original);
    Value.Function relay = arguments -> ((Value.Function) arguments.get(0)).call();
    String body =
        "const e = new Error(); try { args[0](() => { throw e }) } catch (c) { return c === e }";
    assertThat(run(body, relay)).isEqualTo(Value.TRUE);
  }

  @Test
  void anErrorShowsItsPlaceInTheUsersFile() throws IOException {
    write("bad.js", "\nfunction brew() {\n  throw new TypeError('too hot');\n}\nbrew();");
    Diagnostic error = failureOf("require('./bad.js')").diagnostics().get(0);
    assertThat(error.message()).isEqualTo("TypeError: too hot");
    assertThat(error.location()).extracting(Diagnostic.Location::line).isEqualTo(3);
    assertThat(error.details()).contains("at brew (" + folder.resolve("bad.js") + ":3:");
    assertThat(error.details()).doesNotContain("sheaf:");
  }

  @Test
  void strayErrorsAndCallsThatNeverFinishFail() {
    String forever = "await new Promise(() => {})";
    assertThat(failureOf("setTimeout(() => { throw new Error('late') }, 5);" + forever))
        .hasMessage("late");
    assertThat(failureOf("Promise.reject(new Error('x'));" + forever).kind())
        .isEqualTo(Kind.UNCAUGHT);
    assertThat(failureOf(forever).kind()).isEqualTo(Kind.NEVER_FINISHED);
    assertThat(run("return 1")).isEqualTo(Value.of(1));
  }

  @Test
  void exitEndsTheHostWithItsCode() {
    assertThat(failureOf("try { process.exit(7) } catch {} console.log('on')").exitCode())
        .hasValue(7);
    assertThat(scripts.finish()).isEqualTo(7);
    scripts.close();
    assertThat(out.toString(UTF_8)).isEmpty();
  }

  @Test
  void anExitBetweenCallsKeepsTheBuildFromWriting() throws InterruptedException {
    run("setTimeout(() => process.exit(0), 50)");
    while (!scripts.main().hasEnded()) {
      Thread.sleep(10);
    }
    assertThatThrownBy(scripts::throwUncaught).hasMessageContaining("process.exit(0)");
  }

  @Test
  void scriptsSeeTheBuildsEnvironmentAndTheirTimersRunOut() {
    run(
        """
        setInterval(() => {}, 10).unref();
        setTimeout(() => { console.log(process.env.FLAVOUR, process.cwd()); process.exitCode = 3 }, 50);
        """);
    assertThat(scripts.finish()).isEqualTo(3);
    scripts.close();
    assertThat(out.toString(UTF_8)).isEqualTo("plum " + folder + "\n");
  }

  @Test
  void requireFollowsNodesRules() throws IOException {
    write(
        "node_modules/p/package.json",
        "{\"exports\":{\"import\":\"./m.mjs\",\"require\":\"./c.js\"}}");
    write("node_modules/p/c.js", "module.exports = 'required'");
    write("node_modules/p/m.mjs", "export default 'imported'");
    write("a#b/index.json", "[1]");
    write(
        "main.js",
        """
        #!/usr/bin/env node
        exports.all = async () => [require("p"), (await import("p")).default, require("./a#b")];
        try { require("absent") } catch (error) { exports.code = error.code }
        """);
    assertThat(load("main.js", "[await m.all(), m.code]"))
        .isEqualTo("[[\"required\",\"imported\",[1]],\"MODULE_NOT_FOUND\"]");
  }

  /** On Node this checks the expected values, and on GraalJS our resolver. */
  @Test
  void importFollowsNodesRules() throws IOException {
    write(
        "package.json",
        """
        { "name": "me", "type": "module", "exports": { "./own": "./a b.js" },
          "imports": { "#in/*": "./lib/*.js", "#dep": "p/spaced" } }""");
    write(
        "node_modules/p/package.json",
        """
        { "exports": {
            "./spaced": "./a%20b.js", "./*": "./lib/*.js", "./long/*": "./a%20b.js", "./no/*": null,
            "./late": { "import": [{ "browser": "./x.js" }], "default": "./lib/one.js" } } }""");
    write("node_modules/p/a b.js", "module.exports = 'spaced'");
    write("node_modules/p/lib/one.js", "module.exports = 'one'");
    write("node_modules/p/lib/no/x.js", "");
    write("node_modules/bare/index.js", "module.exports = typeof require");
    write("a b.js", "export default 'space'");
    write("a%20b.js", "export default 'percent'");
    write("lib/x.js", "export default 'x'");
    write(
        "main.mjs",
        """
        const requests = ["./a%20b.js", "./a%2520b.js", new URL("a%2520b.js", import.meta.url).href,
          "me/own", "#in/x", "#dep", "p/one", "p/long/any", "p/late", "bare/index.js",
          "p/no/x", "p/../../lib/x", "p/%2e%2e/%2e%2e/%2e%2e/lib/x", "./lib%2Fx.js", "./lib/x", "me"];
        export const found = [];
        for (const one of requests) found.push(await import(one).then((m) => m.default, () => "-"));
        """);
    assertThat(load("main.mjs", "m.found.join(' ')"))
        .contains("space percent percent space x spaced one spaced one function - - - - - -");
  }

  @Test
  void esModulesHaveLiveBindingsCyclesAndTopLevelAwait() throws IOException {
    write(
        "counter.mjs",
        "import { hoisted } from './main.mjs'; export let n = hoisted(); export const up = () => n++");
    write("old.cjs", "exports.named = 'old'");
    write(
        "main.mjs",
        """
        import { n, up } from "./counter.mjs"
        import old, { named } from "./old.cjs";
        import * as path from "node:path";
        export * from "./counter.mjs";
        export function hoisted() { return 1 }
        export const { a = 2, ...rest } = await Promise.resolve({ b: 3 });
        up()
        export /* default */ default [n, named, old.named, path.basename(import.meta.url)]
        """);
    assertThat(load("main.mjs", "[m.default, m.n, m.a, m.rest]"))
        .isEqualTo("[[2,\"old\",\"old\",\"main.mjs\"],2,2,{\"b\":3}]");
  }

  @Test
  void typeScriptLoads() throws IOException {
    write(
        "size.ts", "export enum Size { Small = 1, Large }; export default class { n: number = 4 }");
    write(
        "main.ts",
        """
        import type { Missing } from "not-installed";
        import path from "path";
        import Box, { Size } from "./size";
        export default [Size.Large, new Box().n, path.basename(__filename)] as Missing;
        """);
    assertThat(load("main.ts", "m.default")).isEqualTo("[2,4,\"main.ts\"]");
  }

  @Test
  void webpackIsOursFromAnyFileEvenWhenInstalled() throws IOException {
    write("node_modules/webpack/index.js", "throw new Error('the real one')");
    write("node_modules/p/index.js", "module.exports = require('webpack/lib/DefinePlugin')");
    write(
        "main.mjs",
        """
        import webpack, { DefinePlugin } from "webpack";
        import fromPackage from "p";
        export default [typeof DefinePlugin, webpack.DefinePlugin === fromPackage];
        """);
    assertThat(load("main.mjs", "m.default")).isEqualTo("[\"function\",true]");
    assertThat(run("return require.resolve('css-loader')").string("")).contains("/css-loader/");
  }
}
