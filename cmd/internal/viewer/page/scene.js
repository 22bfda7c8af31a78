// Where every wheel stands at a moment. A wheel is put where the recording found
// it, and turned through as much of its recorded spins as the moment has reached.
"use strict";

/**
 * @typedef {object} Wheel
 * @property {number} position from 0 up to 10, and between figures while it turns
 * @property {number} start its position as the turn began
 * @property {number} travel places turned so far, negative if downwards
 * @property {number} swept places that it turns in the whole turn, apart from a carry
 * @property {number} turning its way in the present unit, or 0
 * @property {boolean} spins whether it moves at all in this turn
 * @property {boolean} warned
 * @property {boolean} chained whether the wire below it is lifted
 * @property {boolean} carried
 *
 * @typedef {object} Stack the wheels of an axis, the sign wheel at level 0
 * @property {Axis} axis
 * @property {Wheel[]} first
 * @property {?Wheel[]} second
 * @property {boolean} signParts whether the sign wheel has its second out
 * @property {boolean} figuresPart whether the figure wheels have
 * @property {boolean} inGear
 * @property {boolean} ranUp
 *
 * @typedef {object} Scene
 * @property {number} moment
 * @property {number} card the row or card to mark
 * @property {number} turn an index, or -1 before the first
 * @property {number} elapsed units of that turn
 * @property {number} length units in that turn
 * @property {Map<string, Stack>} stacks in the order of the page
 * @property {Train[]} trains
 * @property {Map<string, Stack>} counting the counting apparatus
 */

/** Units gone when the axes are in gear, and the places through which they then turn. */
const GEARED = 3;
const SWEEP = 9;

/** @param {Replay} replay @param {number} moment @param {number} card @returns {Scene} */
function sceneAt(replay, moment, card = replay.cardAt(moment)) {
  const turn = replay.turnAt(moment);
  const start = replay.turnStarts[turn] ?? 0;
  const elapsed = moment - start;
  const inGear = replay.axesInGear(turn);
  /** @type {Map<string, Stack>} */
  const stacks = new Map();
  for (const axis of replay.recording.axes) stacks.set(axis.name, restingStack(axis, replay.readingBefore(axis, turn), inGear.has(axis.name)));
  const length = replay.turnStarts[turn + 1] - start;
  for (const move of replay.recording.turns[turn]?.moves ?? []) {
    const stack = /** @type {Stack} */ (stacks.get(move.axis));
    turnStack(stack, move, elapsed, replay.verticalOf(turn));
  }
  return { moment, card, turn, elapsed, length, stacks, trains: replay.gearingOf(turn).trains, counting: new Map() };
}

/** @param {Axis} axis @param {Reading} reading @returns {Wheel[]} */
function wheelsAt(axis, reading) {
  return Array.from({ length: axis.cages + 1 }, (_, level) => {
    const position = positionIn(reading, level);
    return { position, start: position, travel: 0, swept: 0, turning: 0, spins: false, warned: false, chained: false, carried: false };
  });
}

/** Its wheels are made when first looked at, since a store may have thousands of idle columns. */
function restingStack(/** @type {Axis} */ axis, /** @type {Reading} */ reading, /** @type {boolean} */ inGear) {
  /** @type {Wheel[]|undefined} */
  let wheels;
  return {
    axis, inGear, second: null, signParts: false, figuresPart: false, ranUp: false,
    get first() { return (wheels ??= wheelsAt(axis, reading)); },
  };
}

/** @param {Stack} stack @param {Move} move @param {number} elapsed @param {Vertical} vertical */
function turnStack(stack, move, elapsed, vertical) {
  const liftsAt = unitsBefore(vertical, "lift");
  for (const spin of spinsOf(move)) {
    let wheels = stack.first;
    if (spin.second) {
      wheels = stack.second ??= wheelsAt(stack.axis, { figures: "0", sign: 0 });
      stack[spin.level === 0 ? "signParts" : "figuresPart"] = true;
    }
    turnWheel(wheels[spin.level], spin, elapsed, spin.unit > liftsAt);
  }
  for (const { level, unit } of warningsOf(move)) receivingWheel(stack, level).warned ||= elapsed > unit + 0.5;
  stack.ranUp = elapsed > (move.ranUp ?? Infinity);
}

/** @param {Wheel} wheel @param {Spin} spin @param {number} elapsed @param {boolean} isCarry */
function turnWheel(wheel, spin, elapsed, isCarry) {
  wheel.spins = true;
  wheel.travel += spin.way * clamp(elapsed - spin.unit, 0, spin.places);
  wheel.position = (wheel.start + wheel.travel + 20) % 10;
  if (elapsed > spin.unit && elapsed <= spin.unit + spin.places) wheel.turning = spin.way;
  if (isCarry) {
    wheel.chained = elapsed > spin.unit - 1;
    wheel.carried = elapsed > spin.unit;
  } else {
    wheel.swept += spin.places;
  }
}

/** @param {Vertical} vertical @param {string} phase */
function unitsBefore(vertical, phase) {
  let units = 0;
  for (const stretch of vertical.clock) {
    if (stretch.phase === phase) break;
    units += stretch.units;
  }
  return units;
}

/** @param {Stack} stack @param {number} level */
const isParted = (stack, level) => (level === 0 ? stack.signParts : stack.figuresPart);

/** The wheel that takes what comes to a level, and that stands there when the turn is over. */
const receivingWheel = (/** @type {Stack} */ stack, /** @type {number} */ level) =>
  (stack.second && isParted(stack, level) ? stack.second : stack.first)[level];

/** @param {Scene} scene @param {Stack} stack @returns {[Wheel[], ?Wheel[]]} the two sets, which change places as the turn ends */
function setsOf(scene, stack) {
  if (scene.elapsed < scene.length) return [stack.first, stack.second];
  return [stack.first.map((_, level) => receivingWheel(stack, level)), null];
}

/** @param {Wheel} wheel */
const figureOn = (wheel) => Math.round(wheel.position) % 10;

/** Words a set of wheels. @param {Wheel[]} wheels @param {number} decimals figures after a point */
function numberOn(wheels, decimals = 0) {
  const figures = wheels.slice(1).map(figureOn).reverse().join("").replace(/^0+/, "").padStart(decimals + 1, "0");
  const whole = figures.length - decimals;
  return (figureOn(wheels[0]) % 2 ? "−" : "") + figures.slice(0, whole) + (decimals ? "." : "") + figures.slice(whole);
}
