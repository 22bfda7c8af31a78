// The recording that millwork put in the page, and the reading of it.
// The types are those of package viewer.
"use strict";

/**
 * @typedef {{figures: string, sign: number}} Reading
 * @typedef {Reading & {name: string, cages: number, store: boolean}} Axis
 * @typedef {Reading & {axis: string, spins: string, warnings?: string, ranUp?: number}} Move
 * @typedef {{barrel: string, name: string, phase: string, clock: {phase: string, units: number}[]}} Vertical
 * @typedef {{from: string, to?: string, direction?: "up"|"down", figures: boolean, sign: boolean, stepping: number, carriage: boolean, carriage_name?: string}} Train
 * @typedef {{trains: Train[], phrases: string[], counting?: string[]}} Gearing
 * @typedef {{vertical: number, gearing: number, card: number, caption: string, moves?: Move[], counts?: Move[]}} Turn
 * @typedef {{card: number, line: number, passes?: RowPass[], text: string, operation: string, sign: string, cells: Record<number, string>, variables: {name: string, axis: string, role: string}[]}} Row
 * @typedef {{line: number, pass: number, of: number, counter: string, value: number}} RowPass
 * @typedef {{line: number, text: string, depth: number, opens?: boolean}} Statement
 * @typedef {{columns: {column: number, name: string, given: string}[], outline?: Statement[], rows: Row[]}} Sheet
 * @typedef {{punched: string, file: string, line: number, includer?: string, jump?: Jump, mainLine: number}} Card
 * @typedef {{main: string, cards: Record<number, Card>, files: Record<string, Record<number, string>>}} Deck
 * @typedef {Record<string, number>} Phases
 *
 * @typedef {object} Run what "millwork run --format json" prints
 * @property {string} program
 * @property {string} title
 * @property {{digits: number, unit: number}} plan
 * @property {number} decimals
 * @property {{name: string, value: number}[]} [sizes]
 * @property {{name: string, written: string, columns: number[], set_columns?: number[]}[]} inputs
 * @property {{name: string, column: number, value: string, exact?: string, verdict: string}[]} results
 * @property {Record<string, string>} store
 * @property {{turns: number, seconds: number, phases: Phases}} cost
 * @property {{message: string}} [stopped]
 *
 * @typedef {object} Recording
 * @property {Run} run
 * @property {string} source
 * @property {string} plan
 * @property {string[]} [citation]
 * @property {string[]} verdicts
 * @property {{label: string, items: ?string[]}[]} ledger
 * @property {number} lastCard
 * @property {string} [halt]
 * @property {{turns: number, phases: Phases}[]} overview
 * @property {{items: {after: number, text: string}[], cut: boolean}} printed
 * @property {?{colour: string, points: [number, number][]}[]} drawing
 * @property {{newPaper: number, after: ?number[]}} pen
 * @property {number} from
 * @property {number} to
 * @property {number} start
 * @property {Axis[]} axes
 * @property {Axis[]} counting
 * @property {Vertical[]} verticals
 * @property {Landmark[]} sights
 * @property {Steer[]} [steering]
 * @property {Term[]} glossary
 * @property {Gearing[]} gearings
 * @property {Turn[]} turns
 * @property {{after: number, first: number, last: number}[]} interludes
 * @property {Sheet} [sheet]
 * @property {Deck} [deck]
 *
 * @typedef {object} Spin a wheel's unbroken movement
 * @property {number} level 0 for the sign wheel, and the cage plus one for a figure wheel
 * @property {boolean} second
 * @property {number} way 1 towards higher figures, -1 towards lower
 * @property {number} unit the first, from 0
 * @property {number} places
 */

/** @param {string} base64 */
function bytesOf(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** @returns {Promise<Recording>} */
async function loadRecording() {
  const holder = /** @type {HTMLScriptElement} */ (byId("recording"));
  if (holder.type === "application/json") return JSON.parse(holder.text);
  const unpacked = new Blob([bytesOf(holder.text)]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(unpacked).json();
}

/** @param {Move} move @returns {Spin[]} */
function spinsOf(move) {
  const bytes = bytesOf(move.spins);
  const spins = [];
  for (let i = 0; i < bytes.length; i += 3) {
    const wheel = bytes[i];
    spins.push({ level: wheel & 63, second: (wheel & 64) !== 0, way: wheel & 128 ? 1 : -1, unit: bytes[i + 1], places: bytes[i + 2] });
  }
  return spins;
}

/** @param {Move} move @returns {{level: number, unit: number}[]} */
function warningsOf(move) {
  const bytes = bytesOf(move.warnings ?? "");
  return Array.from({ length: bytes.length / 2 }, (_, i) => ({ level: bytes[2 * i] + 1, unit: bytes[2 * i + 1] }));
}

/** @param {Reading} reading @param {number} level @returns {number} the position of that wheel */
function positionIn(reading, level) {
  return level === 0 ? reading.sign : Number(reading.figures[reading.figures.length - level] ?? 0);
}
