package dev.sheaf.script;

import dev.sheaf.api.Value;
import java.nio.file.Path;
import java.util.List;

/** The Java methods that the modules under {@code host/script} rely on. */
enum EngineMethods implements Value.Function {
  SOURCE("script.source"),
  IS_MODULE("script.isModule");

  private final String methodName;

  EngineMethods(String methodName) {
    this.methodName = methodName;
  }

  static void addTo(Scripts scripts) {
    for (EngineMethods method : values()) {
      scripts.register(method.methodName, method);
    }
  }

  @Override
  public Value call(List<Value> arguments) {
    String subject = arguments.get(0).string("");
    return switch (this) {
      case SOURCE -> Value.of(HostResources.text(subject));
      case IS_MODULE -> Value.of(ModuleFormats.isEsModule(Path.of(subject)));
    };
  }
}
