// @ts-check
// In the workbench a page has only a window of the run. As stepping or playing nears
// an edge, the next window is loaded out of sight, and takes over from this one.
"use strict";
/* exported Handover */

/**
 * @typedef {object} Host what the workbench does for the page
 * @property {(turn: number, way: number) => void} prepare loads the window that leads on from a turn
 * @property {() => string[]} breakpoints the moments of this window at which Play stops, in order
 *
 * @typedef {object} Motion moments are in units since the run began
 * @property {number} moment
 * @property {number} goal
 * @property {number|undefined} card
 * @property {boolean} playing
 * @property {number} stepRate
 * @property {[Step, number][]} deferred steps that had no room in the old window
 *
 * @typedef {object} Arrangement how the reader has set the page
 * @property {number} rate
 * @property {boolean[]} open each panel
 * @property {number} scrolled the page, in pixels
 * @property {number|undefined} cages the columns
 * @property {string} focus a selector, or empty
 */

/** The next window is asked for so many turns before an edge, or so many seconds of play. */
const LEAD_TURNS = 60;
const LEAD_SECONDS = 3;

class Handover {
  /** @type {Host|undefined} */
  host;
  /** @type {[Step, number][]} */
  #deferred = [];
  /** A step that was deferred once is not deferred again, since a card may be longer than a window. */
  #catchingUp = false;
  /** The way in which the reader is stepping or playing, or 0 after a jump. */
  #way = 0;
  /** Where Play began. A breakpoint there has been passed. @type {Place} */
  #origin = { moment: 0 };
  /** @type {{names: string[], places: Place[]}} */
  #breakpoints = { names: [], places: [] };

  /** @param {Replay} replay @param {Player} player @param {Controls} controls @param {Sight} sight @param {() => void} draw shows the moment at once */
  constructor(replay, player, controls, sight, draw) {
    this.replay = replay;
    this.player = player;
    this.controls = controls;
    this.sight = sight;
    this.draw = draw;
    player.handover = this;
    Object.assign(window, { handover: this });
  }

  /** Whether the run goes on beyond the window. @param {number} way */
  continues(way) {
    return way > 0 ? !this.replay.reachesEnd : this.replay.recording.from > 1;
  }

  /** Asks for an end of the run, if another window has it. @param {number} way @param {boolean} play */
  leaveFor(way, play) {
    if (this.continues(way)) parent.postMessage({ wants: `turn=${way > 0 ? this.replay.recording.run.cost.turns : 0}`, onward: play }, "*");
    return this.continues(way);
  }

  cancel() {
    [this.#deferred, this.#way] = [[], 0];
  }

  /** @param {Place} place */
  playFrom({ moment, card }) {
    [this.#origin, this.#deferred, this.#way] = [{ moment, card }, [], 1];
  }

  /**
   * Keeps a step for the next window, if it would end at or beyond an edge of this one.
   * @param {Step} step @param {number} way @param {number} from @param {number|undefined} next
   */
  defers(step, way, from, next = from) {
    if (this.#deferred.length === 0) this.#way = way;
    const atEdge = this.continues(way) && (way > 0 ? next >= this.replay.end : next <= 0);
    if (this.#catchingUp || (!atEdge && this.#deferred.length === 0)) return false;
    this.#deferred.push([step, way]);
    return true;
  }

  /** The first breakpoint that Play meets on its way to a moment. @param {number} moment @returns {Place|undefined} */
  breakpointBy(moment) {
    const names = this.host?.breakpoints() ?? [];
    if (names !== this.#breakpoints.names) this.#breakpoints = { names, places: names.map((name) => this.#placeOf(name)) };
    const origin = this.#origin;
    const met = this.#breakpoints.places.find((place) =>
      place.moment >= this.player.moment && place.moment <= moment && (place.moment > origin.moment || (place.card ?? -1) > (origin.card ?? -1)));
    if (met) this.sight.release();
    return met;
  }

  /** @param {string} name @returns {Place} */
  #placeOf(name) {
    const fields = new URLSearchParams(name);
    const [turn, unit, row] = ["turn", "unit", "row"].map((field) => parseInt(fields.get(field) ?? "", 10));
    return { moment: momentOf(this.replay, turn, unit), card: row > 0 ? row - 1 : undefined };
  }

  /** Asks for the next window in good time. */
  lookAhead() {
    const { player, replay } = this;
    const way = this.#way;
    if (way === 0 || !this.continues(way)) return;
    const moment = player.playing ? player.moment : player.goal;
    const turn = replay.turnAt(moment);
    const soon = player.playing && replay.end - moment < Math.min(LEAD_SECONDS * player.rate, replay.end / 2);
    const near = (way > 0 ? replay.recording.turns.length - turn : turn) < LEAD_TURNS;
    if (soon || near || this.#deferred.length > 0) this.host?.prepare(replay.recording.from + turn, way);
  }

  /** @returns {Motion} */
  get motion() {
    const { moment, goal, card, playing, stepRate } = this.player;
    const { start } = this.replay.recording;
    return { moment: start + moment, goal: start + goal, card, playing, stepRate, deferred: this.#deferred };
  }

  /** Goes on as another window was going, unless the reader has since left these turns. @param {Motion} motion */
  resume({ moment, goal, card, playing, stepRate, deferred }) {
    const { player, replay } = this;
    const { start } = replay.recording;
    const resting = (playing ? moment : goal) - start;
    if (resting < 0 || resting > replay.end) return false;
    Object.assign(player, { moment: clamp(moment - start, 0, replay.end), stepRate });
    if (playing) this.playFrom({ moment: resting, card: Infinity });
    player.headFor(playing ? replay.end : resting, playing);
    player.card = card;
    this.#catchingUp = true;
    for (const [step, way] of deferred) player.step(step, way);
    this.#catchingUp = false;
    return true;
  }

  /** @returns {Arrangement} */
  get arrangement() {
    const { id, dataset: { step, way } } = /** @type {HTMLElement} */ (document.activeElement ?? document.body);
    const focus = step ? `[data-step="${step}"][data-way="${way}"]` : id && `#${id}`;
    return { rate: this.player.rate, open: panelsOfPage().map(({ open }) => open), scrolled: scrollY, cages: this.sight.held, focus };
  }

  /** @param {Arrangement} arrangement @param {boolean} onward whether this window leads on from the last, or is a jump */
  arrange({ rate, open, scrolled, cages }, onward) {
    this.controls.match(rate);
    panelsOfPage().forEach((panel, i) => (panel.open = open[i] ?? false));
    if (onward && cages !== undefined) this.sight.scrollTo(cages);
    this.draw();
    scrollTo(0, scrolled);
  }
}

const panelsOfPage = () => [.../** @type {NodeListOf<HTMLDetailsElement>} */ (document.querySelectorAll(".notes > details"))];
