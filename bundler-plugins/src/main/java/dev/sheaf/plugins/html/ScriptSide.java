package dev.sheaf.plugins.html;

import dev.sheaf.api.Compilation;
import dev.sheaf.api.Value;
import dev.sheaf.build.Internals;
import dev.sheaf.plugins.html.HtmlHooks.Step;
import dev.sheaf.script.ScriptException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The calls that one page makes to {@code host/builtins/html.js}. */
final class ScriptSide {
  private static final String MODULE = "builtins/html.js";

  private final PageOptions options;
  private final Internals internals;
  private @Nullable List<String> tappedHooks;

  ScriptSide(PageOptions options, Compilation compilation) {
    this.options = options;
    internals = Internals.of(compilation);
  }

  Value callHook(Step step, Value.Dict data) {
    if (tappedHooks == null) {
      tappedHooks =
          internals.scripts().hasMain() ? call("tappedHooks", "Hooks").strings() : List.of();
    }
    if (!tappedHooks.contains(step.hookName)) {
      return data;
    }
    String subject = "A plugin that taps " + step.hookName + " of " + HtmlPlugin.NAME;
    return call("callHook", subject, Value.of(step.hookName), data);
  }

  /**
   * Runs a template.
   *
   * @param template a function, or a script that exports one or exports the page itself
   */
  String render(String subject, Value template, Value files, Value tags) {
    return call("render", subject, template, files, tags).string("");
  }

  private Value call(String method, String subject, Value... arguments) {
    // A JavaScript view of the build is costly, so it is made only if the script asks for it.
    Value.Function reference = none -> internals.scriptReference();
    Value page =
        Value.dict()
            .put("options", options.all())
            .put("instance", options.instance())
            .put("version", options.version())
            .put("folder", internals.config().context().toString())
            .put("reference", reference)
            .build();
    try {
      return internals
          .scripts()
          .main()
          .callFor(
              "a function or plugin that works on an HTML page",
              MODULE,
              method,
              page,
              Value.array(arguments));
    } catch (ScriptException failure) {
      throw failure.blaming(subject);
    }
  }
}
