package dev.sheaf.loaders.typecheck;

import dev.sheaf.api.Value;
import dev.sheaf.fs.FilePaths;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads what {@code tsc --pretty false --listFiles} prints. */
final class NativeOutput {
  private static final Pattern PROBLEM =
      Pattern.compile("(?:(\\S.*?)\\((\\d+),(\\d+)\\): )?(error|warning) (TS\\d+): (.*)");

  /** The compiler could not write the state that only speeds up its next run. */
  private static final Pattern UNWRITTEN_STATE =
      Pattern.compile("error TS5033: .*\\.sheaf\\.tsbuildinfo'.*");

  private final String root;
  private final List<Value.Dict> issues = new ArrayList<>();
  private final List<String> files = new ArrayList<>();

  /** Paths are printed relative to {@code root}. */
  NativeOutput(String root) {
    this.root = root;
  }

  /** Takes in the text of one run, and says whether that names a problem. */
  boolean read(String text) {
    boolean namesProblem = false;
    for (String line : text.lines().toList()) {
      Matcher problem = PROBLEM.matcher(line);
      if (problem.matches()) {
        namesProblem = true;
        if (!UNWRITTEN_STATE.matcher(line).matches()) {
          issues.add(toIssue(problem));
        }
      } else if (line.startsWith(" ") && !issues.isEmpty()) {
        Value.Dict last = issues.remove(issues.size() - 1);
        issues.add(last.with("message", Value.of(last.get("message").string("") + "\n" + line)));
      } else if (FilePaths.isAbsolute(line)) {
        files.add(line);
      }
    }
    return namesProblem;
  }

  private Value.Dict toIssue(Matcher problem) {
    Value.DictBuilder issue =
        Value.dict()
            .put("origin", "typescript")
            .put("severity", problem.group(4))
            .put("code", problem.group(5))
            .put("message", problem.group(6));
    if (problem.group(1) != null) {
      Value start =
          Value.dict()
              .put("line", Integer.parseInt(problem.group(2)))
              .put("column", Integer.parseInt(problem.group(3)))
              .build();
      issue.put("file", FilePaths.resolve(root, problem.group(1)));
      issue.put("location", Value.dict().put("start", start).put("end", start).build());
    }
    return issue.build();
  }

  /** A problem in a config that Sheaf wrote is one in the config that it was made from. */
  Findings findings(String usedConfig, @Nullable String writtenConfig) {
    Set<Value> shown = new LinkedHashSet<>();
    for (Value.Dict issue : issues) {
      boolean isInCopy =
          !usedConfig.equals(writtenConfig) && issue.get("file").string("").equals(usedConfig);
      shown.add(
          isInCopy
              ? issue.with("file", Value.of(writtenConfig)).with("location", Value.UNDEFINED)
              : issue);
    }
    return new Findings(List.copyOf(shown), files, Map.of());
  }
}
