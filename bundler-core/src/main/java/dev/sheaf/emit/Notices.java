package dev.sheaf.emit;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Content;
import dev.sheaf.api.Value;
import dev.sheaf.config.Minimizer;
import dev.sheaf.config.NameFilter;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.naming.FileNameTemplate;
import dev.sheaf.naming.PathData;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** Licence comments: they go into a file of their own, or stay at the top of their script. */
final class Notices {
  private final Map<String, SortedSet<String>> files = new LinkedHashMap<>();

  static boolean isLicense(String comment) {
    return comment.startsWith("/*!")
        || comment.startsWith("/**!")
        || comment.startsWith("//!")
        || comment.contains("@license")
        || comment.contains("@preserve")
        || comment.contains("@cc_on");
  }

  /** Returns the minified asset with its preamble, and its banner or its comments. */
  Asset attach(Asset asset, Collection<String> comments, Minimizer minimizer) {
    Value extraction = minimizer.extractComments();
    Value format = minimizer.options().get("format").or(minimizer.options().get("output"));
    Value keeping = format.get("comments").or(minimizer.options().get("comments"));
    Set<String> kept = new LinkedHashSet<>();
    List<String> extracted = new ArrayList<>();
    for (String comment : comments) {
      if (passes(
          extraction instanceof Value.Dict
              ? extraction.get("condition").or(Value.TRUE)
              : extraction,
          comment)) {
        extracted.add(comment);
      }
      if (keeping.isPresent()
          ? passes(keeping, comment)
          : !extraction.isTruthy() && isLicense(comment)) {
        kept.add(comment);
      }
    }
    Asset result = asset;
    String preamble = format.get("preamble").string("");
    StringBuilder top = new StringBuilder(preamble.isEmpty() ? "" : preamble + '\n');
    if (!extracted.isEmpty()) {
      String file = fileName(asset.name(), extraction.get("filename"));
      files.computeIfAbsent(file, unused -> new TreeSet<>()).addAll(extracted);
      top.append(banner(asset.name(), file, extraction.get("banner")));
      result =
          asset.withInfo(
              "related", asset.info().get("related").asDict().with("license", Value.of(file)));
    }
    for (String comment : kept) {
      top.append(comment).append('\n');
    }
    return top.length() == 0
        ? result
        : result.withContent(result.content().surround(top.toString(), ""));
  }

  List<Asset> files() {
    List<Asset> assets = new ArrayList<>();
    for (Map.Entry<String, SortedSet<String>> file : files.entrySet()) {
      Content text = Content.of(String.join("\n\n", file.getValue()) + "\n");
      assets.add(
          new Asset(file.getKey(), text, Value.dict().put("extractedComments", true).build()));
    }
    return assets;
  }

  private static boolean passes(Value condition, String comment) {
    boolean isBlock = comment.startsWith("/*");
    String text = comment.substring(2, isBlock ? comment.length() - 2 : comment.length());
    if (condition instanceof Value.Function function) {
      Value token =
          Value.dict().put("value", text).put("type", isBlock ? "comment2" : "comment1").build();
      return function.call(Value.emptyDict(), token).isTruthy();
    }
    if (condition instanceof Value.Regex) {
      return NameFilter.matchesAny(List.of(condition), text);
    }
    return condition.string("").equals("all") || (condition.isTruthy() && isLicense(comment));
  }

  private static String fileName(String script, Value option) {
    String path = FileNameTemplate.withoutQuery(script);
    String template = option.string("[file].LICENSE.txt[query]");
    if (option instanceof Value.Function function) {
      Value.DictBuilder data =
          Value.dict().put("filename", path).put("basename", FilePaths.name("/" + path));
      template =
          function
              .call(data.put("query", script.substring(path.length())).build())
              .string(template);
    }
    return FileNameTemplate.expand(template, new PathData().file(script));
  }

  private static String banner(String script, String file, Value option) {
    String folder =
        FilePaths.parent(FilePaths.resolve("/out", FileNameTemplate.withoutQuery(script)));
    String usual =
        "For license information please see "
            + FilePaths.relative(folder, FilePaths.resolve("/out", file));
    Value given =
        option instanceof Value.Function function ? function.call(Value.of(file)) : option;
    return given.isFalse() ? "" : "/*! " + given.string(usual) + " */\n";
  }
}
