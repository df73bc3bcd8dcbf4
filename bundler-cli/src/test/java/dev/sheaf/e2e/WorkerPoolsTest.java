package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Project;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The plugins that spread webpack's work over processes. */
class WorkerPoolsTest {
  @TempDir Path folder;

  @Test
  void innerLoadersTakeTheNativePathAndTheMinifierGetsItsOptions() {
    Project project =
        Project.in(folder)
            .file("src/typed.ts", "export const twice = (n: number) => n * 2;")
            .file(
                "src/index.js",
                "import { twice } from './typed.ts'; console.info('dropped'); console.log(twice(2)?.toFixed());")
            .file("src/untouched.js", "console.info(   'spaced');")
            .file(
                "webpack.config.js",
                """
                const HappyPack = require('happypack');
                const ParallelUglify = require('webpack-parallel-uglify-plugin');
                const pool = { workers: 2, poolTimeout: Infinity };
                require('thread-loader').warmup(pool, ['ts-loader']);
                module.exports = {
                  mode: 'none', target: 'node',
                  entry: { main: './src/index.js', untouched: './src/untouched.js' },
                  module: { rules: [
                    { test: /\\.js$/, loader: 'happypack/loader', options: { id: 'js' } },
                    { test: /\\.ts$/, use: [{ loader: 'thread-loader', options: pool }, 'ts-loader?happyPackMode'] },
                  ] },
                  plugins: [
                    new HappyPack({ id: 'js', threadPool: HappyPack.ThreadPool({ size: 2 }), verbose: false,
                      loaders: [{ path: 'babel-loader', query: { presets: ['@babel/preset-env'] } }] }),
                    new ParallelUglify({ workerCount: 2, cacheDir: '.cache', exclude: /untouched/,
                      uglifyJS: { compress: { pure_funcs: ['console.info'] } } }),
                  ],
                };""");
    assertThat(project.build().output()).doesNotContain("slow path");
    assertThat(project.node("dist/main.js")).isEqualTo("4");
    assertThat(project.read("dist/main.js").strip()).doesNotContain("?.", "\n");
    assertThat(project.node("dist/untouched.js")).isEqualTo("spaced");
  }
}
