package dev.sheaf.js.lower;

import dev.sheaf.js.ast.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Rewrites regular expressions. A literal with syntax that has no older form (lookbehind, and the
 * flags {@code y} and {@code d}) becomes a call of {@code RegExp}, which a polyfill can serve and
 * which fails only when it runs.
 */
final class Regexes {
  private final LoweredFile file;

  Regexes(LoweredFile file) {
    this.file = file;
  }

  Expr lower(Expr.Regex regex) {
    RegexRewrite rewrite;
    try {
      rewrite = new RegexRewrite(regex, file.lowering.unsupported());
    } catch (RegexReader.Problem problem) {
      throw file.failure(
          regex.pos(),
          "Cannot lower this regular expression: " + problem.getMessage(),
          "To leave it to the engine, write it as new RegExp(\"…\").");
    }
    Expr lowered = new Expr.Regex(regex.pos(), rewrite.pattern(), rewrite.flags());
    if (rewrite.needsConstructor()) {
      List<Expr> arguments = List.of(Code.string(rewrite.pattern()), Code.string(rewrite.flags()));
      lowered = new Expr.New(regex.pos(), file.global("RegExp"), arguments).asPure();
    }
    return rewrite.lostNames().isEmpty() ? lowered : withNames(lowered, rewrite.lostNames());
  }

  private Expr withNames(Expr regex, Map<String, List<Integer>> groups) {
    List<Expr> entries = new ArrayList<>();
    for (Map.Entry<String, List<Integer>> group : groups.entrySet()) {
      for (int number : group.getValue()) {
        entries.addAll(List.of(Code.string(group.getKey()), Code.number(number)));
      }
    }
    return file.call(Helper.NAMED_GROUPS, regex, Code.array(entries)).asPure();
  }
}
