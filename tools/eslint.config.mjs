import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/target/", "**/dist/", "**/node_modules/", "**/fixtures/", "**/resources/dev/sheaf/fuzz/", "examples/"] },
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser, ...globals.worker } },
    rules: {
      "no-unused-vars": ["error", { argsIgnorePattern: "^_", caughtErrors: "none" }],
      "no-redeclare": ["error", { builtinGlobals: false }],
    },
  },
  { files: ["**/*.js", "**/*.cjs"], languageOptions: { sourceType: "commonjs" } },
  {
    // The type checker finds unknown names here; the declarations of what a bundle provides are
    // in .d.ts files, which ESLint does not read.
    files: ["**/src/main/resources/**"],
    rules: { "no-undef": "off" },
  },
  {
    // The runtime's pieces go into bundles: they share one scope and must stay ES5.
    files: ["**/dev/sheaf/runtime/*.js"],
    languageOptions: { sourceType: "script", ecmaVersion: 5 },
    rules: { "no-unused-vars": ["error", { vars: "local", caughtErrors: "none", args: "none" }] },
  },
];
