package dev.sheaf.chunk;

import dev.sheaf.api.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Modules and chunks as the functions in a config see them. */
public final class ScriptViews {
  private ScriptViews() {}

  /** The members of a chunk that are known before it has an id. */
  public static Value.DictBuilder chunk(Chunk chunk) {
    return Value.dict()
        .put("name", orNull(chunk.name))
        .put("canBeInitial", returning(Value.of(chunk.canBeInitial())))
        .put("isOnlyInitial", returning(Value.of(chunk.isOnlyInitial())))
        .put("hasRuntime", returning(Value.of(chunk.holdsRuntime)))
        .put("hasEntryModule", returning(Value.of(chunk.started != null)));
  }

  static Value chunks(List<Chunk> chunks) {
    List<Value> views = new ArrayList<>();
    for (Chunk chunk : chunks) {
      views.add(chunk(chunk).build());
    }
    return new Value.Array(views);
  }

  static Value module(ModuleFacts modules, int module) {
    String path = modules.path(module);
    String resource = modules.resource(module);
    Value name = Value.of(modules.name(module));
    return Value.dict()
        .put("type", modules.type(module))
        .put("layer", orNull(modules.layer(module)))
        .put("resource", resource)
        .put("userRequest", resource)
        .put("request", modules.identifier(module))
        .put(
            "context",
            path == null
                ? Value.NULL
                : Value.of(path.substring(0, Math.max(0, path.lastIndexOf('/')))))
        .put("identifier", returning(Value.of(modules.identifier(module))))
        .put("readableIdentifier", returning(name))
        .put("libIdent", returning(name))
        .put("nameForCondition", returning(orNull(path)))
        .put("size", returning(Value.of(modules.size(module))))
        .build();
  }

  private static Value orNull(@Nullable String text) {
    return text == null ? Value.NULL : Value.of(text);
  }

  private static Value.Function returning(Value result) {
    return arguments -> result;
  }
}
