package dev.sheaf.loaders.style;

import dev.sheaf.api.Content;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.loader.LoaderCall;
import dev.sheaf.loader.LoaderResult;
import dev.sheaf.loader.LoaderSetup;
import dev.sheaf.loader.NativeLoader;
import dev.sheaf.loaders.glob.AnchoredGlob;
import dev.sheaf.source.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code sass-resources-loader}: puts shared variables and mixins in front of each Sass file. */
final class SassResourcesLoader implements NativeLoader {
  private static final Pattern IMPORT =
      Pattern.compile("(@(?:import|use|forward)\\s+)([\"'])([^\"'~][^\"']*)\\2");

  /** A rule that must come first in a file, with the parentheses of its {@code with}. */
  private static final Pattern USE =
      Pattern.compile(
          "^@use\\s+[\"'][^\"']+[\"'](?:[^;\\n(]*\\([^;]*\\))?[^;\\n]*;?", Pattern.MULTILINE);

  private final Value.Dict options;
  private final String workingFolder;

  SassResourcesLoader(LoaderSetup setup) {
    setup.supportOnly("resources", "hoistUseStatements", "sourceMap");
    options = setup.options();
    workingFolder = FilePaths.of(setup.services().scripts().environment().directory());
    if (options.get("resources").strings().isEmpty()) {
      throw new BuildFailure(
          "sass-resources-loader needs the option 'resources': files or patterns");
    }
  }

  @Override
  public CompletableFuture<LoaderResult> load(LoaderResult input, LoaderCall call) {
    StringBuilder shared = new StringBuilder();
    for (String file : files(call)) {
      shared.append(withImportsFrom(call.folder(), file, read(file, call), call)).append('\n');
    }
    String text = Source.of("", input.content().bytes()).text();
    int split = options.get("hoistUseStatements").isTruthy() ? endOfUses(text) : 0;
    String uses = split == 0 ? "" : text.substring(0, split) + '\n';
    return LoaderResult.now(Content.of(uses + shared + text.substring(split)));
  }

  private List<String> files(LoaderCall call) {
    List<String> files = new ArrayList<>();
    for (String pattern : options.get("resources").strings()) {
      AnchoredGlob glob = AnchoredGlob.of(workingFolder, pattern, false);
      List<String> matches = glob.files(call.chain().services().resolvers().files());
      if (matches.isEmpty()) {
        throw new BuildFailure(
            "No file matches '" + pattern + "' among the resources of sass-resources-loader");
      }
      if (AnchoredGlob.hasWildcards(pattern)) {
        call.addFolderDependency(glob.base());
      }
      files.addAll(matches);
    }
    return files;
  }

  private static String read(String file, LoaderCall call) {
    try {
      return Source.of(file, call.read(file)).text();
    } catch (IOException failure) {
      throw new BuildFailure("Cannot read " + file + ": " + failure.getMessage());
    }
  }

  /** A resource's own imports must still lead to its neighbours once it is part of another file. */
  private static String withImportsFrom(String folder, String file, String text, LoaderCall call) {
    return IMPORT
        .matcher(text)
        .replaceAll(
            match -> {
              String target = FilePaths.resolve(FilePaths.parent(file), match.group(3));
              String address =
                  isNeighbour(target, call)
                      ? FilePaths.relativeRequest(folder, target)
                      : match.group(3);
              return Matcher.quoteReplacement(
                  match.group(1) + match.group(2) + address + match.group(2));
            });
  }

  private static boolean isNeighbour(String target, LoaderCall call) {
    String name = FilePaths.name(target);
    for (String entry :
        call.chain().services().resolvers().files().list(FilePaths.parent(target))) {
      String plain = entry.startsWith("_") && !name.startsWith("_") ? entry.substring(1) : entry;
      if (plain.equals(name) || plain.startsWith(name + '.')) {
        return true;
      }
    }
    return false;
  }

  private static int endOfUses(String text) {
    int end = 0;
    for (Matcher use = USE.matcher(text); use.find(); ) {
      end = use.end();
    }
    return end;
  }
}
