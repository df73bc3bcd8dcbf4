package dev.sheaf.loaders.style;

import dev.sheaf.api.Value;
import dev.sheaf.css.compile.LocalNames;
import dev.sheaf.css.syntax.Escapes;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.value.JsRegex;
import java.util.List;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/**
 * A {@code localIdentName} such as {@code [name]__[local]--[hash:base64:5]}, for one file. The hash
 * depends on the file's relative path and the local name, so a server and a client build agree.
 */
record LocalNameTemplate(Value options, String file, String relativePath) {
  private static final int DEFAULT_HASH_LENGTH = 20;
  private static final String LOCAL = "[local]";

  String text() {
    return options.get("localIdentName").string("[hash:base64]");
  }

  String expand(String localName) {
    String template = text();
    StringBuilder name = new StringBuilder();
    int copied = 0;
    for (int open = template.indexOf('['); open >= 0; open = template.indexOf('[', open + 1)) {
      int close = template.indexOf(']', open);
      String value = close < 0 ? null : placeholder(template.substring(open + 1, close), localName);
      if (value != null && open >= copied) {
        name.append(template, copied, open).append(value);
        copied = close + 1;
      }
    }
    name.append(template, copied, template.length());
    // The author's own name keeps every character; it is escaped when it is printed.
    return LocalNames.toClassName(name.toString()).replace(LOCAL, localName);
  }

  private @Nullable String placeholder(String inside, String localName) {
    String base = FilePaths.name(relativePath);
    String folder = relativePath.substring(0, relativePath.length() - base.length());
    int dot = base.lastIndexOf('.') > 0 ? base.lastIndexOf('.') : base.length();
    return switch (inside) {
      case "local" -> null;
      case "name" -> base.substring(0, dot);
      case "ext" -> base.substring(dot);
      case "base" -> base;
      case "file" -> relativePath;
      case "path" -> folder;
      case "folder" -> folder.isEmpty() ? "" : FilePaths.name(FilePaths.parent(file));
      default -> isNumber(inside) ? group(Integer.parseInt(inside)) : hash(inside, localName);
    };
  }

  private @Nullable String group(int number) {
    Value pattern = options.get("localIdentRegExp");
    if (!pattern.isPresent()) {
      return null;
    }
    JsRegex regex =
        pattern instanceof Value.Regex given
            ? JsRegex.of(given)
            : JsRegex.of(pattern.string(""), "");
    Matcher match = regex.pattern().matcher(file);
    return match.find() && number <= match.groupCount() ? match.group(number) : null;
  }

  /** Reads {@code function:hash:digest:length}, of which all but {@code hash} may be missing. */
  private @Nullable String hash(String inside, String localName) {
    List<String> words = List.of(inside.split(":", -1));
    int at =
        Math.max(
            words.indexOf("hash"),
            Math.max(words.indexOf("contenthash"), words.indexOf("fullhash")));
    if (at < 0) {
      return null;
    }
    String digest = options.get("localIdentHashDigest").string("hex");
    int length = (int) options.get("localIdentHashDigestLength").number(DEFAULT_HASH_LENGTH);
    for (String word : words.subList(at + 1, words.size())) {
      if (isNumber(word)) {
        length = Integer.parseInt(word);
      } else {
        digest = word;
      }
    }
    boolean perFile =
        options.get("hashStrategy").string("").equals("minimal-subset") && text().contains(LOCAL);
    String salt = options.get("localIdentHashSalt").string("");
    return LocalNames.hash(salt + relativePath + '\0' + (perFile ? "" : localName), digest, length);
  }

  private static boolean isNumber(String word) {
    return !word.isEmpty()
        && word.length() <= 2
        && Escapes.isDigit(word.charAt(0))
        && Escapes.isDigit(word.charAt(word.length() - 1));
  }
}
