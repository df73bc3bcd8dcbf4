"use strict";
// Compiles single files with the real TypeScript, without looking at types.
const { toIssue, transformers, typescript, withoutMapComment } = require("./compilers.js");

/** Options about files on disk, which mean nothing to a loader. */
const UNSET = ["out", "outFile", "noEmit", "emitDeclarationOnly", "declaration", "declarationMap", "declarationDir", "composite", "incremental", "tsBuildInfoFile", "inlineSourceMap", "inlineSources", "sourceRoot", "mapRoot"];

/**
 * @param {{ root: string, compiler: string, getCustomTransformers?: any, ignoreDiagnostics?: number[] }} request
 * @param {{ name: string, text: string, compilerOptions: any, wantsMap: boolean }} file
 */
exports.transpile = (request, file) => {
  const { ts } = typescript(request.root, request.compiler);
  const { options } = ts.convertCompilerOptionsFromJson(file.compilerOptions, request.root);
  for (const key of UNSET) delete options[key];
  const output = ts.transpileModule(file.text, {
    fileName: file.name,
    compilerOptions: { ...options, sourceMap: file.wantsMap },
    reportDiagnostics: true,
    transformers: request.getCustomTransformers && transformers(request, ts.createProgram([], options)),
  });
  const errors = output.diagnostics.filter(
    (/** @type {any} */ found) => found.file && !request.ignoreDiagnostics?.includes(found.code),
  );
  return {
    code: withoutMapComment(output.outputText),
    map: output.sourceMapText && JSON.parse(output.sourceMapText),
    errors: errors.map((/** @type {any} */ error) => toIssue(ts, error)),
  };
};
