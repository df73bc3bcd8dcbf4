package dev.sheaf.config;

import dev.sheaf.api.Value;
import dev.sheaf.naming.HashOptions;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the defaulted {@code output} options into an {@link Output}. */
final class OutputReader {
  /** Hashes are taken on every thread and for every file, too often to call a script for each. */
  static final String STAND_IN_FOR_HASH_CLASS = "sha256";

  private OutputReader() {}

  static Output read(Value output) {
    return new Output(
        Path.of(output.get("path").string("")).normalize(),
        fileNames(output),
        Values.template(output.get("publicPath")),
        output.get("workerPublicPath").string(""),
        library(output.get("library")),
        output.get("uniqueName").string(""),
        output.get("globalObject").string(""),
        output.get("module").isTruthy(),
        output.get("iife").isTruthy(),
        output.get("pathinfo").isTruthy(),
        environment(output.get("environment")),
        Values.constant(
            output.get("chunkFormat"), Output.ChunkFormat.values(), Output.ChunkFormat.NONE),
        chunkLoading(output.get("chunkLoading")),
        chunkLoading(output.get("workerChunkLoading")),
        wasmLoading(output.get("wasmLoading")),
        wasmLoading(output.get("workerWasmLoading")),
        output.get("asyncChunks").isTruthy(),
        output.get("chunkLoadingGlobal").string(""),
        output.get("hotUpdateGlobal").string(""),
        (int) output.get("chunkLoadTimeout").number(0),
        output.get("crossOriginLoading").stringOrNull(),
        output.get("scriptType").stringOrNull(),
        output.get("charset").isTruthy(),
        trustedTypes(output.get("trustedTypes")),
        output.get("importFunctionName").string(""),
        output.get("importMetaName").string(""),
        output.get("strictModuleErrorHandling").isTruthy(),
        output.get("strictModuleExceptionHandling").isTruthy(),
        output.get("strictModuleResolution").isTruthy(),
        new HashOptions(
            output.get("hashFunction").string(STAND_IN_FOR_HASH_CLASS),
            output.get("hashDigest").string(""),
            (int) output.get("hashDigestLength").number(0),
            output.get("hashSalt").string("")),
        clean(output.get("clean")),
        output.get("compareBeforeEmit").isTruthy());
  }

  static Output.ChunkLoading chunkLoading(Value value) {
    return Values.constant(value, Output.ChunkLoading.values(), Output.ChunkLoading.NONE);
  }

  static Output.WasmLoading wasmLoading(Value value) {
    return Values.constant(value, Output.WasmLoading.values(), Output.WasmLoading.NONE);
  }

  private static Output.FileNames fileNames(Value output) {
    return new Output.FileNames(
        Values.template(output.get("filename")),
        Values.template(output.get("chunkFilename")),
        Values.template(output.get("workerChunkFilename")),
        Values.template(output.get("cssFilename")),
        Values.template(output.get("cssChunkFilename")),
        Values.template(output.get("assetModuleFilename")),
        output.get("webassemblyModuleFilename").string(""),
        output.get("hotUpdateChunkFilename").string(""),
        output.get("hotUpdateMainFilename").string(""));
  }

  private static Output.@Nullable TrustedTypes trustedTypes(Value value) {
    if (!value.isTruthy()) {
      return null;
    }
    return new Output.TrustedTypes(
        value.get("policyName").string(""),
        value.get("onPolicyCreationFailure").string("").equals("continue"));
  }

  private static Output.@Nullable Clean clean(Value value) {
    return value.isTruthy()
        ? new Output.Clean(value.get("dry").isTruthy(), Values.orNull(value.get("keep")))
        : null;
  }

  static @Nullable Library library(Value library) {
    if (!library.isTruthy()) {
      return null;
    }
    Value name = library.get("name");
    Value root =
        name instanceof Value.Dict
            ? name.get("root").or(name.get("amd")).or(name.get("commonjs"))
            : name;
    List<String> path = root.strings();
    Value shortName = path.isEmpty() ? Value.UNDEFINED : Value.of(path.get(path.size() - 1));
    Value comment = library.get("auxiliaryComment");
    if (comment instanceof Value.Str) {
      comment =
          Value.dict()
              .put("root", comment)
              .put("amd", comment)
              .put("commonjs", comment)
              .put("commonjs2", comment)
              .build();
    }
    return new Library(
        library.get("type").string("var"),
        path,
        name.get("amd").or(shortName).stringOrNull(),
        name.get("commonjs").or(shortName).stringOrNull(),
        library.get("export").strings(),
        library.get("umdNamedDefine").isTruthy(),
        library.get("amdContainer").stringOrNull(),
        library.get("umdAmdContainer").stringOrNull(),
        Values.stringMap(comment));
  }

  private static OutputEnvironment environment(Value features) {
    return new OutputEnvironment(
        features.get("arrowFunction").isTruthy(),
        features.get("asyncFunction").isTruthy(),
        features.get("const").isTruthy(),
        features.get("destructuring").isTruthy(),
        features.get("dynamicImport").isTruthy(),
        features.get("globalThis").isTruthy(),
        features.get("importMetaDirnameAndFilename").isTruthy(),
        features.get("logicalAssignment").isTruthy(),
        features.get("methodShorthand").isTruthy(),
        features.get("nodePrefixForCoreModules").isTruthy(),
        features.get("optionalChaining").isTruthy(),
        features.get("symbol").isTruthy(),
        features.get("templateLiteral").isTruthy());
  }
}
