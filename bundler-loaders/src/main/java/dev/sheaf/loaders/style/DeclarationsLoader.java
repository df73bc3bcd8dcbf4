package dev.sheaf.loaders.style;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.api.Content;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.css.Stylesheet;
import dev.sheaf.css.compile.DefaultStyles;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.emit.OutputWriter;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.loader.LoaderCall;
import dev.sheaf.loader.LoaderResult;
import dev.sheaf.loader.LoaderSetup;
import dev.sheaf.loader.LoaderUse;
import dev.sheaf.loader.NativeLoader;
import dev.sheaf.source.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The loaders that write {@code a.css.d.ts} beside a CSS module, so that TypeScript knows its class
 * names.
 */
final class DeclarationsLoader implements NativeLoader {
  static final String PLAIN = "css-modules-typescript-loader";
  static final String SUPERCELL = "@teamsupercell/typings-for-css-modules-loader";

  /** This one takes the place of {@code css-loader}, where the others follow it. */
  static final String WRAPPING = "typings-for-css-modules-loader";

  private static final Pattern PRINTED_NAME = Pattern.compile("\"([^\"\\\\\\n]+)\":");

  private final String name;
  private final Value.Dict options;
  private final @Nullable CssLoader wrapped;

  DeclarationsLoader(LoaderSetup setup) {
    this.name = setup.name();
    this.options = setup.options();
    if (name.equals(PLAIN)) {
      setup.supportOnly("mode");
      if (!List.of("emit", "verify").contains(options.get("mode").string("emit"))) {
        throw new BuildFailure("The mode of " + PLAIN + " must be 'emit' or 'verify'");
      }
    } else if (name.equals(SUPERCELL)) {
      setup.supportOnly("banner", "eol", "formatter", "disableLocalsExport", "verifyOnly");
      if (options.get("formatter").string("none").equals("prettier")) {
        throw new LoaderSetup.Declined("formatting with Prettier");
      }
    }
    this.wrapped = name.equals(WRAPPING) ? wrappedLoader(setup) : null;
  }

  private static CssLoader wrappedLoader(LoaderSetup setup) {
    Value.Dict options = setup.options().with("esModule", Value.FALSE);
    for (String own : List.of("namedExport", "banner", "silent")) {
      options = options.with(own, Value.UNDEFINED);
    }
    return new CssLoader(
        CssLoaderOptions.read(
            new LoaderSetup("css-loader", setup.subpath(), options, setup.services())));
  }

  /** Whether a loader is one of those that follow {@code css-loader} and change nothing. */
  static boolean onlyLooks(LoaderUse use) {
    return use.kind() == LoaderUse.Kind.NATIVE
        && (use.name().equals(PLAIN) || use.name().equals(SUPERCELL));
  }

  @Override
  public CompletableFuture<LoaderResult> load(LoaderResult input, LoaderCall call) {
    CssLoader.Named styles =
        wrapped != null
            ? wrapped.compileNamed(input, call)
            : input instanceof CssLoader.Named named ? named : fromText(input, call);
    if (styles.isModule() || !styles.names().isEmpty()) {
      update(call.resourcePath() + ".d.ts", declarations(styles, call), call);
    }
    return CompletableFuture.completedFuture(styles.result());
  }

  private static CssLoader.Named fromText(LoaderResult input, LoaderCall call) {
    String type = call.chain().type();
    if (type.startsWith("css")) {
      Source source = Source.of(call.resourcePath(), input.content().bytes());
      Stylesheet sheet = DefaultStyles.compile(null, source, type, source.name(), true);
      return CssLoader.Named.of(input, sheet, type.equals("css/module"));
    }
    // The real css-loader has printed the names as the keys of an object.
    String text = input.content().text();
    int locals = text.lastIndexOf(".locals = {");
    Set<String> names = new TreeSet<>();
    for (Matcher key = PRINTED_NAME.matcher(locals < 0 ? "" : text.substring(locals));
        key.find(); ) {
      names.add(key.group(1));
    }
    return new CssLoader.Named(input, List.copyOf(names), false, false);
  }

  private String declarations(CssLoader.Named styles, LoaderCall call) {
    Declarations text = new Declarations(FilePaths.name(call.resourcePath()), styles.names());
    return switch (name) {
      case SUPERCELL -> text.asNamespace(!options.get("disableLocalsExport").isTruthy());
      case WRAPPING ->
          options.get("namedExport").isTruthy() ? text.asNamedExports() : text.asLocals();
      default -> styles.hasNamedExports() ? text.asNamedExports() : text.asDefaultExport();
    };
  }

  /** These files are often committed, so one that says the same in another layout is left alone. */
  private void update(String path, String declarations, LoaderCall call) {
    String banner = options.get("banner").string("");
    String existing;
    try {
      existing = new String(call.read(path), UTF_8);
    } catch (IOException missing) {
      existing = null;
    }
    if (existing != null && Declarations.sayTheSame(existing, banner + "\n" + declarations)) {
      return;
    }
    if (options.get("verifyOnly").isTruthy() || options.get("mode").string("").equals("verify")) {
      String problem = existing == null ? " does not exist" : " is out of date";
      call.report(
          Diagnostic.error(FilePaths.relative(call.rootFolder(), path) + problem)
              .hint("Build without verifying, and commit the file."));
      return;
    }
    String text = (banner.isEmpty() ? Declarations.BANNER : banner) + "\n" + declarations;
    OutputWriter.writeFile(
        Path.of(path), Content.of(text.replace("\n", options.get("eol").string("\n"))));
  }
}
