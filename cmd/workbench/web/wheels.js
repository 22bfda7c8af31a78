// The viewer, in a frame. Its page is loaded once, and is given each new recording.
/** @import {TurnWindow} from "./types.js" */
import { byId, element } from "./dom.js";

/** @param {string} moment such as "turn=12&unit=7" */
export function partsOf(moment) {
  const fields = new URLSearchParams(moment);
  return { turn: Number(fields.get("turn")), unit: Number(fields.get("unit")), row: Number(fields.get("row")) };
}

/**
 * What the workbench does for the viewer, and what the viewer offers. Its handover.js and bridge.js have the details.
 * @typedef {{prepare: (turn: number, way: number) => void, breakpoints: () => string[]}} Host
 * @typedef {object} Bridge
 * @property {(json: string, host: Host, moment: ?string, play: boolean) => boolean} show
 * @property {(moment: string, play: boolean) => void} goTo
 */

/** The service begins a window 100 turns before the turn asked for, so going back asks for an earlier one. */
const TURNS_BACK = 800;

export class Wheels {
  /** The lines that have a breakpoint. @type {() => number[]} */
  breakpoints = () => [];
  /** Records the window round a turn, to take over from the one shown. @type {(turn: number) => Promise<void>} */
  prepare = async () => {};
  /** When a window may next be prepared. A failure is not tried again on every frame. */
  #prepareAt = 0;
  #frame = element("iframe", "empty");
  /** The turns shown, unless they are of work that has since changed. @type {TurnWindow|undefined} */
  window;

  /** @param {string} page the viewer without a recording @param {(moment: string, line: number, vertical: string) => void} moved @param {(moment: string, play: boolean) => void} wants a moment outside its turns */
  constructor(page, moved, wants) {
    const frame = Object.assign(this.#frame, { title: "The wheels", srcdoc: page, inert: true });
    /** Nothing can be shown until this has settled. */
    this.loaded = new Promise((settle) => frame.addEventListener("load", settle));
    byId("wheels").append(frame);
    addEventListener("message", ({ source, data }) => {
      if (!this.window || source !== frame.contentWindow) return;
      if (data.wants) wants(data.wants, Boolean(data.onward));
      else moved(data.moment, data.line ?? 0, data.vertical ?? "");
    });
  }

  get #bridge() {
    return /** @type {Window & {bridge: Bridge}} */ (this.#frame.contentWindow).bridge;
  }

  /** @param {TurnWindow} window @returns {Host} */
  #hostOf(window) {
    let known = { lines: "", moments: /** @type {string[]} */ ([]) };
    return {
      prepare: (turn, way) => this.#prepare(way > 0 ? turn : Math.max(0, turn - TURNS_BACK)),
      breakpoints: () => {
        const lines = this.breakpoints();
        if (String(lines) === known.lines) return known.moments;
        const met = window.arrivals.filter(({ first, last }) => lines.some((line) => first <= line && line <= last));
        known = { lines: String(lines), moments: met.map(({ moment }) => moment) };
        return known.moments;
      },
    };
  }

  /** @param {number} turn */
  async #prepare(turn) {
    const { window } = this;
    if (!window || performance.now() < this.#prepareAt) return;
    this.#prepareAt = Infinity;
    await this.prepare(turn);
    this.#prepareAt = window === this.window ? performance.now() + 500 : 0;
  }

  /** Marks the wheels as those of work that has since changed. */
  outdate() {
    this.window = undefined;
    byId("wheels").classList.add("stale");
  }

  /**
   * @param {string} recording @param {TurnWindow} window @param {?string} moment null to go on as the wheels are going @param {boolean} play
   * @returns {boolean} whether it is now drawn
   */
  show(recording, window, moment, play) {
    if (!this.#bridge.show(recording, this.#hostOf(window), moment, play)) return false;
    this.window = window;
    Object.assign(this.#frame, { className: "", inert: false });
    byId("wheels").classList.remove("stale");
    return true;
  }

  /** @param {string} moment @returns {boolean} whether it is among the turns shown */
  goTo(moment) {
    const [{ turn, unit }, window] = [partsOf(moment), this.window];
    if (!window || turn > window.to || turn < window.from - Number(unit === 0)) return false;
    this.#bridge.goTo(moment, false);
    return true;
  }
}
