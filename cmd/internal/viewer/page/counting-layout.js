// @ts-check
// Where each axis of the counting apparatus falls: the selectors under their table
// axes, the three counters side by side, and the rest wherever there is room.
"use strict";
/* exported COUNTING_ROW, COUNTER_NAME, counterOf, berthsOf, countOn */

/**
 * @typedef {object} Counter
 * @property {Axis} axis
 * @property {string} label
 * @property {"counter"|"selector"|"other"} kind
 * @property {number[]} levels of the wheels that are drawn, from left to right
 *
 * @typedef {object} Berth
 * @property {Counter} counter
 * @property {number} x of its middle
 * @property {number} row
 * @property {number} width
 * @property {number} wheelWidth
 */

/** The height of a row, and of the names in it. */
const COUNTING_ROW = 37;
const COUNTER_NAME = 13;

/**
 * A long axis is drawn only as high as its count ever reaches, since the wheels
 * above all read 0, or all 9. A sign wheel that never moves is left out.
 * @param {Axis} axis @param {Move[]} moves @returns {Counter}
 */
function counterOf(axis, moves) {
  const kind = axis.name.startsWith("counter") ? "counter" : axis.name.startsWith("selector") ? "selector" : "other";
  let [reach, signed] = [1, kind === "counter"];
  for (const { figures, sign } of [axis, ...moves]) {
    reach = Math.max(reach, (sign % 2 ? figures.replace(/^9+/, "9") : figures).length);
    signed ||= sign !== 0;
  }
  const cages = axis.cages > 3 ? reach : axis.cages;
  const levels = Array.from({ length: cages }, (_, i) => cages - i);
  return { axis, kind, label: axis.name.replace("selector ", "S"), levels: signed ? [0, ...levels] : levels };
}

/** @param {Counter} counter @param {boolean} narrow @returns {Berth} */
function berthFor(counter, narrow) {
  const wheelWidth = narrow ? 12 : counter.kind === "counter" ? 16 : 14;
  const width = Math.max(counter.levels.length * wheelWidth + 3, Math.ceil(counter.label.length * (narrow ? 5 : 5.6)) + 6);
  return { counter, x: 0, row: 0, width, wheelWidth };
}

/**
 * The rows depend on the width alone, so that the stage keeps its height as the turns go by.
 * @param {Counter[]} counters @param {number} width @param {Plan} [plan] of the stage above @returns {Berth[]}
 */
function berthsOf(counters, width, plan) {
  const narrow = width < 600;
  const [margin, gap] = narrow ? [7, 1] : [16, 4];
  const berths = counters.map((counter) => berthFor(counter, narrow));
  const ofKind = (/** @type {Counter["kind"]} */ kind) => berths.filter(({ counter }) => counter.kind === kind);
  const widthOf = (/** @type {Berth[]} */ group) => group.reduce((sum, berth) => sum + berth.width + gap, 0);
  const lay = (/** @type {Berth[]} */ group, /** @type {number} */ row, /** @type {number} */ left) => {
    group.forEach((berth, i) => Object.assign(berth, { row, x: left + widthOf(group.slice(0, i)) + berth.width / 2 }));
  };

  const selectors = ofKind("selector");
  const selectorsLeft = width - margin - widthOf(selectors) + gap;
  lay(selectors, 0, selectorsLeft);
  /** How far each row is filled. @type {number[]} */
  const filled = [];
  for (const group of [ofKind("counter"), ...ofKind("other").map((berth) => [berth])]) {
    const fits = (/** @type {number} */ row) => (filled[row] ?? margin) + widthOf(group) <= (row === 0 ? selectorsLeft : width - margin);
    let row = 0;
    while (!fits(row) && (row === 0 || row < filled.length)) row++;
    lay(group, row, filled[row] ?? margin);
    filled[row] = (filled[row] ?? margin) + widthOf(group);
  }
  if (plan) standUnderTable(selectors, plan, filled[0] ?? margin);
  return berths;
}

/** Only if the table axes are all drawn in full, and nothing is in the way. @param {Berth[]} selectors @param {Plan} plan @param {number} free */
function standUnderTable(selectors, plan, free) {
  const slots = selectors.flatMap(({ counter }) => plan.slots.get(`T${counter.axis.name.slice(-1)}`) ?? []);
  if (slots.length < selectors.length || slots.some((slot) => slot.open < 1 || slot.width < 23 || slot.x - slot.width / 2 < free)) return;
  selectors.forEach((berth, i) => {
    const { x, width } = slots[i];
    Object.assign(berth, { x, width: Math.min(width, 44), wheelWidth: Math.min(16, Math.floor((width - 3) / 2)) });
  });
}

/** Words every wheel of a count, as the trace does: 004, or 996 for −4. @param {Wheel[]} wheels */
function countOn(wheels) {
  return wheels.slice(1).map(figureOn).reverse().join("") + (figureOn(wheels[0]) % 2 ? ", a complement" : "");
}
