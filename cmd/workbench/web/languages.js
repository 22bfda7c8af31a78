// Highlighting for sheets and decks. It is only colour: the engine finds the mistakes.
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";

/** @typedef {[pattern: RegExp, style: ?string, atStart?: boolean]} Rule */

/** @type {Rule[]} */
const SHEET = [
  [/^\s*(title|source)\b.*/i, "meta", true],
  [/^#.*/, "comment"],
  [/^[vV](_?\d+'*|(?=\[))|^c[123]\b/, "variableName"],
  [/^(decimals|given|set|result|intended|assume|letter|size|repeat|from|to|if|end|held|restore|keep|as needed|through|complement|copy|into|clear|move|at least|print|as|places?)\b/i, "keyword"],
  [/^\p{L}[\p{L}\d']*/u, null],
  [/^\d+(\.\d+)?/, "number"],
  [/^[-+*/×÷−=~^;]/, "operator"],
];

/** @type {Rule[]} */
const DECK = [
  [/^[.\s].*/, "comment", true],
  [/^[A@H].*/i, "meta", true],
  [/^[NLZS]\s*\d+'?/i, "variableName", true],
  [/^(C[FB][+?]?\s*\d+|[({]\??|\}\{|[)}])/i, "keyword", true],
  [/^([-+*/×÷−x]|[<>]\d*)/i, "operator", true],
  [/^[PBTD]\S*/i, "meta", true],
  [/^\s+[-+]?\d+\.?\d*/, "number"],
  [/^\s.*/, "comment"],
];

/** @type {Rule[]} */
const PLAN = [
  [/^\s*(title|says)\b[^#]*/i, "meta", true],
  [/^\s*(from|barrel|vertical|start|phase|next)\b/i, "keyword", true],
  [/^#.*/, "comment"],
  [/^if\b/i, "keyword"],
  [/^\p{L}[\p{L}\d'-]*/u, null],
  [/^-?\d+(\.\d+)?/, "number"],
];

/** @param {Rule[]} rules @param {string} comment */
const languageOf = (rules, comment) =>
  StreamLanguage.define({
    languageData: { commentTokens: { line: comment } },
    token(stream) {
      const atStart = stream.sol();
      const rule = rules.find(([pattern, , onlyAtStart]) => (atStart || !onlyAtStart) && stream.match(pattern));
      if (!rule) stream.next();
      return rule?.[1] ?? null;
    },
  });

export const LANGUAGES = { sheet: languageOf(SHEET, "#"), deck: languageOf(DECK, "."), plan: languageOf(PLAN, "#") };

export const colours = syntaxHighlighting(
  HighlightStyle.define([
    { tag: tags.comment, color: "#6f6244", fontStyle: "italic" },
    { tag: tags.meta, color: "#2f6a3a" },
    { tag: tags.keyword, color: "#8a3510", fontWeight: "bold" },
    { tag: tags.variableName, color: "#17527a" },
    { tag: tags.number, color: "#6b2f86" },
    { tag: tags.operator, color: "#2a2113", fontWeight: "bold" },
  ]),
);
