package dev.sheaf.js.lower;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Features;
import dev.sheaf.js.ast.Property;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Rewrites the {@code s} and {@code u} flags and named groups. A literal with other syntax that the
 * target lacks becomes a call of {@code RegExp}, which a polyfill can serve and which fails only
 * when it runs.
 */
final class Regexes extends FeaturePass {
  static final Features FEATURES =
      Features.of(
          Feature.REGEX_STICKY,
          Feature.REGEX_UNICODE,
          Feature.REGEX_DOT_ALL,
          Feature.REGEX_LOOKBEHIND,
          Feature.REGEX_NAMED_GROUPS,
          Feature.REGEX_PROPERTY_ESCAPES,
          Feature.REGEX_INDICES,
          Feature.REGEX_UNICODE_SETS,
          Feature.REGEX_MODIFIERS);

  Regexes(LoweredFile file) {
    super(file);
  }

  @Override
  protected Expr leave(Expr expr) {
    if (!(expr instanceof Expr.Regex regex)) {
      return expr;
    }
    String flags = regex.flags();
    boolean dotAll = flags.contains("s") && file.lacks(Feature.REGEX_DOT_ALL);
    Map<String, List<Expr>> groups = new LinkedHashMap<>();
    String pattern = rewrite(regex.pattern(), dotAll, flags.contains("v"), groups);
    if (!groups.isEmpty()) {
      // A reference may come before its group, so the numbers are known only now.
      pattern = numberReferences(pattern, groups);
    }
    flags = dotAll ? flags.replace("s", "") : flags;
    if (flags.contains("u") && file.lacks(Feature.REGEX_UNICODE) && !hasProperty(pattern)) {
      pattern = UnicodePattern.rewrite(pattern, flags.contains("s"));
      flags = flags.replace("u", "");
    }
    Expr lowered =
        needsConstructor(pattern, flags)
            ? new Expr.New(
                    expr.pos(),
                    file.global("RegExp"),
                    List.of(Code.string(pattern), Code.string(flags)))
                .asPure()
            : new Expr.Regex(expr.pos(), pattern, flags);
    if (groups.isEmpty()) {
      return lowered;
    }
    List<Property> numbers = new ArrayList<>();
    for (Map.Entry<String, List<Expr>> group : groups.entrySet()) {
      numbers.add(Property.of(group.getKey(), Code.array(group.getValue())));
    }
    return file.call(Helper.NAMED_GROUPS, lowered, Code.object(numbers)).asPure();
  }

  private String rewrite(
      String pattern, boolean dotAll, boolean nests, Map<String, List<Expr>> groups) {
    StringBuilder out = new StringBuilder();
    int classDepth = 0;
    int count = 0;
    for (int i = 0; i < pattern.length(); i++) {
      char c = pattern.charAt(i);
      if (c == '.' && classDepth == 0 && dotAll) {
        out.append("[^]");
        continue;
      }
      out.append(c);
      if (c == '\\') {
        out.append(pattern.charAt(++i));
      } else if (c == '[' && (classDepth == 0 || nests)) {
        classDepth++;
      } else if (c == ']' && classDepth > 0) {
        classDepth--;
      } else if (c == '(' && classDepth == 0) {
        boolean named = pattern.startsWith("?<", i + 1) && "=!".indexOf(pattern.charAt(i + 3)) < 0;
        count += (named || pattern.charAt(i + 1) != '?') ? 1 : 0;
        if (named && file.lacks(Feature.REGEX_NAMED_GROUPS)) {
          int end = pattern.indexOf('>', i);
          groups
              .computeIfAbsent(pattern.substring(i + 3, end), name -> new ArrayList<>())
              .add(Code.number(count));
          i = end;
        }
      }
    }
    return out.toString();
  }

  private static String numberReferences(String pattern, Map<String, List<Expr>> groups) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < pattern.length(); i++) {
      if (pattern.startsWith("\\k<", i)) {
        int end = pattern.indexOf('>', i);
        out.append("(?:");
        for (Expr number : groups.getOrDefault(pattern.substring(i + 3, end), List.of())) {
          out.append('\\').append((int) ((Expr.Num) number).value());
        }
        out.append(')');
        i = end;
      } else if (out.append(pattern.charAt(i)).charAt(out.length() - 1) == '\\') {
        out.append(pattern.charAt(++i));
      }
    }
    return out.toString();
  }

  private static boolean hasProperty(String pattern) {
    return pattern.contains("\\p{") || pattern.contains("\\P{");
  }

  private boolean needsConstructor(String pattern, String flags) {
    boolean hasProperty = flags.contains("u") && hasProperty(pattern);
    boolean looksBehind = pattern.contains("(?<=") || pattern.contains("(?<!");
    return (flags.contains("y") && file.lacks(Feature.REGEX_STICKY))
        || (flags.contains("u") && file.lacks(Feature.REGEX_UNICODE))
        || (flags.contains("d") && file.lacks(Feature.REGEX_INDICES))
        || (flags.contains("v") && file.lacks(Feature.REGEX_UNICODE_SETS))
        || (hasProperty && file.lacks(Feature.REGEX_PROPERTY_ESCAPES))
        || (looksBehind && file.lacks(Feature.REGEX_LOOKBEHIND))
        || (pattern.contains("(?") && file.needs(Feature.REGEX_MODIFIERS));
  }
}
