package dev.sheaf.e2e.babel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sheaf.api.Environment;
import dev.sheaf.api.Value;
import dev.sheaf.config.Browserslist;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.lower.Engines;
import dev.sheaf.source.Source;
import dev.sheaf.testing.Project;
import dev.sheaf.value.Json;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Our answers about browsers, against those of browserslist and Babel's data. */
class BrowserDataTest {
  private static final List<String> QUERIES =
      List.of(
          """
          defaults | defaults and not op_mini all | defaults, not ie 11 | dead | Firefox ESR
          >0.2%, not dead, not op_mini all | > 1%, last 2 versions, not ie <= 8 | >= 0.5% | > .25%
          > 5% or ie 11 | > 0.5% and last 2 versions | cover 90% | last 1 version | last 4 versions
          last 2 major versions | last 10 versions | last 2 Chrome versions | last 3 iOS major versions
          last 2 ChromeAndroid versions | last 2 Android versions | last 1 ie version | last 3 years
          since 2020 | since 2021-06 | since 2019-03-10 | ie>=9 | IE 11 | ie 6-8 | Explorer >= 10
          Android >= 4 | android 4.4 | Android > 4.1 | android < 5 | iOS >= 7 | ios >= 12.3 | ios > 15
          iOS 8 | ios_saf 12.2 | iOS 10 | ios <= 9 | ios 13-14.5 | Safari >= 10.1 | safari 16 | safari TP
          ff > 31 | chrome 58 - 61 | edge < 80 | Opera >= 12 | samsung 9.2 | ChromeAndroid >= 60
          and_uc >= 11 | op_mini all | bb 10 | PhantomJS 2.1 | node 14 | node 12.13 | node >= 18.17
          node 16-18 | last 2 node major versions | electron >= 28 | electron 13 | Electron 9.1
          last 1 electron version"""
              .split(" \\| |\n"));

  private static final List<String> RARE_QUERIES =
      List.of("supports es6-module and > 1% in US", "extends browserslist-config-own");

  @TempDir static Path folder;
  private static Project project;
  private static Environment environment;

  @BeforeAll
  static void install() {
    project = Project.in(folder.resolve("installed")).install(BabelProject.PACKAGES);
    project.file("node_modules/browserslist-config-own/index.js", "module.exports = ['ie 9-10'];");
    environment = project.environment(new ByteArrayOutputStream(), new ByteArrayOutputStream());
  }

  private static Value realAnswers(List<String> queries, boolean mobileToDesktop) {
    String script =
        "JSON.stringify(%s.map(query => require('browserslist')(query, {mobileToDesktop: %s})))"
            .formatted(Json.stringify(Value.ofStrings(queries)), mobileToDesktop);
    return Json.parse(Source.of("answers", project.node("-p", script)));
  }

  private static void compare(List<String> queries, Path from, boolean asDesktop) {
    List<Value> real = realAnswers(queries, asDesktop).items();
    SoftAssertions softly = new SoftAssertions();
    for (int i = 0; i < queries.size(); i++) {
      List<String> query = List.of(queries.get(i));
      softly
          .assertThat(
              asDesktop
                  ? Browserslist.queryAsDesktop(query, from, environment)
                  : Browserslist.query(query, from, environment))
          .as(queries.get(i))
          .containsExactlyInAnyOrderElementsOf(real.get(i).strings());
    }
    softly.assertAll();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everydayQueriesSelectWhatBrowserslistSelects(boolean asDesktop) {
    compare(QUERIES, project.root(), asDesktop);
  }

  @Test
  void rareQueriesGoToTheProjectsBrowserslist() {
    compare(RARE_QUERIES, project.root(), false);
    assertThatThrownBy(
            () -> Browserslist.query(List.of("newest ones"), project.root(), environment))
        .hasMessageContaining("newest ones");
  }

  @Test
  void ourOwnTableHasTheOldVersionsThatCaniuseHas() {
    compare(
        List.of("chrome < 150, ff < 150, edge < 150, safari < 18, ios < 18, opera < 120, dead"),
        folder,
        false);
  }

  @Test
  void aSharedConfigIsReadWithoutBrowserslist() {
    Project bare =
        Project.in(folder.resolve("bare"))
            .file("node_modules/browserslist-config-own/index.js", "module.exports = ['ie 9'];");
    assertThat(
            Browserslist.query(
                List.of("extends browserslist-config-own"), bare.root(), environment))
        .containsExactly("ie 9");
  }

  @Test
  void syntaxArrivesInTheVersionsThatBabelNames() {
    String data =
        "{...require('@babel/compat-data/plugins'), ...require('@babel/compat-data/plugin-bugfixes')}";
    Value support =
        Json.parse(Source.of("data", project.node("-p", "JSON.stringify(" + data + ")")));
    Map.of(
            Feature.ARROW, "arrow-functions",
            Feature.CLASS, "classes",
            Feature.BLOCK_SCOPING, "block-scoping",
            Feature.DESTRUCTURING, "destructuring",
            Feature.ASYNC_FUNCTION, "async-to-generator",
            Feature.OBJECT_REST_SPREAD, "object-rest-spread",
            Feature.OPTIONAL_CHAINING, "optional-chaining",
            Feature.LOGICAL_ASSIGNMENT, "logical-assignment-operators",
            Feature.CLASS_FIELD, "class-properties",
            Feature.CLASS_STATIC_BLOCK, "class-static-block")
        .forEach(
            (feature, plugin) -> {
              for (String engine : List.of("chrome", "edge", "firefox", "safari", "ios", "node")) {
                String first = support.get("transform-" + plugin).get(engine).string("");
                String earlier = String.valueOf(Math.ceil(Double.parseDouble(first)) - 1);
                assertThat(Engines.lackedBy(engine, first).toList()).doesNotContain(feature);
                assertThat(Engines.lackedBy(engine, earlier).toList()).contains(feature);
              }
            });
  }
}
