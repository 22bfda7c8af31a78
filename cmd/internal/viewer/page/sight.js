// Which cages are in sight when the columns are too tall to be read whole. They
// scroll between the plates, a cage at a time, under their sign wheels.
"use strict";

/** The room, in cages, for the strip that says where columns are cut short. */
const CUT = 1.3;
/** The columns stay where they are while they show this share of the most movement that they could. */
const ENOUGH = 0.6;

class Sight {
  #scrolled;
  /** The columns follow the wheels that move and the figures that stand, until the reader scrolls them. */
  #following = true;

  /** At first the whole figures are in sight, which stand above any decimals. @param {number} decimals */
  constructor(decimals) {
    this.#scrolled = decimals > 0 ? Infinity : 0;
  }

  /** @param {number} cages from the floor */
  scrollTo(cages) {
    this.#scrolled = cages;
    this.#following = false;
  }

  /** Where the reader has scrolled them, if anywhere. */
  get held() {
    return this.#following ? undefined : this.#scrolled;
  }

  release() {
    this.#following = true;
  }

  /**
   * @param {Band} fold @param {number} tallest @param {number} room in cages @param {number[][]} wanted lists of levels to keep in sight
   * @returns {Pick<Plan, "excess"|"scrolled"|"sight">}
   */
  of({ low, high }, tallest, room, wanted) {
    /** The foot and the top of each cage, in cages from the floor. */
    const spans = Array.from({ length: tallest }, (_, cage) =>
      (cage < low ? [cage, cage + 1] : cage < high ? [low, low + 1.5] : [low + 1.5 + cage - high, low + 2.5 + cage - high]));
    const excess = Math.max(0, Math.ceil(spans[tallest - 1][1] - room));
    const sights = Array.from({ length: excess + 1 }, (_, scrolled) => ({
      low: scrolled > 0 ? spans.filter(([foot]) => foot < scrolled + 1).length : 0,
      high: scrolled < excess ? spans.filter(([, top]) => top <= scrolled + room - CUT).length : tallest,
    }));
    if (excess > 0 && this.#following) this.#follow(sights, wanted);
    const scrolled = Math.min(this.#scrolled, excess);
    return { excess, scrolled, sight: sights[scrolled] };
  }

  /** @param {Band[]} sights one for each place to which the columns can be scrolled @param {number[][]} wanted each list weighs the same */
  #follow(sights, wanted) {
    const lists = wanted.filter(({ length }) => length).map((levels) => levels.sort((a, b) => a - b));
    const seen = sights.map(({ low, high }) => lists.reduce((sum, levels) => sum + (countBelow(levels, high + 1) - countBelow(levels, low + 1)) / levels.length, 0));
    const most = Math.max(...seen);
    if (seen[Math.min(this.#scrolled, seen.length - 1)] >= ENOUGH * most) return;
    const best = [...seen.keys()].filter((scrolled) => seen[scrolled] === most);
    this.#scrolled = best[best.length >> 1];
  }
}
