package dev.sheaf.codegen;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.api.Value;
import dev.sheaf.config.Config;
import dev.sheaf.config.Minimizer;
import dev.sheaf.js.minify.MinifyOptions;
import dev.sheaf.js.tools.FileMinifier;
import dev.sheaf.source.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Reads the runtime's source files and fills them in, as {@code runtime.d.ts} describes. */
final class Pieces {
  /** The state of one {@code #if}. */
  private enum Branch {
    TAKING,
    LOOKING,
    DONE
  }

  private static final int REMEMBERED_FUNCTIONS = 256;

  private final Map<String, String> sources = new ConcurrentHashMap<>();
  private final Map<String, String> minified = new ConcurrentHashMap<>();

  /**
   * The text of a piece.
   *
   * @param values the code that stands for each {@code $NAME}, keyed without the dollar sign
   */
  String text(String name, Set<String> flags, Map<String, String> values) {
    String source = source(name);
    StringBuilder out = new StringBuilder(source.length());
    Deque<Branch> branches = new ArrayDeque<>();
    for (String line : source.split("\n", -1)) {
      String trimmed = line.strip();
      if (trimmed.startsWith("// #")) {
        follow(trimmed.substring("// #".length()), flags, branches);
      } else if (isTaking(branches) && !isBlankOrComment(trimmed)) {
        substitute(line, values, out);
      }
    }
    return out.toString();
  }

  /** Minifies a function expression. Rebuilds ask for the same few again and again. */
  String minify(String function, Minimizer minimizer, Config config) {
    String known = minified.get(function);
    if (known == null) {
      MinifyOptions options =
          MinifyOptions.from(tuningOf(minimizer), config.output().environment().edition());
      Source source = Source.of("runtime.js", "$=" + function);
      String assignment = FileMinifier.minify(source, options, false).code().text().strip();
      int end = assignment.endsWith(";") ? assignment.length() - 1 : assignment.length();
      known = assignment.substring(assignment.indexOf('=') + 1, end);
      if (minified.size() > REMEMBERED_FUNCTIONS) {
        minified.clear();
      }
      minified.put(function, known);
    }
    return known;
  }

  /** The user's options, less those that would change what our code does. */
  private static Value tuningOf(Minimizer minimizer) {
    Value.Dict options = minimizer.options();
    return options.get("compress").isFalse() ? options : options.with("compress", Value.UNDEFINED);
  }

  private String source(String name) {
    String source = sources.get(name);
    if (source == null) {
      try (InputStream in =
          Pieces.class.getResourceAsStream("/dev/sheaf/runtime/" + name + ".js")) {
        source = new String(Objects.requireNonNull(in, name).readAllBytes(), UTF_8);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      sources.put(name, source);
    }
    return source;
  }

  private static void follow(String directive, Set<String> flags, Deque<Branch> branches) {
    String condition = directive.substring(directive.indexOf(' ') + 1);
    if (directive.startsWith("if ")) {
      Branch branch = holds(condition, flags) ? Branch.TAKING : Branch.LOOKING;
      branches.push(isTaking(branches) ? branch : Branch.DONE);
    } else if (directive.equals("end")) {
      branches.pop();
    } else if (branches.pop() != Branch.LOOKING) {
      branches.push(Branch.DONE);
    } else {
      branches.push(
          directive.equals("else") || holds(condition, flags) ? Branch.TAKING : Branch.LOOKING);
    }
  }

  /** A condition is {@code FLAG}, {@code !FLAG} or {@code FLAG|FLAG}. */
  private static boolean holds(String condition, Set<String> flags) {
    int bar = condition.indexOf('|');
    if (bar >= 0) {
      return holds(condition.substring(0, bar), flags)
          || holds(condition.substring(bar + 1), flags);
    }
    return condition.startsWith("!")
        ? !flags.contains(condition.substring(1))
        : flags.contains(condition);
  }

  private static boolean isTaking(Deque<Branch> branches) {
    return branches.isEmpty() || branches.peek() == Branch.TAKING;
  }

  private static boolean isBlankOrComment(String line) {
    return line.isEmpty() || line.startsWith("//") || line.startsWith("/*") || line.startsWith("*");
  }

  private static void substitute(String line, Map<String, String> values, StringBuilder out) {
    int copied = 0;
    for (int at = line.indexOf('$'); at >= 0; at = line.indexOf('$', at + 1)) {
      int end = at + 1;
      while (end < line.length() && isNamePart(line.charAt(end))) {
        end++;
      }
      if (end > at + 1) {
        String name = line.substring(at + 1, end);
        out.append(line, copied, at).append(Objects.requireNonNull(values.get(name), name));
        copied = end;
      }
    }
    out.append(line, copied, line.length()).append('\n');
  }

  private static boolean isNamePart(char c) {
    return (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_';
  }
}
