package dev.sheaf.fuzz;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.diagnostic.BuildFailure;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a target may and may not see. AssertJ is too slow for a fuzzer's inner loop. */
final class Outcomes {
  private Outcomes() {}

  /** Returns a step's result, or null if it refused its input with a message that has a place. */
  static <T> @Nullable T resultOrRefusal(Supplier<T> step) {
    try {
      return step.get();
    } catch (BuildFailure refusal) {
      for (Diagnostic diagnostic : refusal.diagnostics()) {
        require(diagnostic.location() != null, "a refusal has no place: " + diagnostic.message());
      }
      return null;
    }
  }

  /** Runs a step on text that Sheaf itself wrote, which it may not refuse. */
  static <T> T readingOwn(String output, Supplier<T> step) {
    try {
      return step.get();
    } catch (BuildFailure refusal) {
      String reason = refusal.diagnostics().get(0).message();
      throw new AssertionError("our own output is refused: " + reason + "\n" + output, refusal);
    }
  }

  static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new AssertionError(otherwise);
    }
  }
}
