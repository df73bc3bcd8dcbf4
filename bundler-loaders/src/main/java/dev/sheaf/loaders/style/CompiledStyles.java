package dev.sheaf.loaders.style;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Content;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Diagnostic.Location;
import dev.sheaf.api.SourceMap;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.loader.LoaderCall;
import dev.sheaf.loader.LoaderResult;
import dev.sheaf.resolve.Resource;
import dev.sheaf.source.Source;
import dev.sheaf.sourcemap.MappedText;
import dev.sheaf.sourcemap.SourceMaps;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the loaders for Sass, Less and PostCSS share: taking in an outside compiler's answer. */
final class CompiledStyles {
  private CompiledStyles() {}

  /**
   * Where a script looks for a compiler: in the project, and beside the loader if that is there.
   */
  static Value packageFolders(LoaderCall call) {
    List<String> folders = new ArrayList<>(List.of(call.rootFolder(), call.folder()));
    String manifest = call.use().name() + "/package.json";
    if (call.chain().resolve(call.rootFolder(), manifest, Value.UNDEFINED)
        instanceof Resource found) {
      folders.add(FilePaths.parent(found.path()));
    }
    return Value.ofStrings(folders);
  }

  /**
   * Reads the answer of a script in {@code host/styles}.
   *
   * @param compiled the text that the compiler was given for the loader's own file
   */
  static LoaderResult read(Value answer, Content input, String compiled, LoaderCall call) {
    Value error = answer.get("error");
    if (error.isPresent()) {
      throw new BuildFailure(
          placed(Diagnostic.error(error.get("message").string("")), error, compiled, call));
    }
    for (String file : answer.get("files").strings()) {
      call.addDependency(file);
    }
    for (String folder : answer.get("folders").strings()) {
      call.addFolderDependency(folder);
    }
    for (Value asset : answer.get("assets").items()) {
      byte[] bytes = ((Value.Bytes) asset.get("content")).value();
      call.emit(new Asset(asset.get("file").string(""), Content.of(bytes)));
    }
    for (Value warning : answer.get("warnings").items()) {
      call.report(
          placed(Diagnostic.warning(warning.get("message").string("")), warning, compiled, call));
    }
    return result(answer.get("css").string(""), answer.get("map"), input, call);
  }

  /** The CSS, with a map whose sources are absolute and that leads on through the input's. */
  static LoaderResult result(String css, Value mapJson, Content input, LoaderCall call) {
    byte[] bytes = css.getBytes(UTF_8);
    SourceMap map = SourceMaps.fromValue(mapJson);
    if (map != null) {
      List<String> sources = new ArrayList<>();
      for (String source : map.sources()) {
        sources.add(FilePaths.resolve(call.folder(), pathOf(source)));
      }
      map = new SourceMap(sources, map.sourcesContent(), map.names(), map.mappings());
      SourceMap earlier = input.sourceMap();
      if (earlier != null) {
        map =
            MappedText.withSourceMap(bytes, map).through(call.resourcePath(), earlier).sourceMap();
      }
    }
    return new LoaderResult.Text(Content.of(bytes, map));
  }

  /** The path of a {@code file:} URL. Anything else is taken for a path already. */
  static String pathOf(String url) {
    return url.startsWith("file:") ? FilePaths.of(Path.of(URI.create(url))) : url;
  }

  private static Diagnostic placed(
      Diagnostic diagnostic, Value place, String compiled, LoaderCall call) {
    String file = FilePaths.resolve(call.folder(), place.get("file").string(call.resourcePath()));
    int line = (int) place.get("line").number(0);
    return diagnostic.at(location(file, line, (int) place.get("column").number(1), compiled, call));
  }

  /** A place in the loader's own file or in one that it imports, both numbers counted from 1. */
  static Location location(String file, int line, int column, String compiled, LoaderCall call) {
    Source source = sourceOf(file, call);
    int lineInFile = line;
    if (file.equals(call.resourcePath())) {
      Source given = Source.of(file, compiled);
      int addedLines = source == null ? 0 : given.lineStarts().length - source.lineStarts().length;
      // Lines that additionalData put in front are not counted, so that an editor finds the place.
      if (source != null && compiled.endsWith(source.text()) && line > addedLines) {
        lineInFile -= addedLines;
      } else {
        source = given;
      }
    }
    if (source == null || lineInFile < 1 || lineInFile > source.lineStarts().length) {
      return Location.ofFile(file);
    }
    return source.location(source.offsetAt(lineInFile - 1, column - 1));
  }

  private static @Nullable Source sourceOf(String file, LoaderCall call) {
    try {
      return Source.of(file, call.read(file));
    } catch (IOException unreadable) {
      return null;
    }
  }
}
