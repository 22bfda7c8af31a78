// @ts-check
// The glossary: its words are marked in a text, and explained on hover or focus.
"use strict";
/* exported Terms, typeset */

/** @typedef {{words: string[], meaning: string}} Term */

/** These are more often meant in their everyday sense, or are too common to mark. */
const UNMARKED = new Set(["set", "table", "fast", "great", "small", "model", "reading", "readings", "cost", "f", "figure", "figures", "wind", "leading", "spare", "turns"]);

/** Gives a caption its minus signs and apostrophes. @param {string} text */
const typeset = (text) => text.replace(/(^|\s)-(?=\d)/g, "$1−").replaceAll("'s", "’s");

class Terms {
  /** @type {Map<string, Term>} by each word, in lower case */
  #byWord = new Map();
  #pattern;
  /** @type {WeakMap<Element, () => [string, string]>} the heading and words of each tip */
  #tips = new WeakMap();
  /** @type {?Element} */
  #explained = null;

  /** @param {Term[]} glossary */
  constructor(glossary) {
    for (const term of glossary) for (const word of term.words) this.#byWord.set(word.toLowerCase(), term);
    const words = [...this.#byWord.keys()].filter((word) => /^[a-z][\w -]*$/.test(word) && !UNMARKED.has(word));
    this.#pattern = new RegExp(`\\b(${words.sort((a, b) => b.length - a.length).join("|")}|T[1-9])\\b`, "gi");
    for (const type of ["pointerover", "focusin"]) addEventListener(type, ({ target }) => this.#explain(/** @type {Element} */ (target)));
    addEventListener("focusout", () => this.#explain(null));
    addEventListener("scroll", () => this.refresh(), true);
    addEventListener("keydown", ({ key }) => key === "Escape" && this.#explain(null));
  }

  /** @param {string} word */
  find(word) {
    return this.#byWord.get(/^T\d$/.test(word) ? "table axis" : word.toLowerCase());
  }

  /** @param {Element} target @param {() => [string, string]} tip */
  attach(target, tip) {
    this.#tips.set(target, tip);
  }

  /** Marks the first use of each term. @param {string} text @returns {(Node|string)[]} */
  marked(text) {
    const seen = new Set();
    return text.split(this.#pattern).map((part, i, parts) => {
      const isPlace = part === "units" && (/^ (figure|wheel|cage|place)/.test(parts[i + 1] ?? "") || /[’']s $/.test(parts[i - 1] ?? ""));
      const term = i % 2 && !isPlace ? this.find(part) : undefined;
      if (!term || seen.has(term)) return part;
      seen.add(term);
      const made = element("span", "term", part);
      made.tabIndex = 0;
      this.attach(made, () => [term.words[0], term.meaning]);
      return made;
    });
  }

  /** @param {Element} target @param {string} text */
  write(target, text) {
    if (target.textContent !== text) target.replaceChildren(...this.marked(text));
  }

  /** @param {string} selector */
  markWithin(selector) {
    for (const { childNodes } of document.querySelectorAll(selector)) {
      for (const node of [...childNodes]) if (node instanceof Text) node.replaceWith(element("span", "", ...this.marked(node.data)));
    }
  }

  /** Follows what is being explained as it moves or changes. */
  refresh() {
    if (this.#explained) this.#explain(this.#explained.isConnected ? this.#explained : null);
  }

  /** @param {?Element} target */
  #explain(target) {
    const tip = byId("tip");
    if (target && tip.contains(target)) return;
    const words = target && this.#tips.get(target)?.();
    this.#explained?.removeAttribute("aria-describedby");
    this.#explained = words ? target : null;
    tip.hidden = !words;
    if (!words) return;
    target.setAttribute("aria-describedby", "tip");
    tip.replaceChildren(element("b", "", words[0]), " ", words[1]);
    const box = target.getBoundingClientRect();
    const left = clamp(box.left + box.width / 2 - tip.offsetWidth / 2, 4, document.documentElement.clientWidth - tip.offsetWidth - 4);
    const above = box.top - tip.offsetHeight - 4;
    tip.style.translate = `${Math.round(left)}px ${Math.round(above >= 0 ? above : Math.min(box.bottom, box.top + 24) + 4)}px`;
  }
}
