package dev.sheaf.plugins.html;

import dev.sheaf.api.Compilation;
import dev.sheaf.api.Value;
import dev.sheaf.api.WaterfallHook;
import dev.sheaf.build.Internals;
import dev.sheaf.hook.Waterfall;
import java.util.EnumMap;
import java.util.Map;

/** The hooks of {@code html-webpack-plugin} for plugins in Java. They run before any script's. */
final class HtmlHooks {
  /** The steps of making a page, in order. */
  enum Step {
    BEFORE_ASSET_TAG_GENERATION("beforeAssetTagGeneration"),
    ALTER_ASSET_TAGS("alterAssetTags"),
    ALTER_ASSET_TAG_GROUPS("alterAssetTagGroups"),
    AFTER_TEMPLATE_EXECUTION("afterTemplateExecution"),
    BEFORE_EMIT("beforeEmit"),
    AFTER_EMIT("afterEmit");

    final String hookName;

    Step(String hookName) {
      this.hookName = hookName;
    }
  }

  private final Map<Step, Waterfall<Value.Dict>> hooks = new EnumMap<>(Step.class);

  private HtmlHooks() {}

  static HtmlHooks of(Compilation compilation) {
    return Internals.of(compilation).shared(HtmlHooks.class, HtmlHooks::new);
  }

  WaterfallHook<Value.Dict> at(Step step) {
    return hooks.computeIfAbsent(step, tapped -> new Waterfall<>(tapped.hookName));
  }

  Value.Dict call(Step step, Value.Dict data) {
    Waterfall<Value.Dict> hook = hooks.get(step);
    return hook == null ? data : hook.call(data);
  }
}
