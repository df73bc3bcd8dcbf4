package dev.sheaf.config;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Environment;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.script.EngineChoice;
import dev.sheaf.script.ScriptException;
import dev.sheaf.script.Scripts;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates browserslist's query language. The everyday queries are answered in Java. The rare ones
 * need code or data that changes its form between releases, so the project's browserslist runs.
 */
final class BrowserQueries {
  private static final String SCRIPT = "config/browserslist.js";
  private static final int DEEPEST_NESTING = 20;

  private final BrowserData data;
  private final BrowserSelections selections;
  private final Path folder;
  private final Environment environment;
  private final boolean mobileToDesktop;
  private int depth;

  BrowserQueries(Path folder, Environment environment, boolean mobileToDesktop) {
    this.data = new BrowserData(folder);
    this.selections = new BrowserSelections(data, mobileToDesktop);
    this.folder = folder;
    this.environment = environment;
    this.mobileToDesktop = mobileToDesktop;
  }

  List<String> select(List<String> queries) {
    if (++depth > DEEPEST_NESTING) {
      throw new BuildFailure("The browserslist query '" + queries.get(0) + "' includes itself");
    }
    Set<String> selected = new TreeSet<>();
    for (BrowserQuery query : BrowserQuery.parse(queries)) {
      Set<String> browsers = Set.copyOf(answer(query));
      switch (query.joining()) {
        case ADD -> selected.addAll(browsers);
        case INTERSECT -> selected.retainAll(browsers);
        case REMOVE -> selected.removeAll(browsers);
      }
    }
    depth--;
    return List.copyOf(selected);
  }

  private List<String> answer(BrowserQuery query) {
    List<String> meaning = meaningOf(query);
    List<String> browsers = meaning != null ? select(meaning) : selections.of(query);
    if (browsers != null) {
      return browsers;
    }
    Path browserslist = data.browserslist();
    if (browserslist != null) {
      return runScript("ask", query, browserslist.toString());
    }
    browsers = estimate(query);
    if (browsers == null) {
      throw new BuildFailure(
          Diagnostic.error(
                  "Sheaf does not understand the browserslist query '" + query.text() + "'")
              .hint("Install browserslist, or name browsers and versions, as in 'chrome >= 100'."));
    }
    return browsers;
  }

  /** The queries that a name stands for. */
  private @Nullable List<String> meaningOf(BrowserQuery query) {
    return switch (String.join(" ", query.words())) {
      case "defaults" -> List.of("> 0.5%, last 2 versions, firefox esr, not dead");
      case "dead" -> data.dead();
      case "firefox esr", "ff esr", "fx esr" -> data.firefoxEsr();
      case "phantomjs 1.9" -> List.of("safari 5");
      case "phantomjs 2.1" -> List.of("safari 6");
      case "browserslist config" -> {
        Browserslist.Configured own = Browserslist.find(folder, null, null, environment);
        yield own == null ? List.of("defaults") : own.queries();
      }
      default -> null;
    };
  }

  /** What a rare query comes to, roughly, in a project without browserslist. */
  private @Nullable List<String> estimate(BrowserQuery query) {
    if (query.word(0).equals("extends")) {
      return select(runScript("sharedQueries", query, query.text().substring("extends ".length())));
    }
    int region = query.words().indexOf("in");
    if (region > 0) {
      return selections.of(query.firstWords(region));
    }
    if (query.word(0).equals("unreleased")) {
      return List.of();
    }
    String known =
        switch (query.text().toLowerCase(Locale.ROOT)) {
          case "maintained node versions" -> "last 5 node major versions";
          case "current node" -> "node 20";
          case "supports es6-module", "fully supports es6-module" ->
              "chrome >= 61, edge >= 16, firefox >= 60, safari >= 11, ios >= 11, opera >= 48, samsung >= 8.2";
          case "supports es6-module-dynamic-import" ->
              "chrome >= 63, edge >= 79, firefox >= 67, safari >= 11.1, ios >= 11, opera >= 50, samsung >= 8.2";
          case "baseline widely available" ->
              "chrome >= 125, edge >= 125, firefox >= 127, safari >= 17.5, ios >= 17.5";
          default -> null;
        };
    return known == null ? null : select(List.of(known));
  }

  private List<String> runScript(String method, BrowserQuery query, String request) {
    Value options =
        Value.dict().put("path", folder.toString()).put("mobileToDesktop", mobileToDesktop).build();
    try (Scripts scripts = new Scripts(environment, EngineChoice.AUTO)) {
      return scripts
          .worker()
          .call(SCRIPT, method, Value.of(request), options, Value.of(query.text()))
          .strings();
    } catch (ScriptException failure) {
      throw failure.blaming("The browserslist query '" + query.text() + "'");
    }
  }
}
