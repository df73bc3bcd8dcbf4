package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.NpmPackages;
import dev.sheaf.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A DLL that Sheaf or the real webpack built works in an app that the other built. */
class DllInteropTest {
  /** Each is a DLL and an app. A config's folder is named after the tool that made its DLL. */
  private static final String CASES =
      """
      const path = require('path');
      const { DllPlugin, DllReferencePlugin } = require('webpack');
      const vendor = path.resolve('vendor');
      const cases = {
        production: { mode: 'production', name: '[name]_[fullhash]' },
        development: { mode: 'development', name: '[name]_[chunkhash:8]', entryOnly: false },
        whole: { mode: 'production', name: '[name]_[contenthash]', entryOnly: false, context: vendor },
        scoped: { mode: 'production', name: './[name].js', type: 'commonjs2', context: vendor, scope: 'scope' },
      };
      const common = (mode) => ({ mode, devtool: false, target: 'node' });
      // webpack has only the one hash for the name of a global library.
      const casesOf = (maker) => Object.entries(cases).map(([key, one]) =>
        [key, maker === 'sheaf' ? one : { ...one, name: one.name.replace(/chunkhash|contenthash/, 'fullhash') }]);
      exports.dlls = (maker) => casesOf(maker).map(([key, { mode, name, type, entryOnly, context }]) => ({
        ...common(mode),
        entry: { dll: ['counter.js', 'plain.js', 'flagged.js', 'data.json', 'pure/index.js', 'slow.js'].map((file) => `./vendor/${file}`) },
        output: { path: path.resolve(maker, key), library: type ? { type } : { type: 'global', name },
          chunkFilename: '[id].js', filename: maker === 'sheaf' ? '[name].js?[contenthash:8]' : '[name].js' },
        plugins: [new DllPlugin({ path: path.resolve(maker, key, 'manifest.json'), name, entryOnly, context })],
      }));
      exports.apps = (maker) => Object.entries(cases).map(([key, { mode, type = 'global', context, scope }]) => ({
        ...common(mode),
        entry: scope ? './scoped.js' : './app.js',
        output: { path: path.resolve(maker, key) },
        plugins: [new DllReferencePlugin({ manifest: path.resolve(maker, key, 'manifest.json'), sourceType: type, context, scope })],
      }));
      """;

  private static final String APP =
      """
      import label, { count, add, LIMIT, unusedByTheDll } from './vendor/counter.js';
      import plain, { named } from './vendor/plain.js';
      import flagged from './vendor/flagged.js';
      import data from './vendor/data.json';
      import * as pure from './vendor/pure/index.js';
      import { late } from './vendor/slow.js';
      add();
      pure.lazy().then((chunk) => console.log(label, count, LIMIT, unusedByTheDll, plain.named, named,
        flagged, data.key, Object.keys(pure).sort().join(), pure.twice(), late, chunk.default));
      """;

  private static final List<String> NAMES = List.of("production", "development", "whole", "scoped");

  @TempDir Path folder;

  @Test
  void eachToolUsesTheOthersDlls() throws IOException {
    Project project =
        Project.in(folder)
            .file("cases.js", CASES)
            .file("app.js", APP)
            .file("scoped.js", APP.replace("./vendor/", "scope/").replace("/index.js", ""))
            .file(
                "vendor/counter.js",
                """
                export let count = 40; export const add = () => count++;
                export const LIMIT = 5, unusedByTheDll = 'kept'; export default 'in-the-dll';""")
            .file("vendor/plain.js", "module.exports = { named: 'cjs' };")
            .file("vendor/flagged.js", "exports.__esModule = true; exports.default = 'flagged';")
            .file("vendor/data.json", "{\"key\": \"json\"}")
            .file("vendor/slow.js", "export const late = await Promise.resolve('awaited');")
            .file("vendor/pure/package.json", "{\"sideEffects\": false}")
            .file("vendor/pure/index.js", "export * from './inner.js';")
            .file(
                "vendor/pure/inner.js",
                """
                import { count } from '../counter.js';
                export const twice = () => count * 2, lazy = () => import('./lazy.js');""")
            .file("vendor/pure/lazy.js", "export default 'lazy';")
            .file("dlls.js", "module.exports = require('./cases.js').dlls('sheaf');")
            .file("apps.js", "module.exports = require('./cases.js').apps('webpack');");
    Files.createSymbolicLink(project.path("node_modules"), NpmPackages.install("webpack@5.109.2"));

    project.build("--config", "dlls.js");
    project.node(
        "-e",
        """
        const { dlls, apps } = require('./cases.js');
        const quick = (config) => ({ ...config, optimization: { minimize: false } });
        require('webpack')([...dlls('webpack'), ...apps('sheaf')].map(quick), (error, stats) => {
          if (error || stats.hasErrors() || stats.hasWarnings()) throw error ?? stats.toString('errors-warnings');
        });""");
    project.build("--config", "apps.js", "--fail-on-warnings");

    for (String maker : List.of("sheaf", "webpack")) {
      for (String name : NAMES) {
        String output = "./" + maker + "/" + name;
        assertThat(project.read(output + "/main.js")).as(output).doesNotContain("in-the-dll");
        assertThat(project.node("-r", output + "/dll.js", output + "/main.js"))
            .as(output)
            .isEqualTo("in-the-dll 41 5 kept cjs cjs flagged json lazy,twice 82 awaited lazy");
      }
    }
  }
}
