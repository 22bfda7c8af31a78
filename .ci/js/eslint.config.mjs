// "make lint-js" runs this from the top of the project, so paths start there.
import js from "@eslint/js";

/** The viewer's scripts that neither ESLint nor tsc checks. A new script does not join them. */
const UNCHECKED = [
  "address", "common", "controls", "dials", "folding", "frame", "label", "layout", "listing", "main", "outcome",
  "passes", "phases", "player", "recording", "replay", "room", "scene", "scroller", "sight", "stage", "timeline",
  "trains", "wheel",
];

/** tsc reads every script for its types, and checks only those that ask. @type {import("eslint").Rule.RuleModule} */
const asksForTypeCheck = {
  create: (context) => ({
    Program() {
      if (!context.sourceCode.text.startsWith("// @ts-check\n")) context.report({ loc: { line: 1, column: 0 }, message: "Begin with // @ts-check." });
    },
  }),
};

export default [
  { ignores: UNCHECKED.map((name) => `cmd/internal/viewer/page/${name}.js`) },
  js.configs.recommended,
  // tsc reports a name that nothing defines. It knows the browser's, and that the viewer's scripts share one scope.
  { rules: { "no-undef": "off", eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  {
    files: ["cmd/internal/viewer/page/*.js"],
    languageOptions: { sourceType: "script" },
    plugins: { millwork: { rules: { "ts-check": asksForTypeCheck } } },
    rules: { "millwork/ts-check": "error", strict: ["error", "global"] },
  },
];
