package dev.sheaf.codegen.css;

import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.graph.ModuleContent;
import dev.sheaf.source.Source;
import dev.sheaf.value.Json;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the address that a module stands for in a {@code url()}, without running the module. */
final class FileAddresses {
  private static final List<String> EXPORTS =
      List.of("export default", "module.exports =", "module.exports=");
  private static final String PUBLIC_PATH = "__webpack_public_path__ +";

  private FileAddresses() {}

  /** The address, or null if only running the module could tell. */
  static @Nullable String of(ModuleContent content, String publicPath) {
    if (content instanceof ModuleContent.Asset asset) {
      if (asset.form() != ModuleContent.Asset.Form.FILE) {
        return asset.value();
      }
      String own = asset.publicPath();
      return (own == null ? publicPath : own) + asset.value();
    }
    if (content instanceof ModuleContent.External external) {
      return external.type().startsWith("asset") || external.type().equals("css-url")
          ? external.request().stringOrNull()
          : null;
    }
    return content instanceof ModuleContent.Script script
        ? exportedString(script.source().text().strip(), publicPath)
        : null;
  }

  /** Reads the one statement that loaders in the manner of {@code file-loader} generate. */
  private static @Nullable String exportedString(String code, String publicPath) {
    for (String start : EXPORTS) {
      if (code.startsWith(start)) {
        int end = code.endsWith(";") ? code.length() - 1 : code.length();
        String expression = code.substring(start.length(), end).strip();
        boolean prefixed = expression.startsWith(PUBLIC_PATH);
        String text = literal(prefixed ? expression.substring(PUBLIC_PATH.length()) : expression);
        return text != null && prefixed ? publicPath + text : text;
      }
    }
    return null;
  }

  private static @Nullable String literal(String code) {
    try {
      Value value = Json.parseLenient(Source.of("", code));
      return value.stringOrNull();
    } catch (BuildFailure notALiteral) {
      return null;
    }
  }
}
