package dev.sheaf.scan;

import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.js.ast.Comment;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.transform.Transform;
import dev.sheaf.js.transform.TransformOptions;
import dev.sheaf.source.Source;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The options in comments such as {@code webpackChunkName: "a"}. A wrong one draws a warning. */
final class MagicComments {
  private final Findings found;
  private final Map<String, Value> values = new LinkedHashMap<>();
  private int pos;

  MagicComments(Findings found, List<Comment> comments) {
    this.found = found;
    add(comments);
  }

  void add(List<Comment> comments) {
    for (Comment comment : comments) {
      if (!hasOption(comment.content())) {
        continue;
      }
      pos = comment.pos();
      Value options = parse(comment.content());
      if (options == null) {
        found.warn(
            pos,
            "This magic comment is not a list of constant options",
            "Write it like /* webpackChunkName: \"name\" */.");
      } else {
        values.putAll(options.entries());
      }
    }
  }

  /** Whether the text has a word such as {@code webpackMode} with a colon after it. */
  private static boolean hasOption(String text) {
    for (int at = text.indexOf("webpack"); at >= 0; at = text.indexOf("webpack", at + 1)) {
      int start = at + "webpack".length();
      int end = start;
      while (end < text.length() && Character.isLetter(text.charAt(end))) {
        end++;
      }
      String rest = text.substring(end).stripLeading();
      if (end > start && Character.isUpperCase(text.charAt(start)) && rest.startsWith(":")) {
        return true;
      }
    }
    return false;
  }

  private static @Nullable Value parse(String content) {
    try {
      List<Stmt> body =
          Transform.run(Source.of("comment", "({" + content + "\n})"), TransformOptions.DEFAULT)
              .body();
      return body.size() == 1
              && body.get(0) instanceof Stmt.Expression object
              && object.value() instanceof Expr.ObjectLiteral
          ? Constants.of(object.value())
          : null;
    } catch (BuildFailure notJavaScript) {
      return null;
    }
  }

  Value get(String option) {
    return values.getOrDefault(option, Value.UNDEFINED);
  }

  /** The option if it is absent or right; otherwise warns and gives undefined. */
  private Value checked(String option, boolean isRight, String expected) {
    if (isRight || !values.containsKey(option)) {
      return get(option);
    }
    found.warn(pos, "'" + option + "' must be " + expected, null);
    return Value.UNDEFINED;
  }

  boolean isIgnored() {
    return checked("webpackIgnore", get("webpackIgnore") instanceof Value.Bool, "true or false")
        .isTruthy();
  }

  /** Whether {@code webpackIgnore} is there with a value that is neither true nor false. */
  boolean isIgnoreUnclear() {
    return get("webpackIgnore").isPresent() && !(get("webpackIgnore") instanceof Value.Bool);
  }

  /** An option that can only be switched on. */
  boolean isSet(String option) {
    return checked(option, get(option).bool(false), "true").isTruthy();
  }

  @Nullable String string(String option) {
    return checked(option, get(option) instanceof Value.Str, "a string").stringOrNull();
  }

  @Nullable String oneOf(String option, List<String> choices) {
    return checked(
            option,
            choices.contains(get(option).string("")),
            "one of " + String.join(", ", choices))
        .stringOrNull();
  }

  Value.@Nullable Regex regex(String option) {
    Value value = checked(option, get(option) instanceof Value.Regex, "a regular expression");
    return value instanceof Value.Regex regex ? regex : null;
  }

  Value.Dict object(String option) {
    return checked(option, get(option) instanceof Value.Dict, "an object").asDict();
  }

  /** The names in {@code webpackExports}, or null if there is no such option. */
  @Nullable List<String> exports() {
    Value value = get("webpackExports");
    boolean isRight = value.strings().size() == value.items().size();
    return checked("webpackExports", isRight, "a string or a list of strings").isPresent()
        ? new ArrayList<>(value.strings())
        : null;
  }

  /** The hints of an {@code import()}, with the parser's options as their defaults. */
  ChunkHints hints(Value parser) {
    String priority = oneOf("webpackFetchPriority", List.of("low", "high", "auto"));
    return new ChunkHints(
        string("webpackChunkName"),
        order(orderOption("webpackPrefetch").or(parser.get("dynamicImportPrefetch"))),
        order(orderOption("webpackPreload").or(parser.get("dynamicImportPreload"))),
        priority != null ? priority : parser.get("dynamicImportFetchPriority").stringOrNull());
  }

  private Value orderOption(String option) {
    Value value = get(option);
    return checked(
        option,
        value instanceof Value.Bool || value instanceof Value.Num,
        "true, false or a number");
  }

  /** The order of a prefetch or preload: 0 for true, and null for none. */
  static @Nullable Integer order(Value value) {
    if (value instanceof Value.Num number) {
      return (int) number.value();
    }
    return value.isTruthy() ? Integer.valueOf(0) : null;
  }
}
