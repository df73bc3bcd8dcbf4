package dev.sheaf.codegen;

import dev.sheaf.api.Value;
import dev.sheaf.config.SourceMapOptions;
import dev.sheaf.config.Template;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.naming.Hasher;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What source files are called in maps, by {@code devtoolModuleFilenameTemplate}. */
public final class SourceNames {
  private static final String SCHEME = "webpack://";
  private static final List<String> FUNCTION_KEYS =
      List.of(
          "identifier",
          "shortIdentifier",
          "resource",
          "resourcePath",
          "absoluteResourcePath",
          "loaders",
          "allLoaders",
          "query",
          "moduleId",
          "hash",
          "namespace");

  private final String context;
  private final SourceMapOptions options;

  public SourceNames(Path context, SourceMapOptions options) {
    this.context = FilePaths.of(context);
    this.options = options;
  }

  /**
   * Gives each origin a name that no other has. Of those that clash, the plainest keeps its name.
   */
  public Map<String, String> distinct(Collection<String> origins, String namespace) {
    List<String> ordered = new ArrayList<>(origins);
    ordered.sort(Comparator.comparingInt(String::length));
    Map<String, String> names = new HashMap<>();
    Set<String> taken = new HashSet<>();
    for (String origin : ordered) {
      String name = of(origin, namespace, "");
      if (!taken.add(name)) {
        Template fallback = options.fallbackModuleFilenameTemplate();
        Facts facts = new Facts(origin, namespace, "");
        name = fallback != null ? facts.apply(fallback) : name + "?" + facts.get("hash");
        while (!taken.add(name)) {
          name += "*";
        }
      }
      names.put(origin, name);
    }
    return names;
  }

  /** The name of one origin, which is a path with its query, or a URL that a loader gave. */
  String of(String origin, String namespace, String moduleId) {
    if (isUrl(origin)) {
      return origin;
    }
    Facts facts = new Facts(origin, namespace, moduleId);
    Template template = options.moduleFilenameTemplate();
    return template != null
        ? facts.apply(template)
        : SCHEME + namespace + "/" + facts.get("resourcepath");
  }

  private static boolean isUrl(String origin) {
    return origin.startsWith("data:") || origin.startsWith("http:") || origin.startsWith("https:");
  }

  /** The values of the placeholders for one origin. */
  private final class Facts {
    private final String absolute;
    private final String query;
    private final String namespace;
    private final String moduleId;

    Facts(String origin, String namespace, String moduleId) {
      String name = origin.startsWith(SCHEME) ? origin.substring(SCHEME.length()) : origin;
      if (origin.startsWith(SCHEME + "/.")) {
        name = name.substring(1);
      }
      int queryStart = name.indexOf('?', name.startsWith(context) ? context.length() : 0);
      this.absolute = queryStart < 0 ? name : name.substring(0, queryStart);
      this.query = name.substring(absolute.length());
      this.namespace = namespace;
      this.moduleId = moduleId;
    }

    String apply(Template template) {
      Value.Function function = template.function();
      if (function == null) {
        return expand(Objects.requireNonNull(template.text()));
      }
      Value.DictBuilder info = Value.dict();
      for (String key : FUNCTION_KEYS) {
        info.put(key, get(key.toLowerCase(Locale.ROOT)));
      }
      return function.call(info.build()).string("");
    }

    private String expand(String template) {
      StringBuilder name = new StringBuilder();
      int copied = 0;
      for (int open = template.indexOf('['); open >= 0; open = template.indexOf('[', open + 1)) {
        int close = template.indexOf(']', open);
        String value =
            close < 0
                ? null
                : get(
                    template.substring(open + 1, close).replace("-", "").toLowerCase(Locale.ROOT));
        if (value != null) {
          name.append(template, copied, open).append(value);
          copied = close + 1;
        }
      }
      return name.append(template, copied, template.length()).toString();
    }

    @Nullable String get(String key) {
      return switch (key) {
        case "resourcepath" -> relative();
        case "resource", "identifier", "shortidentifier" -> relative() + query;
        case "absoluteresourcepath", "absresourcepath" -> absolute;
        case "query" -> query;
        case "loaders", "allloaders" -> "";
        case "id", "moduleid" -> moduleId;
        case "hash" -> Hasher.quick().add(relative() + query).finishAsHex().substring(0, 4);
        case "namespace" -> namespace;
        default -> null;
      };
    }

    private String relative() {
      return FilePaths.isAbsolute(absolute)
          ? FilePaths.relativeRequest(context, absolute)
          : absolute;
    }
  }
}
