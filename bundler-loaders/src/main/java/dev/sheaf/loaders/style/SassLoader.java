package dev.sheaf.loaders.style;

import com.sass_lang.embedded_protocol.InboundMessage.CompileRequest;
import com.sass_lang.embedded_protocol.OutboundMessage.CompileResponse;
import com.sass_lang.embedded_protocol.OutputStyle;
import com.sass_lang.embedded_protocol.Syntax;
import dev.sheaf.api.Content;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.loader.LoaderCall;
import dev.sheaf.loader.LoaderResult;
import dev.sheaf.loader.LoaderServices;
import dev.sheaf.loader.LoaderSetup;
import dev.sheaf.loader.NativeLoader;
import dev.sheaf.source.Source;
import dev.sheaf.value.Json;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;

/**
 * {@code sass-loader}: compiles with the Dart Sass that comes with Sheaf, and runs no JavaScript.
 */
final class SassLoader implements NativeLoader {
  private static final int NEWEST = 16;

  private static final List<String> LOADER_OPTIONS =
      List.of(
          "sassOptions",
          "additionalData",
          "prependData",
          "sourceMap",
          "webpackImporter",
          "warnRuleAsWarning",
          "api",
          "implementation");

  private static final List<String> SASS_OPTIONS =
      List.of(
          "loadPaths",
          "includePaths",
          "style",
          "outputStyle",
          "syntax",
          "indentedSyntax",
          "charset",
          "quietDeps",
          "verbose",
          "silenceDeprecations",
          "fatalDeprecations",
          "futureDeprecations",
          "data",
          // These change nothing in the CSS that Dart Sass writes.
          "precision",
          "fiber",
          "alertAscii",
          "alertColor",
          "sourceMap",
          "sourceMapContents",
          "sourceMapIncludeSources");

  private final Value.Dict options;
  private final Value sassOptions;
  private final boolean legacyApi;
  private final LoaderServices services;

  SassLoader(LoaderSetup setup) {
    options = setup.options();
    services = setup.services();
    int version = setup.majorVersion(NEWEST);
    legacyApi = options.get("api").string(version < 16 ? "legacy" : "modern").equals("legacy");
    for (String key : options.entries().keySet()) {
      boolean known = LOADER_OPTIONS.contains(key) || (version < 8 && SASS_OPTIONS.contains(key));
      if (!known && options.get(key).isPresent()) {
        throw new LoaderSetup.Declined("the option '" + key + "'");
      }
    }
    sassOptions = version < 8 ? options : options.get("sassOptions");
    if (version >= 8) {
      String unknown = firstUnknown(sassOptions);
      if (!unknown.isEmpty()) {
        throw new LoaderSetup.Declined("the option 'sassOptions." + unknown + "'");
      }
    }
  }

  private static String firstUnknown(Value settings) {
    for (String key : settings.entries().keySet()) {
      if (!SASS_OPTIONS.contains(key) && settings.get(key).isPresent()) {
        return key;
      }
    }
    return "";
  }

  @Override
  public CompletableFuture<LoaderResult> load(LoaderResult input, LoaderCall call) {
    Value settings = ScriptContexts.evaluate(sassOptions, call);
    if (sassOptions instanceof Value.Function && !firstUnknown(settings).isEmpty()) {
      throw new BuildFailure(
          "The built-in sass-loader does not support the option 'sassOptions."
              + firstUnknown(settings)
              + "'. Use --real-loader sass-loader.");
    }
    Content content = input.content();
    Value additionalData =
        options.get("additionalData").or(options.get("prependData")).or(settings.get("data"));
    String text =
        ScriptContexts.withAdditionalData(
            additionalData, Source.of("", content.bytes()).text(), call);
    SassSession session = new SassSession(call, text, !options.get("warnRuleAsWarning").isFalse());
    SassCompilers compilers =
        services
            .shared()
            .get(SassCompilers.class, () -> new SassCompilers(services.scripts().environment()));
    CompileResponse response = compilers.compile(request(text, settings, call), session);
    for (String url : response.getLoadedUrlsList()) {
      call.addDependency(CompiledStyles.pathOf(url));
    }
    if (response.hasFailure()) {
      throw new BuildFailure(session.describe(response.getFailure()));
    }
    String map = response.getSuccess().getSourceMap();
    Value mapJson =
        map.isEmpty() ? Value.UNDEFINED : Json.parse(Source.of(call.resourcePath(), map));
    return CompletableFuture.completedFuture(
        CompiledStyles.result(response.getSuccess().getCss(), mapJson, content, call));
  }

  private CompileRequest request(String text, Value settings, LoaderCall call) {
    String defaultStyle = call.mode().equals("production") ? "compressed" : "expanded";
    boolean compressed =
        settings
            .get("style")
            .or(settings.get("outputStyle"))
            .string(defaultStyle)
            .equals("compressed");
    CompileRequest.Builder request =
        CompileRequest.newBuilder()
            .setString(
                CompileRequest.StringInput.newBuilder()
                    .setSource(text)
                    .setUrl(Path.of(call.resourcePath()).toUri().toString())
                    .setSyntax(syntax(settings, call.resourcePath())))
            .setStyle(compressed ? OutputStyle.COMPRESSED : OutputStyle.EXPANDED)
            // Compressed CSS would say so with a byte order mark, which cannot stand in a bundle.
            .setCharset(!compressed && settings.get("charset").bool(true))
            .setSourceMap(options.get("sourceMap").bool(call.wantsSourceMap()))
            .setSourceMapIncludeSources(true)
            .setQuietDeps(settings.get("quietDeps").isTruthy())
            .setVerbose(settings.get("verbose").isTruthy())
            .setAlertAscii(true)
            .addAllSilenceDeprecation(settings.get("silenceDeprecations").strings())
            .addAllFatalDeprecation(settings.get("fatalDeprecations").strings())
            .addAllFutureDeprecation(settings.get("futureDeprecations").strings());
    for (String folder : loadPaths(settings)) {
      request.addImporters(CompileRequest.Importer.newBuilder().setPath(folder));
    }
    if (!options.get("webpackImporter").isFalse()) {
      request.addImporters(CompileRequest.Importer.newBuilder().setFileImporterId(1));
    }
    return request.build();
  }

  private static Syntax syntax(Value settings, String file) {
    String byName = file.endsWith(".sass") ? "indented" : file.endsWith(".css") ? "css" : "scss";
    Value indented = settings.get("indentedSyntax");
    String byOldOption = !indented.isPresent() ? byName : indented.isTruthy() ? "indented" : "scss";
    return switch (settings.get("syntax").string(byOldOption)) {
      case "indented" -> Syntax.INDENTED;
      case "css" -> Syntax.CSS;
      default -> Syntax.SCSS;
    };
  }

  private List<String> loadPaths(Value settings) {
    List<String> folders = new ArrayList<>(legacyApi ? List.of(".") : List.of());
    folders.addAll(settings.get("loadPaths").or(settings.get("includePaths")).strings());
    String fromEnvironment = services.scripts().environment().variable("SASS_PATH");
    if (fromEnvironment != null) {
      folders.addAll(List.of(fromEnvironment.split(Pattern.quote(File.pathSeparator), -1)));
    }
    String workingFolder = FilePaths.of(services.scripts().environment().directory());
    folders.replaceAll(folder -> FilePaths.resolve(workingFolder, folder));
    return folders;
  }
}
