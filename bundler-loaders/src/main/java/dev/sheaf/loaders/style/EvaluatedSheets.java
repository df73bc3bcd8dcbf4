package dev.sheaf.loaders.style;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.api.Value;
import dev.sheaf.css.ImportConditions;
import dev.sheaf.css.Part;
import dev.sheaf.css.Stylesheet;
import dev.sheaf.css.Stylesheet.Edit;
import dev.sheaf.css.Stylesheet.ExportFormat;
import dev.sheaf.css.compile.RequestPolicy;
import dev.sheaf.css.compile.StyleCompiler;
import dev.sheaf.loader.LoaderCall;
import dev.sheaf.source.Source;
import dev.sheaf.sourcemap.MappedText;
import dev.sheaf.sourcemap.SourceMaps;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Extracts CSS when a JavaScript loader made the module: it is bundled and run, and the list that
 * it exports becomes the stylesheet.
 */
final class EvaluatedSheets {
  /** Stands for the public path while the module runs, since that depends on the chunk's file. */
  private static final String PUBLIC_PATH = "sheaf-output://files/";

  private EvaluatedSheets() {}

  static CompletableFuture<Stylesheet> evaluate(LoaderCall call) {
    Value options = Value.dict().put("publicPath", PUBLIC_PATH).put("baseUri", PUBLIC_PATH).build();
    return call.chain()
        .importModule("!!" + call.remainingRequest(), options)
        .thenCompose(
            script ->
                call.chain()
                    .services()
                    .scripts()
                    .callWorker(
                        "styles/evaluate.js",
                        "evaluate",
                        Value.of(script),
                        Value.of(call.folder())))
        .thenApply(result -> toSheet(result, call));
  }

  private static Stylesheet toSheet(Value result, LoaderCall call) {
    MappedText text = join(result.get("entries").items());
    Source source = Source.of(call.resourcePath(), text.bytes());
    Stylesheet plain = StyleCompiler.compile(source, new NoRequests(), null, ExportFormat.DEFAULT);
    List<Stylesheet.Export> exports = new ArrayList<>();
    for (Map.Entry<String, Value> name : result.get("names").entries().entrySet()) {
      List<Part> value = List.of(new Part.Text(name.getValue().string("")));
      exports.add(new Stylesheet.Export(name.getKey(), name.getKey(), value));
    }
    return new Stylesheet(
        source,
        text.sourceMap(),
        withPublicPaths(plain.edits(), source),
        plain.marks(),
        List.of(),
        exports,
        result.get("named").isTruthy() ? ExportFormat.NAMED : ExportFormat.DEFAULT,
        null,
        plain.declaresLayers(),
        plain.declaresCharset());
  }

  private static MappedText join(List<Value> entries) {
    MappedText.Builder css = MappedText.builder();
    for (Value entry : entries) {
      List<String> headings =
          new ImportConditions(
                  entry.get("layer").stringOrNull(),
                  entry.get("supports").stringOrNull(),
                  entry.get("media").stringOrNull())
              .asBlockHeadings();
      for (String heading : headings) {
        css.append(heading + " {\n");
      }
      byte[] text = entry.get("css").string("").getBytes(UTF_8);
      css.append(MappedText.withSourceMap(text, SourceMaps.fromValue(entry.get("map"))));
      css.append("\n" + "}\n".repeat(headings.size()));
    }
    return css.build();
  }

  private static List<Edit> withPublicPaths(List<Edit> others, Source source) {
    List<Edit> edits = new ArrayList<>(others);
    String text = new String(source.bytes(), ISO_8859_1); // One character for each byte.
    for (int at = text.indexOf(PUBLIC_PATH); at >= 0; at = text.indexOf(PUBLIC_PATH, at + 1)) {
      edits.add(new Edit(at, at + PUBLIC_PATH.length(), List.of(new Part.PublicPath())));
    }
    edits.sort(Comparator.comparingInt(Edit::start));
    return edits;
  }

  /** The other loader has handled all the addresses that it was meant to. */
  private static final class NoRequests implements RequestPolicy {
    @Override
    public @Nullable String importRequest(String address, ImportConditions conditions) {
      return null;
    }

    @Override
    public @Nullable String urlRequest(String address) {
      return null;
    }

    @Override
    public String namesRequest(String address) {
      return address;
    }
  }
}
