// Every reading of a row or card in the window, so that one can be gone to. A
// card in a loop has many passes, and one that takes no turn is read between two.
"use strict";

/**
 * @typedef {object} Pass cards that are read in order, from one moment to another
 * @property {number} first
 * @property {number} last the same as the first, unless they take no turn
 * @property {number} start
 * @property {number} end
 *
 * @typedef {object} Place where the page can be sent
 * @property {number} moment
 * @property {number} [card] which to mark, of those that are read at that moment and take no turn
 */

class Passes {
  /** @param {Replay} replay */
  constructor({ recording, rowTurns, rowStarts, turnStarts, end, reachesEnd }) {
    const { turns, interludes, from, lastCard, run } = recording;
    /** @type {(first: number, last: number, moment: number) => Pass} */
    const between = (first, last, moment) => ({ first, last, start: moment, end: moment });
    /** @type {Pass[]} */
    this.all = [
      ...interludes.map(({ after, first, last }) => between(first, last, turnStarts[after + 1 - from])),
      ...rowTurns.slice(0, -1).map((turn, i) => ({ first: turns[turn].card, last: turns[turn].card, start: rowStarts[i], end: rowStarts[i + 1] })),
    ].sort((a, b) => a.start - b.start);
    // A fault may come before its card has made a turn.
    if (reachesEnd && run.stopped && this.all.at(-1)?.last !== lastCard) this.all.push(between(lastCard, lastCard, end));
  }

  /**
   * The beginning of the nearest pass through some cards, or nothing if the window has none.
   * @param {number[]} cards in ascending order @param {number} moment @returns {Place|undefined}
   */
  nearest(cards, moment) {
    let [nearest, least] = [/** @type {Place|undefined} */ (undefined), Infinity];
    /** @type {Place|undefined} */
    let entry;
    for (const { first, last, start, end } of this.all) {
      const card = cards[countBelow(cards, first)] ?? Infinity;
      if (card > last) {
        entry = undefined;
        continue;
      }
      entry ??= start < end ? { moment: start + 1 } : { moment: start, card };
      const distance = Math.max(start - moment, moment - end, 0);
      if (distance < least) [nearest, least] = [entry, distance];
    }
    return nearest;
  }
}
