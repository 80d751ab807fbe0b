import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/target/"] },
  js.configs.recommended,
  { files: ["gateway/**/*.js", "launcher/src/test/js/**/*.mjs"], languageOptions: { globals: globals.browser } },
];
