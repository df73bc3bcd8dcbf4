package dev.sheaf.e2e.babel;

import static dev.sheaf.e2e.babel.BabelProject.SLOW_PATH;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Project;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The plugins that we stand in for, against the real ones. */
class BabelPluginsTest {
  @TempDir static Path shared;
  private static int projects;

  @BeforeAll
  static void install() {
    Project.in(shared).install(BabelProject.WITH_PLUGINS);
  }

  private static BabelProject project(String babelrc) {
    return new BabelProject(shared.resolve("p" + projects++), babelrc);
  }

  @Test
  void propTypesAreRemovedFromComponentsAlone() {
    BabelProject project =
        project(
                "{presets: ['@babel/react'], plugins: [['transform-react-remove-prop-types', {removeImport: true}]]}")
            .source(
                "main.js",
                """
                import React, { Component, memo } from "react";
                import PropTypes from "prop-types";
                const size = PropTypes.number, shape = PropTypes.shape({ size }), kept = "kept";
                const createReactClass = (spec) => spec;
                class Base extends React.Component { static propTypes = { a: shape }; }
                class Derived extends Base {}
                class Model { static propTypes = {}; }
                const Arrow = () => <i/>, Wrapped = memo(() => <i/>), Block = memo(() => { return <i/>; });
                function Indirect() { return Arrow(); }
                function helper() { return 1; }
                Derived.propTypes = { b: size }; Arrow.propTypes = { kept }; Indirect.propTypes = {};
                Wrapped.propTypes = {}; Block.propTypes = {}; helper.propTypes = {};
                const Old = createReactClass({ propTypes: { c: size } });
                const all = { Base, Derived, Model, Arrow, Wrapped, Block, Indirect, helper, Old };
                console.log(Object.keys(all).filter((name) => all[name].propTypes).join(), kept, Old.displayName);""");
    assertThat(project.runBoth()).isEqualTo("Model,Wrapped,helper kept Old");
    assertThat(project.files.read("dist/main.js")).doesNotContain("prop-types/index.js");
  }

  @Test
  void wrappedPropTypesFollowTheMode() {
    BabelProject project =
        project(
                "{presets: ['@babel/react'], plugins: [['transform-react-remove-prop-types', {mode: 'wrap'}]]}")
            .source(
                "main.js",
                "const A = () => <i/>; A.propTypes = { a: 1 }; console.log(A.propTypes);");
    assertThat(project.runBoth()).isEqualTo("{ a: 1 }");
    project.buildNatively("--mode", "production");
    assertThat(project.files.node("dist/main.js")).isEqualTo("{}");
  }

  @Test
  void aLoneDefaultExportBecomesTheExports() {
    BabelProject project =
        project(
                "{presets: [['@babel/env', {modules: 'commonjs'}]], plugins: ['add-module-exports']}")
            .source("lone.js", "export default function lone() { return 'lone'; }")
            .source("both.js", "export default 1; export const other = 2;")
            .source(
                "main.js",
                "import lone from './lone.js'; console.log(lone(), require('./lone.js')(), require('./both.js').default);");
    assertThat(project.runBoth()).isEqualTo("lone lone 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"classic", "automatic"})
  void constantElementsAreMadeOnce(String runtime) {
    BabelProject project =
        project(
                "{presets: [['@babel/react', {runtime: '"
                    + runtime
                    + "'}]], plugins: ['@babel/transform-react-constant-elements']}")
            .source(
                "main.js",
                """
                import React from "react";
                const title = "a", items = [], Icon = () => null;
                let count = 0;
                const renders = [
                  () => <p id="x" key="k">{title}<Icon size={2}/></p>,
                  () => <p>{count++}</p>,
                  () => <p style={{}}/>,
                  () => <p ref={Icon}/>,
                  () => <p {...items}/>,
                  () => <p id={count}><b/></p>.props.children];
                console.log(renders.map((render) => render() === render()).join());""");
    assertThat(project.runBoth()).isEqualTo("true,false,false,false,false,true");
  }

  @ParameterizedTest
  @ValueSource(strings = {"classic", "automatic"})
  void inlinedElementsAreWhatReactWouldMake(String runtime) {
    BabelProject project =
        project(
                "{presets: [['@babel/react', {runtime: '"
                    + runtime
                    + "'}]], plugins: ['@babel/transform-react-inline-elements']}")
            .source(
                "main.js",
                """
                import React from "react";
                const Button = () => null;
                Button.defaultProps = { kind: "plain", size: 1 };
                for (const element of [<Button key={1} size={2}>a<b/></Button>, <i>one</i>, <i {...{ a: 1 }}/>]) {
                  const { children, ...props } = element.props;
                  console.log(React.isValidElement(element), element.key, props, children?.length, "_store" in element);
                }""");
    assertThat(project.runBoth())
        .contains("true 1 { size: 2, kind: 'plain' } 2 false")
        .endsWith("true");
  }

  @Test
  void classesAreNamedAfterWhereTheyAreStored() {
    BabelProject project =
        project("{presets: ['@babel/react']}")
            .source(
                "card/index.js",
                "const React = { createClass: (spec) => spec }; export default React.createClass({});")
            .source(
                "main.js",
                """
                import Card from "./card/index.js";
                const createReactClass = (spec) => spec, parts = { Row: createReactClass({}) };
                parts.Cell = Object(createReactClass({}));
                const Named = createReactClass({ displayName: "Own" });
                console.log([Card, parts.Row, parts.Cell, Named].map((spec) => spec.displayName).join());""");
    assertThat(project.runBoth()).isEqualTo("card,Row,Cell,Own");
  }

  @Test
  void anUnusedWrappedComponentIsShakenOut() {
    BabelProject project =
        project("{presets: ['@babel/react']}")
            .withoutPackages()
            .source(
                "parts.js",
                "import React, { memo } from 'react'; export const used = 1, A = memo(() => 'unused'), B = React.createContext('unused');")
            .source("main.js", "import { used } from './parts.js'; console.log(used);");
    project.buildNatively("--mode", "production");
    assertThat(project.files.read("dist/main.js")).doesNotContain("unused");
  }

  @Test
  void theConsoleIsRemovedButForWhatIsExcluded() {
    BabelProject project =
        project("{plugins: [['transform-remove-console', {exclude: ['info']}]]}")
            .source(
                "main.js",
                """
                let calls = 0;
                console.log(calls++); console.log.call(console, 1); console.log.bind(console)(2); [3].forEach(console.log);
                console.info(calls, console.warn(4), ((console) => console.log(5))({ log: String }));""");
    assertThat(project.runBoth()).isEqualTo("0 undefined 5");
  }

  @Test
  void requestsAreResolvedFromAliasesAndRoots() {
    BabelProject project =
        project(
                "{plugins: [['module-resolver', {root: ['./src/lib'], alias: {'@': './src/parts', '^#(.+)': './src/parts/\\\\1.js', where: 'path'}}]]}")
            .source("lib/tools/index.js", "module.exports = 'tools';")
            .source("parts/a.js", "export default 'a';")
            .source("parts/b.js", "export { default } from '@/a';")
            .source(
                "main.js",
                "import b from '#b'; import('@/a').then((a) => console.log(a.default, b, require('tools'), require('where').sep));");
    assertThat(project.runBoth()).isEqualTo("a a tools /");
  }

  @Test
  void aNamedImportOfAnAssetHasLoadersOfItsOwn() {
    BabelProject project =
        project(
                "{plugins: [['named-asset-import', {loaderMap: {json: {Loud: './loud.js![path]?loud'}}}]]}")
            .source(
                "loud.js",
                "module.exports = (text) => JSON.stringify({ Loud: JSON.parse(text).toUpperCase() });")
            .source("word.json", "\"tea\"")
            .source(
                "main.js", "import word, { Loud } from './word.json'; console.log(word, Loud);");
    assertThat(project.runBoth()).isEqualTo("tea TEA");
  }

  @Test
  void reactAppsPresetIsNativeAndItsAnswerIsKept() {
    BabelProject project =
        project("{presets: [['react-app', {runtime: 'automatic'}]]}")
            .source(
                "typed.ts",
                "const mark = (type: any) => { type.marked = true; }; @mark export class A { size: number = 1; }")
            .source(
                "main.js",
                "import { A } from './typed.ts'; const B = () => <i/>; B.propTypes = {}; console.log(A.marked, new A().size, B.propTypes);");
    project.files.variable("NODE_ENV", "production");
    project.buildNatively();
    assertThat(project.files.node("dist/main.js")).isEqualTo("true 1 undefined");

    // With no Node to run on, any script would fail.
    project.files.withoutNode();
    project.buildNatively("--js-engine", "node");
    project.files.variable("NODE_ENV", "development");
    assertThat(project.files.run("--js-engine", "node").expectExit(1).output())
        .contains("no 'node'");
  }

  @Test
  void vuesPresetPolyfillsItsEntries() {
    BabelProject project =
        project("{}")
            .withoutPackages()
            .source("other.js", "")
            .source("main.js", "import './other.js';");
    String plugin = "node_modules/@vue/babel-preset-app/polyfillsPlugin.js";
    project.files.file(
        ".babelrc",
        "{plugins: [['./%s', {polyfills: ['es.promise'], entryFiles: ['%s']}]]}"
            .formatted(plugin, project.files.path("src/main.js")));
    assertThat(project.ourRequests("core-js"))
        .isEqualTo(Map.of("./src/main.js", Set.of("core-js/modules/es.promise.js")));
  }

  @Test
  void aPluginForOneLibrarySendsOnlyItsFilesAndConfigtestNamesIt() {
    BabelProject project =
        project("{presets: ['@babel/env'], plugins: ['macros']}")
            .source(
                "twice.macro.js",
                "module.exports = require('babel-plugin-macros').createMacro(({ references, babel }) => references.default.forEach((use) => use.replaceWith(babel.types.numericLiteral(2))));")
            .source("two.js", "import two from './twice.macro'; export default two;")
            .source("main.js", "import two from './two.js'; console.log(two, 'a macro');");
    assertThat(project.build())
        .contains("./src/two.js took " + SLOW_PATH + ": the Babel plugin macros");
    assertThat(project.files.node("dist/main.js")).isEqualTo("2 a macro");
    assertThat(project.files.build("configtest").out())
        .contains("./src/two.js would take " + SLOW_PATH + ": the Babel plugin macros");

    project.files.file(".babelrc", "{plugins: ['./own.js']}");
    assertThat(project.files.build("configtest").out())
        .contains(
            "./src/main.js and 2 more would take " + SLOW_PATH + ": the Babel plugin ./own.js");
  }

  @Test
  void configtestNamesSyntaxThatOnlyBabelReads() {
    BabelProject project =
        project("{presets: ['@babel/flow']}").source("main.js", "console.log(1);");
    project.buildNatively();
    assertThat(project.files.build("configtest").out()).doesNotContain(SLOW_PATH);
    project.source("typed.js", "export const size: number = 1;");
    assertThat(project.files.build("configtest").out())
        .contains(
            "./src/typed.js would take "
                + SLOW_PATH
                + ": the Babel plugin transform-flow-strip-types");
  }
}
