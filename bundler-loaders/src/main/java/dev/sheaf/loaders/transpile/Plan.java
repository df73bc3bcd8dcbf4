package dev.sheaf.loaders.transpile;

import dev.sheaf.api.Content;
import dev.sheaf.api.Value;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.transform.Lowering;
import dev.sheaf.js.transform.TransformOptions;
import dev.sheaf.loader.LoaderCall;
import dev.sheaf.source.Source;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** What a loader's settings mean for one file. */
interface Plan {
  /** The transform that has the same effect as the real compiler, as far as the settings tell. */
  TransformOptions options();

  /** What in the settings or the text only the real compiler can do, or null. */
  @Nullable String obstacle(Content text);

  /** What in the parsed file only the real compiler can do, or null. */
  default @Nullable String obstacle(Program program) {
    return null;
  }

  /**
   * Names the settings that {@link #obstacle(Program)} and the rewrites go by, for a cache key.
   * Null keeps the file out of the cache.
   */
  default @Nullable String extras() {
    return "";
  }

  /** The language that the real compiler reads and we do not, if a file may be in one. */
  default @Nullable String otherSyntax() {
    return null;
  }

  /** Whether a file that is no ES module is made strict. */
  boolean addsUseStrict();

  /** What to lower in one file, which may be more than {@link #options} says. */
  default Lowering loweringFor(Program program) {
    return options().lowering();
  }

  /** Does what the real compiler's plugins would do to the code as it was written. */
  default Program beforeLowering(Program program, Source source, Lowering lowering) {
    return program;
  }

  /** Does what they would also do to the code that lowering has written. */
  default Program afterLowering(Program program, Source source) {
    return program;
  }

  /**
   * Runs the real compiler, which answers with {@code code} and {@code map}, or with {@code
   * errors}.
   */
  CompletableFuture<Value> runRealCompiler(Content text, LoaderCall call, String reason);
}
