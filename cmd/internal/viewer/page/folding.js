// What is folded away so that the engine fits the screen: one band of cages in which
// the wheels of each axis are all alike, and the axes that are furthest from being used.
"use strict";

/** @typedef {{low: number, high: number}} Band the cages from low up to, but not, high */

/** The band is settled for a block of turns at a time, in steps of a few cages, so that it seldom changes. */
const BLOCK = 8;
const CAGES_A_STEP = 4;

class Folding {
  /** For each block, the cages whose wheel ever differs from the one below. @type {Map<number, Set<number>>} */
  #blocks = new Map();

  /** @param {Replay} replay */
  constructor(replay) {
    this.replay = replay;
    this.axes = new Map(replay.recording.axes.map((axis) => [axis.name, axis]));
    this.tallest = Math.max(...replay.recording.axes.map((axis) => axis.cages));
  }

  /**
   * The widest band that may be folded. It is nearly always the leading zeros; but a
   * division may step figures on to the top of the tail, and then it is below those.
   * @param {number} turn @param {boolean} steady whether to look far ahead and behind, as fast play needs
   * @returns {Band}
   */
  bandAt(turn, steady) {
    const block = Math.floor(Math.max(turn, 0) / BLOCK);
    const reach = steady ? 40 : 1;
    const edges = new Set([this.replay.recording.run.decimals + 1, this.tallest]);
    for (let near = block - reach; near <= block + reach; near++) this.#edgesIn(near).forEach((cage) => edges.add(cage));
    const sorted = [...edges].filter((cage) => cage > this.replay.recording.run.decimals).sort((a, b) => a - b);
    let widest = { low: this.tallest, high: this.tallest };
    for (let i = 1; i < sorted.length; i++) {
      const low = Math.ceil(sorted[i - 1] / CAGES_A_STEP) * CAGES_A_STEP;
      const high = this.tallest - Math.ceil((this.tallest - sorted[i]) / CAGES_A_STEP) * CAGES_A_STEP;
      if (high - low > widest.high - widest.low) widest = { low, high };
    }
    return widest;
  }

  /** @param {number} block */
  #edgesIn(block) {
    const { axes, turns } = this.replay.recording;
    const first = block * BLOCK;
    let edges = this.#blocks.get(block);
    if (edges) return edges;
    this.#blocks.set(block, (edges = new Set()));
    if (block < 0 || (block > 0 && first >= turns.length)) return edges;
    for (const axis of axes) noteEdges(edges, standingOf(axis, this.replay.readingBefore(axis, first)));
    for (const move of turns.slice(first, first + BLOCK).flatMap((turn) => turn.moves ?? [])) {
      const axis = /** @type {Axis} */ (this.axes.get(move.axis));
      noteEdges(edges, doingsOf(axis, move));
    }
    return edges;
  }

  /** The axes to draw in full, if there is room for only so many. @param {number} turn @param {number} room */
  axesAt(turn, room) {
    const { axes } = this.replay.recording;
    if (axes.length <= room) return new Set(axes);
    const row = this.replay.rowAround(turn);
    const ranked = axes.map((axis) => ({
      axis, byRow: this.replay.distanceToUse(axis, row), byTurn: this.replay.distanceToUse(axis, [turn, turn]),
    }));
    // The head comes straight after the axes of the row, so that some of the mill is in sight.
    for (const entry of ranked) if (entry.axis.name === "head") entry.byRow = Math.min(entry.byRow, 0.5);
    ranked.sort((a, b) => a.byRow - b.byRow || (a.byRow === 0 ? a.byTurn - b.byTurn : 0));
    return new Set(ranked.slice(0, room).map((entry) => entry.axis));
  }
}

/** @param {Set<number>} edges @param {string[]} cages what each shows or does, from the units up */
function noteEdges(edges, cages) {
  cages.forEach((doing, cage) => cage > 0 && doing !== cages[cage - 1] && edges.add(cage));
}

/** Only zeros fold, and the nines with which a negative total fills the head. @param {Axis} axis @param {Reading} reading */
function standingOf(axis, { figures }) {
  const padded = figures.padStart(axis.cages, "0");
  const nines = padded.search(/[^9]|$/);
  return [...padded].map((figure, i) => (figure === "0" || i < nines ? figure : `${figure} at ${i}`)).reverse();
}

/** @param {Axis} axis @param {Move} move */
function doingsOf(axis, move) {
  const levels = ["", ...standingOf(axis, move)];
  for (const spin of spinsOf(move)) levels[spin.level] += `, ${spin.second} ${spin.way} ${spin.unit} ${spin.places}`;
  for (const warning of warningsOf(move)) levels[warning.level] += `, ${warning.unit}`;
  return levels.slice(1);
}
