package dev.sheaf.e2e;

import dev.sheaf.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Random;

/** A seeded project, and the kinds of change that a cache has to notice in one. */
final class RandomProject {
  static final int MODULES = 24;

  /** A change between two builds. */
  enum Change {
    EDIT,
    EDIT_KEEPING_SIZE_AND_TIME,
    SHADOW,
    DELETE,
    PACKAGE_JSON,
    NEARER_PACKAGE,
    LINK,
    TSCONFIG,
    BABELRC,
    DATA,
    DEFINED_VALUE,
    ALIAS,
    RULE,
    MOVE_FOLDER
  }

  /** Statements for a module. N is its number, M that of another, and R a random one. */
  private static final List<String> STATEMENTS =
      List.of(
          "let vR = log(R); log(vR, () => vR++);",
          "var tt = log(N), et = log(R); log({tt, et, nt: tt, rt: et, it: tt}, () => tt++ + et++);",
          "import {value as iR} from './mM'; log(() => iR);",
          "import {fixed as cR} from './mM'; log(() => cR + R);",
          "import * as nR from './mM'; log(() => Object.keys(nR));",
          "import {lacking as lR} from './mM'; log(() => lR);",
          "import dR from './common.cjs'; log(dR.a);",
          "import {b as jR} from './data.json'; log(jR);",
          "import {one as pR} from 'kit'; log(pR);",
          "import {two as pR} from 'kit'; log(pR);",
          "import {theme as tR} from './theme'; log(tR);",
          "import {theme as tR} from './linked'; log(tR);",
          "import {theme as tR} from 'aliased'; log(tR);",
          "import {View as VR} from './view.jsx'; log(VR);",
          "import uR from './note.txt'; log(uR);",
          "import './look.css';",
          "import * as sR from './card.module.css'; log(sR.box);",
          "import wR from './data.json'; log(wR);",
          "log(require('./data.json'));",
          "export {value as xR} from './mM';",
          "log(() => import('./lazy').then((m) => m.lazy));",
          "log(() => import('./mM'));",
          "log(() => require(log(R)));",
          "log((name) => require('./theme/' + name));",
          "try { require('./optional'); } catch (e) { log(R); }",
          "log(FLAVOUR, import.meta.url);",
          "log(__dirname);",
          "log(FLAVOUR, '\\ud800é');",
          "log(() => [e, t, n, en]);",
          "/*! Licence R */ class KR { field = log(R); m(a, b) { return a?.[b] ?? KR; } } log(KR);");

  private static final String CARD_STYLES =
      """
      @import url(https://example.com/a.css) screen;
      @import './look.css' layer(low);
      .box { composes: base from './base.module.css'; background: url(./note.txt#part) }
      """;

  private final Random random;
  private Project files;
  private int flavour;
  private int changes;
  private boolean otherAlias;
  private boolean pureSources;

  RandomProject(Path folder, long seed) {
    random = new Random(seed);
    files =
        Project.in(folder)
            .file("package.json", "{\"name\": \"app\"}")
            .file("tsconfig.json", tsconfig("es2022"))
            .file(".babelrc", babelrc("h"))
            .file("node_modules/kit/package.json", "{\"main\": \"a.js\", \"sideEffects\": false}")
            .file("node_modules/kit/a.js", "export * from './one'; export {two} from './two';")
            .file("node_modules/kit/b.js", "export const one = log('b'), two = 2; log('loaded');")
            .file("node_modules/kit/one.js", "export const one = log(1);")
            .file("node_modules/kit/two.js", "export const two = log(2);")
            .file("src/common.cjs", "exports.a = 1; exports.unused = 2;")
            .file("src/data.json", "{\"a\": 1, \"b\": 2}")
            .file("src/note.txt", "first")
            .file("src/look.css", "a { top: 0 }")
            .file("src/card.module.css", CARD_STYLES)
            .file("src/base.module.css", ".base { left: 0 }")
            .file("src/view.jsx", "export const View = () => <b />;")
            .file("src/other.js", "import {value} from './m2'; log(value);")
            .file("src/theme/index.js", "export const theme = log('folder');")
            .file("src/theme/dark.js", "export const theme = log('dark');")
            .file("src/linked.js", "export const theme = log('no link');")
            .file("src/lazy.js", "export {value as lazy} from './m1';");
    StringBuilder index = new StringBuilder();
    for (int i = 0; i < MODULES; i++) {
      files.file(nameOf(i), module(i));
      index.append("import './m").append(i).append("';\n");
    }
    // Whatever the dice say, each kind of change has something to show in.
    index.append("import {one} from 'kit'; import {View} from './view.jsx';\n");
    index.append("import {theme as a} from './theme'; import {theme as b} from './linked';\n");
    index.append("import {theme as c} from 'aliased'; log(one, View, a, b, c, FLAVOUR);\n");
    index.append("import {box} from './card.module.css'; import data from './data.json';\n");
    index.append("log(box, data);\n");
    files.file("src/index.js", index.toString());
  }

  static String nameOf(int module) {
    return "src/m" + module + (module % 2 == 0 ? ".js" : ".ts");
  }

  Project files() {
    return files;
  }

  /** The text of a config, with some more of its top-level entries. */
  String config(String options) {
    return """
        {%s, "node": {"__dirname": true},
         "resolve": {"extensions": [".js", ".ts"], "alias": {"aliased": "%s"}},
         "module": {"rules": [
           {"test": "ts$", "loader": "ts-loader", "options": {"transpileOnly": true}},
           {"test": "jsx$", "loader": "babel-loader"},
           {"test": "txt$", "type": "asset/resource"},
           {"test": "look.css$", "use": ["style-loader", "css-loader"]},
           {"test": "module.css$", "use": ["mini-css-extract-plugin/dist/loader.js",
             {"loader": "css-loader", "options": {"modules": {"localIdentName": "%s[local]"}}}]},
           {"test": "m1.[.]", "sideEffects": %b}]},
         "plugins": [{"name": "mini-css-extract-plugin"}, {"name": "css-minimizer-webpack-plugin"},
           {"name": "DefinePlugin", "options": {"FLAVOUR": "%d"}}]}"""
        .formatted(
            options,
            otherAlias ? "./src/theme/dark.js" : "./src/common.cjs",
            pureSources ? "a" : "b",
            !pureSources,
            flavour);
  }

  void setFlavour(int value) {
    flavour = value;
  }

  void apply(Change change) throws IOException {
    int module = random.nextInt(MODULES);
    changes++;
    switch (change) {
      case EDIT -> files.file(nameOf(module), module(module));
      case EDIT_KEEPING_SIZE_AND_TIME -> editInPlace(nameOf(module));
      case SHADOW -> toggle("src/theme.js", "export const theme = log('file');");
      case DELETE -> toggle("src/optional.js", "log('optional');");
      case PACKAGE_JSON -> swap("node_modules/kit/package.json", "a.js", "b.js");
      case NEARER_PACKAGE -> toggle("src/node_modules/kit.js", "export let one = 3, two = 4;");
      case LINK -> relink();
      case TSCONFIG -> swap("tsconfig.json", "es2022", "es2017");
      case BABELRC -> swap(".babelrc", "\"h\"", "\"g\"");
      case DATA -> {
        files.file(
            "src/data.json", "{\"a\": \"long enough to be parsed\", \"b\": " + changes + "}");
        files.file("src/note.txt", "note " + changes);
        files.file("src/look.css", "a { top: " + changes + "px }");
      }
      case DEFINED_VALUE -> flavour++;
      case ALIAS -> otherAlias = !otherAlias;
      case RULE -> pureSources = !pureSources;
      case MOVE_FOLDER ->
          files = Project.in(Files.move(files.root(), files.root().resolveSibling("at" + changes)));
    }
  }

  private void editInPlace(String name) throws IOException {
    FileTime time = Files.getLastModifiedTime(files.path(name));
    swap(name, "value = log(0)", "value = log(1)");
    Files.setLastModifiedTime(files.path(name), time);
  }

  private void swap(String name, String one, String other) {
    String text = files.read(name);
    files.file(name, text.contains(one) ? text.replace(one, other) : text.replace(other, one));
  }

  private void toggle(String name, String text) throws IOException {
    if (!Files.deleteIfExists(files.path(name))) {
      files.file(name, text);
    }
  }

  private void relink() throws IOException {
    Path link = files.path("src/linked.js");
    boolean isDark = Files.isSymbolicLink(link) && link.toRealPath().endsWith("dark.js");
    Files.delete(link);
    Files.createSymbolicLink(link, Path.of(isDark ? "theme/index.js" : "theme/dark.js"));
  }

  private String module(int number) {
    StringBuilder text = new StringBuilder("export let value = log(0); log(() => value++);\n");
    text.append("export const fixed = ").append(random.nextInt(3)).append(";\n");
    for (int i = random.nextInt(14); i >= 0; i--) {
      // Enough variables for names of two letters, which an edit shifts.
      String statement =
          STATEMENTS.get(random.nextBoolean() ? 0 : random.nextInt(STATEMENTS.size()));
      text.append(
              statement
                  .replaceAll("N\\b", Integer.toString(number))
                  .replaceAll("M\\b", Integer.toString(random.nextInt(number + 1)))
                  .replaceAll("(?<!U)R\\b", Integer.toString(i)))
          .append('\n');
    }
    return text.toString();
  }

  private static String tsconfig(String target) {
    return "{\"compilerOptions\": {\"module\": \"esnext\", \"target\": \"" + target + "\"}}";
  }

  private static String babelrc(String pragma) {
    return "{\"presets\": [[\"@babel/preset-react\", {\"pragma\": \"" + pragma + "\"}]]}";
  }
}
