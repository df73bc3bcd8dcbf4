package dev.sheaf.js.transform;

import dev.sheaf.js.parser.Goal;
import org.jspecify.annotations.Nullable;

/**
 * How one file becomes plain JavaScript. {@code toString} names every setting, so it can be part of
 * a cache key.
 *
 * @param typeScript null if the file is not TypeScript
 * @param jsx null if the file may not hold JSX
 * @param fold drop the branches that a constant test never takes
 * @param reactRefresh register components for React Fast Refresh
 */
public record TransformOptions(
    Goal goal,
    @Nullable TypeScriptOptions typeScript,
    @Nullable JsxOptions jsx,
    Lowering lowering,
    Defines defines,
    boolean fold,
    boolean reactRefresh) {

  /** Plain JavaScript, module or not, with dead branches dropped. */
  public static final TransformOptions DEFAULT =
      new TransformOptions(Goal.AUTO, null, null, Lowering.NONE, Defines.NONE, true, false);

  /** The dialect that a file's extension implies, with the automatic JSX runtime. */
  public static TransformOptions forFile(String name) {
    if (name.endsWith(".tsx")) {
      return DEFAULT.withTypeScript(TypeScriptOptions.DEFAULT).withJsx(JsxOptions.AUTOMATIC);
    }
    if (name.endsWith(".ts") || name.endsWith(".mts") || name.endsWith(".cts")) {
      return DEFAULT.withTypeScript(TypeScriptOptions.DEFAULT);
    }
    return name.endsWith(".jsx") ? DEFAULT.withJsx(JsxOptions.AUTOMATIC) : DEFAULT;
  }

  public TransformOptions withGoal(Goal value) {
    return new TransformOptions(value, typeScript, jsx, lowering, defines, fold, reactRefresh);
  }

  public TransformOptions withTypeScript(@Nullable TypeScriptOptions value) {
    return new TransformOptions(goal, value, jsx, lowering, defines, fold, reactRefresh);
  }

  public TransformOptions withJsx(@Nullable JsxOptions value) {
    return new TransformOptions(goal, typeScript, value, lowering, defines, fold, reactRefresh);
  }

  public TransformOptions withLowering(Lowering value) {
    return new TransformOptions(goal, typeScript, jsx, value, defines, fold, reactRefresh);
  }

  public TransformOptions withDefines(Defines value) {
    return new TransformOptions(goal, typeScript, jsx, lowering, value, fold, reactRefresh);
  }

  public TransformOptions withFold(boolean value) {
    return new TransformOptions(goal, typeScript, jsx, lowering, defines, value, reactRefresh);
  }

  public TransformOptions withReactRefresh(boolean value) {
    return new TransformOptions(goal, typeScript, jsx, lowering, defines, fold, value);
  }
}
