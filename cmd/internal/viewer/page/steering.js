// @ts-check
// What steers a deck: the operation in force, the run-up lever, and its jumps.
"use strict";
/* exported Steering */

/**
 * @typedef {{to?: number, file?: string, line?: number, conditional: boolean}} Jump
 * @typedef {{operation?: string, lever: boolean, after: number, during?: boolean, card: number, taken?: boolean}} Steer
 */

/** @type {Readonly<Record<string, string>>} */
const OPERATION_SIGNS = Object.freeze({ add: "+", subtract: "−", multiply: "×", divide: "÷" });

class Steering {
  #shown = "";

  /** @param {Replay} replay @param {Terms} terms */
  constructor(replay, terms) {
    this.replay = replay;
    this.terms = terms;
    this.all = replay.recording.steering ?? [];
    this.afters = this.all.map(({ after }) => after);
    byId("steering").replaceChildren();
    byId("steering").hidden = !replay.recording.deck;
  }

  /** @param {Scene} scene */
  show(scene) {
    const { deck, from } = this.replay.recording;
    if (!deck) return;
    // What a turn's own card has set shows from its first unit, and what it leaves at its end.
    const turn = from + scene.turn;
    let count = countBelow(this.afters, turn + 1);
    if (scene.turn >= 0 && scene.elapsed < scene.length) {
      const first = countBelow(this.afters, turn);
      count = first + Number(this.all[first]?.after === turn && this.all[first].during === true);
    }
    const listed = byId("listing").firstElementChild;
    if (this.#shown === String(count) && listed?.hasAttribute("data-steered")) return;
    this.#shown = String(count);
    listed?.setAttribute("data-steered", "");
    const { operation, lever } = this.all[count - 1] ?? {};
    const jumps = this.all.slice(0, count).filter(({ taken }) => taken !== undefined);
    byId("steering").replaceChildren(
      element("span", "", "Operation ", element("b", "", OPERATION_SIGNS[operation ?? ""] ?? "none")),
      element("span", lever ? "up" : "", ...this.terms.marked("Run-up lever "), element("b", "", lever ? "up" : "down")),
      ...jumps.slice(-1).map(({ card, taken }) => element("span", "", `Jump at line ${deck.cards[card]?.line} `, element("b", "", taken ? "taken" : "not taken"))),
    );
    this.#markJumps(deck, deck.cards[scene.card]?.file, new Map(jumps.map(({ card, taken }) => [card, taken])));
  }

  /** Writes beside each jump where it goes, and what it did last time. @param {Deck} deck @param {string|undefined} file @param {Map<number, boolean|undefined>} outcomes */
  #markJumps(deck, file, outcomes) {
    /** @type {Map<string, string>} by line */
    const notes = new Map();
    for (const [index, { jump, line, file: own }] of Object.entries(deck.cards)) {
      const taken = outcomes.get(Number(index));
      if (!jump || own !== file || (taken === undefined && notes.has(String(line)))) continue;
      const where = !jump.to ? "the end" : jump.file === file ? `line ${jump.line}` : `${jump.file}:${jump.line}`;
      notes.set(String(line), `→ ${where}${jump.conditional ? " if the lever is up" : ""}${taken === undefined ? "" : taken ? ": taken" : ": not taken"}`);
    }
    for (const row of byId("listing").querySelectorAll("tr")) {
      const note = notes.get(row.firstElementChild?.textContent ?? "");
      if (note) row.lastElementChild?.setAttribute("data-jump", note);
    }
  }
}
