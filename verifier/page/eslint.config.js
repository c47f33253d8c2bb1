import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  { files: ["web/page.js"], languageOptions: { globals: globals.browser } },
  { files: ["web/names.js"], languageOptions: { sourceType: "script" } },
  { files: ["web/worker.js"], languageOptions: { globals: globals.worker, sourceType: "script" } },
  // Tests hand functions to the browser.
  { files: ["tests/*.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
