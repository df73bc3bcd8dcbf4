package dev.sheaf.config;

import dev.sheaf.api.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * Writes the {@link Schema} as a JSON Schema, with which editors check {@code sheaf.config.json}.
 */
public final class JsonSchema {
  private final Schema schema = new Schema();
  private final Map<String, Value> definitions = new TreeMap<>();

  private JsonSchema() {}

  public static Value generate() {
    JsonSchema generator = new JsonSchema();
    Value config = generator.type(Schema.ROOT);
    Value.Dict root = generator.definitions.getOrDefault("Config", Value.UNDEFINED).asDict();
    generator.definitions.put(
        "Config",
        root.with(
            "properties",
            root.get("properties").asDict().with("$schema", typed("string").build())));
    return Value.dict()
        .put("$schema", "http://json-schema.org/draft-07/schema#")
        .put("title", "sheaf.config.json")
        .put("anyOf", Value.array(config, typed("array").put("items", config).build()))
        .put("definitions", new Value.Dict(generator.definitions))
        .build();
  }

  private Value type(List<String> alternatives) {
    Set<Value> forms = new LinkedHashSet<>();
    List<Value> words = new ArrayList<>();
    for (String alternative : alternatives) {
      if (Character.isUpperCase(alternative.charAt(0))) {
        forms.add(reference(alternative));
        continue;
      }
      Schema.Shape shape = schema.shapes(List.of(alternative)).get(0);
      if (shape instanceof Schema.Word word) {
        words.add(Value.of(word.text()));
      } else if (!alternative.equals("function")) {
        forms.add(form(shape));
      }
    }
    if (!words.isEmpty()) {
      forms.add(oneOf(words));
    }
    if (forms.isEmpty()) {
      return Value.FALSE; // Only a script can give a function.
    }
    return forms.size() == 1
        ? forms.iterator().next()
        : Value.dict().put("anyOf", new Value.Array(List.copyOf(forms))).build();
  }

  private Value reference(String name) {
    if (definitions.putIfAbsent(name, Value.TRUE) == null) {
      definitions.put(name, type(schema.definition(name)));
    }
    return Value.dict().put("$ref", "#/definitions/" + name).build();
  }

  private Value form(Schema.Shape shape) {
    if (shape instanceof Schema.ListOf list) {
      return typed("array").put("items", type(list.itemType())).build();
    }
    if (shape instanceof Schema.Fields fields) {
      Map<String, Value> properties = new LinkedHashMap<>();
      fields.types().forEach((key, type) -> properties.put(key, type(type)));
      Value others = Objects.requireNonNullElse(properties.remove("*"), Value.FALSE);
      return typed("object")
          .put("properties", new Value.Dict(properties))
          .put("additionalProperties", others)
          .build();
    }
    String name = ((Schema.Basic) shape).name();
    Value string = typed("string").build();
    return switch (name) {
      case "any" -> Value.emptyDict();
      case "text", "relative" -> typed("string").put("minLength", 1).build();
      case "path" -> string;
      case "count" -> typed("number").put("minimum", 1).build();
      case "true", "false" -> oneOf(List.of(Value.of(name.equals("true"))));
      case "falsy" -> oneOf(List.of(Value.FALSE, Value.NULL));
      case "regex" ->
          typed("object")
              .put("required", Options.list("regex"))
              .put("properties", Value.dict().put("regex", string).put("flags", string).build())
              .build();
      default -> typed(name).build();
    };
  }

  private static Value.DictBuilder typed(String type) {
    return Value.dict().put("type", type);
  }

  private static Value oneOf(List<Value> values) {
    return Value.dict().put("enum", new Value.Array(values)).build();
  }
}
