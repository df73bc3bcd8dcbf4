package dev.sheaf.plugins.html;

import dev.sheaf.api.Value;
import dev.sheaf.value.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Tags as hooks and templates see them: {@code {tagName, voidTag, attributes, innerHTML}}. */
final class Tags {
  private Tags() {}

  /** The tags for a page's files and options, as {@code {scripts, styles, meta}}. */
  static Value forFiles(Value files, PageOptions options) {
    List<Value> scripts = new ArrayList<>();
    for (String address : files.get("js").strings()) {
      scripts.add(tag("script", loading(options).put("src", address).build()));
    }
    List<Value> styles = new ArrayList<>();
    for (String address : files.get("css").strings()) {
      styles.add(tag("link", Value.dict().put("href", address).put("rel", "stylesheet").build()));
    }
    return Value.dict()
        .put("scripts", new Value.Array(scripts))
        .put("styles", new Value.Array(styles))
        .put("meta", new Value.Array(meta(files, options)))
        .build();
  }

  /**
   * Returns the data of {@code alterAssetTags} with attributes added to its scripts and
   * stylesheets.
   *
   * @param byAddress the attributes for the tag that loads an address, or undefined
   */
  static Value.Dict withAttributes(Value.Dict page, Function<String, Value> byAddress) {
    Value.Dict groups = page.get("assetTags").asDict();
    for (String group : List.of("scripts", "styles")) {
      List<Value> tags = new ArrayList<>();
      for (Value tag : groups.get(group).items()) {
        Value.Dict attributes = tag.get("attributes").asDict();
        String address = attributes.get("src").or(attributes.get("href")).string("");
        tags.add(tag.asDict().with("attributes", attributes.withAll(byAddress.apply(address))));
      }
      groups = groups.with(group, new Value.Array(tags));
    }
    return page.with("assetTags", groups);
  }

  private static Value.DictBuilder loading(PageOptions options) {
    String loading = options.get("scriptLoading").string("");
    return switch (loading) {
      case "defer" -> Value.dict().put("defer", true);
      case "blocking" -> Value.dict().put("type", options.version() < 4 ? "text/javascript" : null);
      default -> Value.dict().put("type", loading);
    };
  }

  private static List<Value> meta(Value files, PageOptions options) {
    List<Value> tags = new ArrayList<>();
    Value base = options.get("base");
    if (base.isTruthy()) {
      tags.add(
          tag("base", base instanceof Value.Str ? Value.dict().put("href", base).build() : base));
    }
    for (Map.Entry<String, Value> meta : options.get("meta").entries().entrySet()) {
      Value content = meta.getValue();
      if (content instanceof Value.Dict) {
        tags.add(tag("meta", content));
      } else if (content.isPresent() && !content.isFalse()) {
        tags.add(
            tag("meta", Value.dict().put("name", meta.getKey()).put("content", content).build()));
      }
    }
    if (files.get("favicon").isTruthy()) {
      String relation = options.version() < 4 ? "shortcut icon" : "icon";
      tags.add(
          tag("link", Value.dict().put("rel", relation).put("href", files.get("favicon")).build()));
    }
    return tags;
  }

  private static Value tag(String name, Value attributes) {
    return Value.dict()
        .put("tagName", name)
        .put("voidTag", !name.equals("script"))
        .put("meta", Value.dict().put("plugin", HtmlPlugin.NAME).build())
        .put("attributes", attributes)
        .build();
  }

  static String print(List<Value> tags, boolean xhtml) {
    StringBuilder html = new StringBuilder();
    for (Value tag : tags) {
      String name = tag.get("tagName").string("");
      boolean isVoid = tag.get("voidTag").isTruthy();
      html.append('<').append(name);
      for (Map.Entry<String, Value> attribute : tag.get("attributes").entries().entrySet()) {
        html.append(attribute(attribute.getKey(), attribute.getValue(), xhtml));
      }
      html.append(isVoid && xhtml ? "/>" : ">").append(tag.get("innerHTML").string(""));
      html.append(isVoid ? "" : "</" + name + ">");
    }
    return html.toString();
  }

  private static String attribute(String name, Value value, boolean xhtml) {
    if (!value.isPresent() || value.isFalse()) {
      return "";
    }
    if (value instanceof Value.Bool) {
      return xhtml ? " " + name + "=\"" + name + '"' : " " + name;
    }
    return " " + name + "=\"" + Markup.escapeAttribute(value.string(Json.stringify(value))) + '"';
  }
}
