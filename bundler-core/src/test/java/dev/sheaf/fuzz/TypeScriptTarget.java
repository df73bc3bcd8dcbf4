package dev.sheaf.fuzz;

import dev.sheaf.js.transform.JsxOptions;
import dev.sheaf.js.transform.Lowering;
import dev.sheaf.js.transform.TransformOptions;
import dev.sheaf.js.transform.TypeScriptOptions;
import dev.sheaf.js.transform.TypeScriptOptions.Fields;
import dev.sheaf.js.transform.TypeScriptOptions.UnusedImports;
import java.util.List;

/** As {@link ScriptTarget}, for TypeScript and JSX. */
public final class TypeScriptTarget {
  private static final TypeScriptOptions OLD_STYLE =
      new TypeScriptOptions(Fields.ASSIGN, UnusedImports.KEEP, true);

  /** Their number has no factor in common with that of the lowerings, so that all pairs occur. */
  private static final List<TransformOptions> DIALECTS =
      List.of(
          TransformOptions.forFile("a.ts"),
          TransformOptions.forFile("a.tsx").withReactRefresh(true),
          TransformOptions.DEFAULT.withTypeScript(OLD_STYLE),
          TransformOptions.DEFAULT.withJsx(JsxOptions.CLASSIC));

  private TypeScriptTarget() {}

  public static void fuzzerTestOneInput(byte[] input) {
    Lowering lowering = ScriptTarget.LOWERINGS.get(input.length % ScriptTarget.LOWERINGS.size());
    TransformOptions dialect = DIALECTS.get(input.length % DIALECTS.size());
    ScriptTarget.compile(input, dialect.withLowering(lowering));
  }
}
