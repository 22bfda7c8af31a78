// Where each axis and cage falls on the stage. When the folding changes, the
// layout glides to its new shape.
"use strict";

/**
 * @typedef {object} Slot
 * @property {number} x of the shaft
 * @property {number} width
 * @property {number} open 1 for an axis drawn in full, 0 for one folded to a sliver
 *
 * @typedef {object} Plan the geometry of one frame, in CSS pixels
 * @property {Map<string, Slot>} slots
 * @property {Band} band the cages that are drawn as one wheel
 * @property {Band} sight the cages that are not scrolled away
 * @property {number} excess how many cages the columns can be scrolled by
 * @property {number} scrolled how many they are, from the floor
 * @property {number} pitch from one cage to the next
 * @property {number} wheelWidth once the layout has settled
 * @property {number} wheelHeight once the layout has settled
 * @property {number} top of the upper plate
 * @property {number} signY the middle of the sign wheels
 * @property {number} foldY the middle of the fold
 * @property {number} foldHeight
 * @property {number} floor the top of the lower plate
 * @property {number} bottom of the room for the trains
 */

const PLATE = 20;
const TITLES = 24;
const GLIDE_MS = 90;
/** The height of the thinnest wheel whose figure can be read. */
const LEGIBLE = 10;

class Layout {
  /** @type {Map<Axis, number>} */
  #open = new Map();
  #pitch = 0;
  #then = 0;
  /** Whether the last plan was the one being glided to. */
  settled = true;

  /** @param {Replay} replay */
  constructor(replay) {
    this.replay = replay;
    this.axes = replay.recording.axes;
    this.folding = new Folding(replay);
    this.sight = new Sight(replay.recording.run.decimals);
  }

  /** @param {number} turn @param {number} width @param {number} height @param {boolean} steady @returns {Plan} */
  plan(turn, width, height, steady) {
    const now = performance.now();
    const share = this.#pitch === 0 || prefersStill() ? 1 : 1 - Math.exp(-Math.min(now - this.#then, 40) / GLIDE_MS);
    this.#then = now;
    this.settled = true;
    const across = this.#across(turn, width, share);
    const wanted = steady ? [] : this.#levelsWanted(turn, across.slots);
    return { ...across, ...this.#down(this.folding.bandAt(turn, steady), wanted, height, across.wheelWidth, share) };
  }

  /** The wheels that move, the figures of the numbers in view, and the first figure of each. @param {number} turn @param {Map<string, Slot>} slots */
  #levelsWanted(turn, slots) {
    const moving = (this.replay.recording.turns[turn]?.moves ?? []).flatMap(spinsOf).map((spin) => spin.level).filter((level) => level > 0);
    const numbers = this.axes.filter((axis) => slots.get(axis.name)?.open).map((axis) => {
      const figures = this.replay.readingBefore(axis, turn).figures.replace(/^9{4,}/, "");
      return [...figures].flatMap((figure, i) => (figure === "0" ? [] : [figures.length - i]));
    });
    return [moving, numbers.flat(), numbers.flatMap((levels) => levels.slice(0, 1))];
  }

  /** @param {number} from @param {number} to @param {number} share */
  #glide(from, to, share) {
    const next = from + (to - from) * share;
    if (Math.abs(to - next) < 0.02) return to;
    this.settled = false;
    return next;
  }

  /** @param {number} turn @param {number} width @param {number} share */
  #across(turn, width, share) {
    const narrow = width < 600;
    const [left, right, aisle, narrowest] = narrow ? [19, 9, 11, 23] : [34, 16, 30, 30];
    const room = width - left - right - aisle;
    const count = this.axes.length;
    const sliver = Math.min(narrow ? 3 : 6, (room * (count > 100 ? 0.08 : 0.2)) / count);
    const fitting = (/** @type {number} */ each) => Math.max(2, Math.floor((room - count * sliver) / (each - sliver)));
    // The axes squeeze together before one that is in gear is folded away.
    const open = this.folding.axesAt(turn, clamp(this.replay.axesInGear(turn).size, fitting(narrowest), fitting(15)));
    const full = Math.min(116, (room - (count - open.size) * sliver) / open.size);

    /** @type {Map<string, Slot>} */
    const slots = new Map();
    let x = left + (room - open.size * full - (count - open.size) * sliver) / 2;
    this.axes.forEach((axis, i) => {
      const wanted = Number(open.has(axis));
      const opened = this.#glide(this.#open.get(axis) ?? wanted, wanted, share);
      this.#open.set(axis, opened);
      if (!axis.store && (this.axes[i - 1]?.store ?? true)) x += aisle;
      const slotWidth = sliver + (full - sliver) * opened;
      slots.set(axis.name, { x: x + slotWidth / 2, width: slotWidth, open: opened });
      x += slotWidth;
    });
    return { slots, wheelWidth: Math.round(full * 0.84) };
  }

  /** @param {Band} foldable @param {number[][]} wanted @param {number} height @param {number} wheelWidth @param {number} share */
  #down(foldable, wanted, height, wheelWidth, share) {
    const { tallest } = this.folding;
    const cramped = height < 190 + 10 * (tallest - foldable.high + foldable.low);
    const trains = cramped ? 52 : clamp(wheelWidth * 1.1, height < 440 ? 62 : 78, height * 0.21);
    const fixed = TITLES + 2 * PLATE + trains + 16;
    const thickest = clamp(wheelWidth * 0.72, LEGIBLE, 56);
    // The sign and the fold take the room of two and a half cages. Spare room shows more cages.
    const above = tallest - foldable.high;
    const low = Math.max(foldable.low, Math.floor((height - fixed) / thickest - 2.5) - above);
    const folded = low + 2 < foldable.high;
    const band = folded ? { low, high: foldable.high } : { low: tallest, high: tallest };
    const levels = folded ? low + above + 2.5 : tallest + 1;
    const wheelHeight = clamp(Math.floor(((height - fixed) / levels) * 4) / 4, LEGIBLE, thickest);
    const scroll = this.sight.of(band, tallest, (height - fixed) / LEGIBLE - 1, wanted);
    const pitch = (this.#pitch = this.#glide(this.#pitch, wheelHeight, scroll.excess ? 1 : share));

    const tall = folded ? height : Math.min(height, fixed + levels * thickest);
    const top = Math.round((height - tall) / 2) + TITLES;
    const floor = Math.round(top - TITLES + tall - trains - PLATE);
    const signY = top + PLATE + 4 + wheelHeight / 2;
    const foldHeight = 1.5 * wheelHeight;
    const foldBottom = floor - 5 - (low - scroll.scrolled) * wheelHeight;
    const foldY = scroll.excess ? foldBottom - foldHeight / 2 : (signY + (above + 0.5) * wheelHeight + foldBottom) / 2;
    return { ...scroll, band, pitch, wheelHeight, top, signY, foldY, foldHeight, floor, bottom: floor + PLATE + trains };
  }
}

/** @param {Plan} plan @param {number} level */
const isFolded = ({ band }, level) => level > band.low && level <= band.high;

/** @param {Plan} plan @param {number} level */
const isInSight = ({ sight }, level) => level === 0 || (level > sight.low && level <= sight.high);

/** The middle of a wheel, or of the cut behind which it is scrolled away. @param {Plan} plan @param {number} level */
function levelY(plan, level) {
  if (level === 0) return plan.signY;
  if (level <= plan.sight.low) return plan.floor - (CUT * LEGIBLE) / 2;
  if (level > plan.sight.high) return plan.signY + ((1 + CUT) * LEGIBLE) / 2 + 2;
  if (level <= plan.band.low) return plan.floor - 5 - (level - 0.5 - plan.scrolled) * plan.pitch;
  return isFolded(plan, level) ? plan.foldY : plan.foldY - plan.foldHeight / 2 - (level - plan.band.high - 0.5) * plan.wheelHeight;
}

/** The levels to draw, from the floor up. The lowest wheel in the fold stands for them all. @param {Plan} plan @param {Axis} axis */
function levelsOf(plan, axis) {
  const levels = Array.from({ length: axis.cages }, (_, cage) => cage + 1);
  return [...levels.filter((level) => isInSight(plan, level) && !(isFolded(plan, level - 1) && isFolded(plan, level))), 0];
}
