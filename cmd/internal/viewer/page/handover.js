// @ts-check
// In the workbench a page has only a window of the run. As stepping or playing nears
// an edge, the next window is recorded, and takes over from this one.
"use strict";
/* exported Handover */

/**
 * @typedef {object} Host what the workbench does for the page
 * @property {(turn: number, way: number) => void} prepare records the window that leads on from a turn
 * @property {() => string[]} breakpoints the moments of this window at which Play stops, in order
 */

/** The next window is asked for so many turns before an edge, or so many seconds of play. */
const LEAD_TURNS = 60;
const LEAD_SECONDS = 3;

class Handover {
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

  /** @param {Replay} replay @param {Player} player @param {Sight} sight @param {Host} host */
  constructor(replay, player, sight, host) {
    this.replay = replay;
    this.player = player;
    this.sight = sight;
    this.host = host;
    player.handover = this;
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
    const names = this.host.breakpoints();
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
    if (soon || near || this.#deferred.length > 0) this.host.prepare(replay.recording.from + turn, way);
  }

  /** Whether another window can take over, which it cannot if the reader has since left its turns. @param {Replay} next */
  canPassTo(next) {
    const { moment, goal, playing } = this.player;
    const resting = (playing ? moment : goal) + this.replay.recording.start - next.recording.start;
    return resting >= 0 && resting <= next.end;
  }

  /** Goes on as the last window was going. @param {Handover} last */
  takeOver(last) {
    const { player, replay } = this;
    const { moment, goal, card, playing, stepRate } = last.player;
    const shift = last.replay.recording.start - replay.recording.start;
    Object.assign(player, { moment: clamp(moment + shift, 0, replay.end), stepRate });
    if (playing) this.playFrom({ moment: moment + shift, card: Infinity });
    player.headFor(playing ? replay.end : goal + shift, playing);
    player.card = card;
    this.#catchingUp = true;
    for (const [step, way] of last.#deferred) player.step(step, way);
    this.#catchingUp = false;
    if (last.sight.held !== undefined) this.sight.scrollTo(last.sight.held);
  }
}
