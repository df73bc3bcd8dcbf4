package dev.sheaf.plugins.script;

import dev.sheaf.api.Plugin;
import dev.sheaf.api.PluginProvider;
import dev.sheaf.api.Value;
import dev.sheaf.build.Build;
import dev.sheaf.build.ConfigCompiler;
import dev.sheaf.build.ScriptViews;
import java.util.List;

/** Takes in what JavaScript plugins left in a config's plugin list when they were applied. */
public final class ScriptPlugins implements PluginProvider, ScriptViews {
  /** Says which JavaScript compiler belongs to the config. */
  private static final String COMPILER = "sheaf:script";

  /** One tap on one of that compiler's hooks. */
  private static final String TAP = "sheaf:tap";

  @Override
  public List<String> names() {
    return List.of(COMPILER, TAP);
  }

  @Override
  public Plugin create(String name, Value options) {
    if (name.equals(COMPILER)) {
      int id = (int) options.get("compiler").number(0);
      return compiler -> CompilerBridge.of((ConfigCompiler) compiler).connect(id);
    }
    return compiler -> CompilerBridge.of((ConfigCompiler) compiler).tap(ScriptTap.of(options));
  }

  @Override
  public Value referenceTo(Build build) {
    return CompilerBridge.of(build.compiler()).referenceTo(build);
  }
}
