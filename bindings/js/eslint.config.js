import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import ts from "typescript-eslint";

export default defineConfig(
  { ignores: ["generated", "target"] },
  js.configs.recommended,
  // Tests have globals of Node, and of the browser in what they send to it. Elsewhere tsc knows them.
  { rules: { "no-undef": "off" } },
  {
    files: ["src/*.ts", "page/*.ts"],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
);
