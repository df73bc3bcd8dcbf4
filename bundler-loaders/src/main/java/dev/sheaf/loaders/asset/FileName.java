package dev.sheaf.loaders.asset;

import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.loader.LoaderCall;
import dev.sheaf.naming.Digests;
import dev.sheaf.naming.Hasher;
import dev.sheaf.value.JsRegex;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/**
 * Fills in file-loader's placeholders for one file. They are not webpack's: {@code [ext]} has no
 * dot, and a hash is written {@code [type:hash:digest:length]}.
 */
final class FileName {
  private final LoaderCall call;
  private final String context;
  private final Value pattern;
  private final byte[] content;
  private boolean hashed;

  FileName(LoaderCall call, String context, Value pattern, byte[] content) {
    this.call = call;
    this.context = context;
    this.pattern = pattern;
    this.content = content;
  }

  String expand(String template) {
    StringBuilder name = new StringBuilder();
    int done = 0;
    for (int close = template.indexOf(']'); close >= 0; close = template.indexOf(']', close + 1)) {
      int open = template.lastIndexOf('[', close);
      boolean inQuery = template.lastIndexOf('?', close) >= 0;
      String value = open < done ? null : valueOf(template.substring(open + 1, close), inQuery);
      if (value != null) {
        name.append(template, done, open).append(value);
        done = close + 1;
      }
    }
    return name.append(template, done, template.length()).toString();
  }

  /** Whether an expanded name, apart from its query, changes with the content. */
  boolean isHashed() {
    return hashed;
  }

  private @Nullable String valueOf(String placeholder, boolean inQuery) {
    String path = call.resourcePath();
    String extension = FilePaths.extension(path);
    String name = FilePaths.name(path);
    String folder = FilePaths.relative(context, FilePaths.parent(path));
    String folderInOutput = folder.isEmpty() ? "" : (folder + "/").replace("../", "_/");
    return switch (placeholder.toLowerCase(Locale.ROOT)) {
      case "ext" -> extension.isEmpty() ? "bin" : extension.substring(1);
      case "name" -> name.substring(0, name.length() - extension.length());
      case "path" -> folderInOutput;
      case "folder" ->
          folder.isEmpty()
              ? ""
              : FilePaths.name(folderInOutput.substring(0, folderInOutput.length() - 1));
      case "query" -> call.resourceQuery().length() > 1 ? call.resourceQuery() : "";
      default ->
          isNumber(placeholder) ? group(Integer.parseInt(placeholder)) : hash(placeholder, inQuery);
    };
  }

  private @Nullable String group(int number) {
    if (!pattern.isPresent()) {
      return null;
    }
    JsRegex regex =
        pattern instanceof Value.Regex written
            ? JsRegex.of(written)
            : JsRegex.of(pattern.string(""), "");
    Matcher match = regex.pattern().matcher(call.resourcePath());
    return match.find() && number <= match.groupCount() ? match.group(number) : null;
  }

  private @Nullable String hash(String placeholder, boolean inQuery) {
    List<String> words = List.of(placeholder.toLowerCase(Locale.ROOT).split(":", -1));
    int keyword = Math.max(words.indexOf("hash"), words.indexOf("contenthash"));
    if (keyword < 0 || keyword > 1) {
      return null;
    }
    String encoding = "hex";
    int length = Integer.MAX_VALUE;
    for (String word : words.subList(keyword + 1, words.size())) {
      if (isNumber(word)) {
        length = Integer.parseInt(word);
      } else {
        encoding = word;
      }
    }
    hashed |= !inQuery;
    try {
      byte[] hash = Hasher.of(keyword == 1 ? words.get(0) : "md4").add(content).finish();
      String text = Digests.encode(hash, encoding);
      return text.substring(0, Math.min(length, text.length()));
    } catch (BuildFailure unknown) {
      throw new BuildFailure(
          "file-loader cannot fill in [" + placeholder + "]: " + unknown.getMessage());
    }
  }

  private static boolean isNumber(String word) {
    return !word.isEmpty() && word.length() < 6 && word.chars().allMatch(Character::isDigit);
  }
}
