package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Project;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The options of {@code esbuild-loader} and {@code swc-loader}. */
class EsbuildAndSwcTest {
  @TempDir Path folder;

  @Test
  void esbuildFollowsTheTsconfigInTheProjectOnlyAndItsPluginDefinesAndMinifies() {
    String isStrict = "(function () { return !this; })()";
    Project project =
        Project.in(folder)
            .file("tsconfig.json", "{\"compilerOptions\": {\"strict\": true}}")
            .file("node_modules/old/index.js", "module.exports = " + isStrict + ";")
            .file("src/a.css", "a {\n  color: #ff0000;\n}")
            .file("src/b.css", "b {\n  color: #ff0000;\n}")
            .file(
                "src/index.js",
                "require('./a.css'); console.log(%s, require('old'), WORD, require('./b.css?text'));"
                    .formatted(isStrict))
            .file(
                "webpack.config.js",
                """
                const { EsbuildPlugin } = require('esbuild-loader');
                const Extract = require('mini-css-extract-plugin');
                module.exports = {
                  mode: 'production', target: 'node',
                  module: { rules: [
                    { test: /\\.js$/, loader: 'esbuild-loader', options: { supported: { bigint: true } } },
                    { test: /a\\.css$/, use: [Extract.loader, 'css-loader'] },
                    { test: /b\\.css$/, type: 'asset/source', loader: 'esbuild-loader', options: { loader: 'css', minify: true } },
                  ] },
                  plugins: [new Extract(), new EsbuildPlugin({ define: { WORD: '"defined"' } })],
                  optimization: { minimizer: [new EsbuildPlugin({ css: true, target: 'es2015' })] },
                };""");
    assertThat(project.build().output()).contains("lowers nothing");
    assertThat(project.node("dist/main.js")).isEqualTo("true false defined b{color:red}");
    assertThat(project.read("dist/main.css").strip()).isEqualTo("a{color:red}");
    assertThat(project.read("dist/main.js").strip()).doesNotContain("\n");
  }

  @Test
  void swcFindsItsConfigAboveTheContextAndFollowsAssumptions() {
    Project project =
        Project.in(folder)
            .file("package.json", "{}")
            .file(
                ".swcrc",
                """
                {"env": {"targets": "chrome 120", "forceAllTransforms": true, "include": ["transform-classes"]},
                 "jsc": {"assumptions": {"setClassMethods": true}}}""")
            .file(
                "src/index.js",
                "class Room { open() {} } console.log(Object.keys(Room.prototype).join());")
            .file(
                "webpack.config.js",
                """
                module.exports = { mode: 'none', context: __dirname + '/src', entry: './index.js',
                  module: { rules: [{ test: /\\.js$/, loader: 'swc-loader' }] } };""");
    assertThat(project.build().output()).contains("env.include has no effect");
    assertThat(project.node("dist/main.js")).isEqualTo("open");
  }
}
