package dev.sheaf.script;

import dev.sheaf.api.Value;
import java.nio.file.Path;
import java.util.List;

/** One of the Java methods that the modules under {@code host/script} rely on. */
record EngineMethods(String name, Scripts scripts, ModuleLookup lookup) implements Value.Function {
  static void addTo(Scripts scripts, ModuleLookup lookup) {
    for (String name :
        List.of(
            "script.source",
            "script.unregister",
            "script.isModule",
            "script.rewrite",
            "script.resolveImport",
            "script.resolveWith")) {
      scripts.register(name, new EngineMethods(name, scripts, lookup));
    }
  }

  @Override
  public Value call(List<Value> arguments) {
    String subject = arguments.get(0).string("");
    return switch (name) {
      case "script.source" -> Value.of(HostResources.text(subject));
      case "script.unregister" -> Value.of(scripts.unregister(subject));
      case "script.isModule" -> Value.of(ModuleFormats.isEsModule(Path.of(subject)));
      case "script.rewrite" -> ModuleCode.rewrite(Path.of(subject), arguments.get(1).isTruthy());
      case "script.resolveWith" ->
          lookup.withOptions(subject, arguments.get(1).string(""), arguments.get(2));
      default -> Value.of(lookup.forImport(subject, Path.of(arguments.get(1).string(""))));
    };
  }
}
