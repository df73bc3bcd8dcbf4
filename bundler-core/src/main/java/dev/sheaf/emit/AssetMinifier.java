package dev.sheaf.emit;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Content;
import dev.sheaf.api.SourceMap;
import dev.sheaf.api.SurroundedContent;
import dev.sheaf.api.Value;
import dev.sheaf.cache.Decoder;
import dev.sheaf.cache.Encoder;
import dev.sheaf.cache.EntryStore;
import dev.sheaf.cache.Key;
import dev.sheaf.cache.KeyMixer;
import dev.sheaf.codegen.MinifiableScript;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.config.Config;
import dev.sheaf.config.Minimizer;
import dev.sheaf.css.minify.CssMinifier;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.diagnostic.Diagnostics;
import dev.sheaf.js.ast.Comment;
import dev.sheaf.js.minify.MinifyOptions;
import dev.sheaf.js.tools.FileMinifier;
import dev.sheaf.source.Source;
import dev.sheaf.sourcemap.MappedText;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The step at {@code OPTIMIZE_SIZE}. A chunk that no plugin touched, or that only gained comments,
 * already has its minified text. Any other script is parsed and minified whole.
 */
public final class AssetMinifier {
  /** A script's minified text, without the hashbang and the comments that must come before it. */
  private record Minified(String hashbang, List<String> comments, Content code) {}

  /** What became of one asset: done, or waiting for its comments to be placed. */
  private record Outcome(Asset asset, @Nullable Minified script, @Nullable Minimizer minimizer) {}

  private final Config config;
  private final @Nullable EntryStore store;
  private final Diagnostics diagnostics;

  private AssetMinifier(Config config, @Nullable EntryStore store, Diagnostics diagnostics) {
    this.store = store;
    this.config = config;
    this.diagnostics = diagnostics;
  }

  /** Returns the assets under the same names, followed by the licence files. */
  public static List<Asset> run(
      List<Asset> assets,
      Config config,
      Workers workers,
      @Nullable EntryStore store,
      Diagnostics diagnostics) {
    if (!config.optimization().minimize() && config.optimization().styleMinimizers().isEmpty()) {
      return assets;
    }
    Notices notices = new Notices();
    List<Asset> result = new ArrayList<>();
    for (Outcome outcome :
        workers.map(assets, new AssetMinifier(config, store, diagnostics)::minify)) {
      Minified script = outcome.script();
      Minimizer minimizer = outcome.minimizer();
      if (script == null || minimizer == null) {
        result.add(outcome.asset());
        continue;
      }
      Asset asset =
          notices.attach(outcome.asset().withContent(script.code()), script.comments(), minimizer);
      result.add(
          script.hashbang().isEmpty()
              ? asset
              : asset.withContent(asset.content().surround(script.hashbang(), "")));
    }
    result.addAll(notices.files());
    return result;
  }

  private Outcome minify(Asset asset) {
    if (asset.info().get("minimized").isTruthy()
        || asset.info().get("hotModuleReplacement").isTruthy()) {
      return new Outcome(asset, null, null);
    }
    try {
      Minimizer forScript =
          choose(
              config.optimization().scriptMinimizers(),
              asset.name(),
              Contents.isScript(asset.name()));
      if (forScript != null) {
        return new Outcome(
            asset.withInfo("minimized", Value.TRUE), script(asset, forScript), forScript);
      }
      Minimizer forStyles =
          choose(
              config.optimization().styleMinimizers(),
              asset.name(),
              Contents.isStylesheet(asset.name()));
      if (forStyles != null) {
        Content small =
            StoredContents.through(
                store,
                "minified ".concat(asset.name()),
                asset.content(),
                css -> CssMinifier.minify(asset.name(), css, true));
        return new Outcome(asset.withContent(small).withInfo("minimized", Value.TRUE), null, null);
      }
    } catch (BuildFailure broken) {
      diagnostics.addAll(broken.diagnostics());
    }
    return new Outcome(asset, null, null);
  }

  private static @Nullable Minimizer choose(
      List<Minimizer> minimizers, String name, boolean hasUsualExtension) {
    for (Minimizer minimizer : minimizers) {
      if ((hasUsualExtension || !minimizer.filter().test().isEmpty())
          && minimizer.filter().accepts(name)) {
        return minimizer;
      }
    }
    return null;
  }

  private Minified script(Asset asset, Minimizer minimizer) {
    // Modules were printed under the first minimizer's options.
    List<Minimizer> all = config.optimization().scriptMinimizers();
    boolean isPrinted = all.size() == 1 || minimizer.equals(all.get(0));
    Minified ready = isPrinted ? alreadyMinified(asset.content()) : null;
    return ready != null ? ready : whole(asset, minimizer);
  }

  private static @Nullable Minified alreadyMinified(Content content) {
    String before = "";
    String after = "";
    Content inner = content;
    while (inner instanceof SurroundedContent around) {
      before += around.before();
      after = around.after() + after;
      inner = around.inner();
    }
    String hashbang = hashbangOf(before);
    List<String> comments = new ArrayList<>();
    if (!(inner instanceof MinifiableScript script)
        || !collectComments(before.substring(hashbang.length()), comments)
        || !collectComments(after + "\n", comments)) {
      return null;
    }
    comments.addAll(script.licenses());
    return new Minified(hashbang, comments, script.minified());
  }

  /** Adds the comments of a text, and says whether it holds nothing else. */
  private static boolean collectComments(String text, List<String> comments) {
    String rest = text.stripLeading();
    while (rest.startsWith("/*") || rest.startsWith("//")) {
      boolean isBlock = rest.startsWith("/*");
      int close = rest.indexOf(isBlock ? "*/" : "\n", 2);
      if (close < 0) {
        return false;
      }
      int end = isBlock ? close + 2 : close;
      comments.add(rest.substring(0, end));
      rest = rest.substring(end).stripLeading();
    }
    return rest.isEmpty();
  }

  private Minified whole(Asset asset, Minimizer minimizer) {
    SourceMap earlier = config.sourceMaps().isEmpty() ? null : asset.content().sourceMap();
    byte[] text = asset.content().bytes().clone();
    String hashbang =
        text.length > 1 && text[0] == '#' && text[1] == '!'
            ? hashbangOf(asset.content().text())
            : "";
    if (!hashbang.isEmpty()) {
      // As a comment it keeps every place where it was, and lets a banner come between it and the
      // code.
      text[0] = '/';
      text[1] = '/';
    }
    MinifyOptions options =
        MinifyOptions.from(minimizer.options(), config.output().environment().edition());
    Key key = null;
    if (store != null && earlier == null) {
      int index = config.optimization().scriptMinimizers().indexOf(minimizer);
      key =
          new KeyMixer()
              .add("minified script")
              .add(asset.name())
              .add(index)
              .addContent(text)
              .toKey();
      Decoder entry = store.get(key);
      if (entry != null) {
        return new Minified(hashbang, entry.texts(), Contents.of(MappedText.of(entry.bytes())));
      }
    }
    FileMinifier.Result result =
        FileMinifier.minify(Source.of(asset.name(), text), options, earlier != null);
    List<String> comments = new ArrayList<>();
    for (Comment comment : result.licenseComments()) {
      comments.add(comment.text());
    }
    if (store != null && key != null) {
      store.put(key, new Encoder().texts(comments).bytes(result.code().bytes()));
    }
    return new Minified(hashbang, comments, Contents.of(result.code().through(earlier)));
  }

  private static String hashbangOf(String text) {
    return text.startsWith("#!") ? text.substring(0, text.indexOf('\n') + 1) : "";
  }
}
