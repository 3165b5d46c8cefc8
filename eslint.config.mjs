import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

export default defineConfig(
  { ignores: ["dist", "test/compatibility/v1*/*.js"] },
  js.configs.recommended,
  { files: ["**/*.{js,mjs,cjs}"], languageOptions: { globals: globals.node } },
  {
    files: ["**/*.client.js"],
    languageOptions: {
      globals: {
        ...globals.browser,
        Components: false,
        $id: false,
        $name: false,
        $data: false,
        $els: false,
        $signal: false,
      },
    },
  },
  {
    files: ["**/*.{ts,tsx}"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
  },
  {
    files: ["packages/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["packages/runtime/*/**/*.ts", "packages/runtime/observer.ts"],
    rules: { "no-restricted-globals": ["error", { name: "document", message: "Markup can shadow it. Use `page`." }] },
  },
  {
    // Tests carry no annotations and pass wrong values on purpose.
    files: ["test/**"],
    rules: Object.fromEntries(
      [
        "explicit-any",
        "unsafe-argument",
        "unsafe-assignment",
        "unsafe-call",
        "unsafe-member-access",
        "unsafe-return",
      ].map((rule) => [`@typescript-eslint/no-${rule}`, "off"]),
    ),
  },
);
