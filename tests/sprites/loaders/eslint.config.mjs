// fetch.sh copies this beside the packages that it imports.
import js from "@eslint/js";

export default [js.configs.recommended];
