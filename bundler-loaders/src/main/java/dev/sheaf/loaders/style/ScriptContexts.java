package dev.sheaf.loaders.style;

import dev.sheaf.api.Value;
import dev.sheaf.loader.LoaderCall;
import java.util.List;

/** What a built-in loader shows to functions among its options, such as {@code additionalData}. */
final class ScriptContexts {
  private ScriptContexts() {}

  /** The parts of a loader context that describe the file, and {@code addDependency}. */
  static Value.Dict of(LoaderCall call) {
    Value.Function addDependency =
        arguments -> {
          call.addDependency(arguments.get(0).string(""));
          return Value.UNDEFINED;
        };
    return Value.dict()
        .put("resource", call.chain().plan().resource().text())
        .put("resourcePath", call.resourcePath())
        .put("resourceQuery", call.resourceQuery())
        .put("context", call.folder())
        .put("rootContext", call.rootFolder())
        .put("mode", call.mode())
        .put("sourceMap", call.wantsSourceMap())
        .put("addDependency", addDependency)
        .build();
  }

  /** An option that is either given outright, or as a function of the loader context. */
  static Value evaluate(Value option, LoaderCall call) {
    return option instanceof Value.Function function ? function.call(List.of(of(call))) : option;
  }

  /** Applies {@code additionalData}: text to put first, or a function that returns the whole. */
  static String withAdditionalData(Value additionalData, String text, LoaderCall call) {
    if (additionalData instanceof Value.Function function) {
      return function.call(Value.of(text), of(call)).string(text);
    }
    return additionalData instanceof Value.Str prefix ? prefix.value() + '\n' + text : text;
  }
}
