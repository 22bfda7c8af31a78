// The moment being shown, and its movement: playing, stepping and seeking.
"use strict";

/** @typedef {"unit"|"turn"|"row"} Step */

/** How long a step takes on the screen, in milliseconds. */
const STEP_MS = Object.freeze({ unit: 170, turn: 900, row: 1100 });

class Player {
  /** Where the wheels are. It is a whole number of units whenever they rest. */
  moment = 0;
  /** Where they are going. */
  goal = 0;
  /** The card that was gone to, if it takes no turn, until the wheels move on. @type {number|undefined} */
  card;
  playing = false;
  /** Units a second, while playing. */
  rate = 1;
  /** In the workbench, the way on to other turns. @type {Handover|undefined} */
  handover;
  stepRate = 0;
  #then = 0;

  /** @param {Replay} replay @param {() => void} changed */
  constructor(replay, changed) {
    this.replay = replay;
    this.changed = changed;
  }

  get moving() {
    return this.moment !== this.goal;
  }

  /** Units a second, at present. */
  get pace() {
    return !this.moving ? 0 : this.playing ? this.rate : this.stepRate;
  }

  /** @param {number} moment */
  seek(moment) {
    this.handover?.cancel();
    this.moment = clamp(moment, 0, this.replay.end);
    this.headFor(this.moment, false);
  }

  /** @param {Place} place */
  goTo({ moment, card }) {
    this.seek(moment);
    this.card = card;
  }

  toggle() {
    if (this.playing) return this.seek(Math.ceil(this.moment));
    if (this.moment === this.replay.end && !this.handover?.continues(1)) {
      if (this.handover?.leaveFor(-1, true)) return;
      [this.moment, this.card] = [0, undefined];
    }
    this.handover?.playFrom(this);
    this.headFor(this.replay.end, this.replay.end > 0);
  }

  /** @param {number} way -1 for the beginning, 1 for the end */
  seekEnd(way) {
    if (!this.handover?.leaveFor(way, false)) this.seek(way * Infinity);
  }

  /** Steps count from the goal, so that quick presses add up. @param {Step} step @param {number} way 1 or -1 */
  step(step, way, slowness = 1) {
    const from = this.playing ? Math.round(this.moment) : this.goal;
    const stops = step === "row" ? this.replay.rowStarts : this.replay.turnStarts;
    const next = step === "unit" ? from + way : stops[way > 0 ? countBelow(stops, from + 1) : countBelow(stops, from) - 1];
    const goal = clamp(next ?? from, 0, this.replay.end);
    if (this.handover?.defers(step, way, from, next)) return this.playing ? this.headFor((this.moment = from), false) : this.changed();
    if (prefersStill()) return this.headFor((this.moment = goal), false);
    this.stepRate = (1000 * Math.abs(goal - this.moment)) / slowness / Math.min(STEP_MS[step], STEP_MS.unit * Math.abs(goal - from) || 1);
    this.headFor(goal, false);
  }

  /** @param {number} goal @param {boolean} playing */
  headFor(goal, playing) {
    this.goal = goal;
    this.card = undefined;
    this.playing = playing;
    this.#then = performance.now();
    this.changed();
  }

  /** Moves on by the time since the last frame. The time for which a tab was hidden does not count. */
  advance() {
    const now = performance.now();
    const reach = (this.pace * Math.min(now - this.#then, 500)) / 1000;
    this.#then = now;
    const left = this.goal - this.moment;
    const next = Math.abs(left) <= reach ? this.goal : this.moment + Math.sign(left) * reach;
    const breakpoint = this.playing && this.handover?.breakpointBy(next);
    if (breakpoint) return this.goTo(breakpoint);
    this.moment = next;
    this.playing &&= this.moving || Boolean(this.handover?.continues(1));
  }
}
