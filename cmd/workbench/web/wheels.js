// The viewer, in a frame. An empty page is kept ready out of sight. It is given the next
// recording, and takes the place of the old page once it shows its moment.
/** @import {TurnWindow} from "./types.js" */
import { byId, element } from "./dom.js";

/** @param {string} moment such as "turn=12&unit=7" */
export function partsOf(moment) {
  const fields = new URLSearchParams(moment);
  return { turn: Number(fields.get("turn")), unit: Number(fields.get("unit")), row: Number(fields.get("row")) };
}

/**
 * What a page offers to the next. The viewer's handover.js has the details.
 * @typedef {object} Handover
 * @property {{prepare: (turn: number, way: number) => void, breakpoints: () => string[]}} [host]
 * @property {object} motion
 * @property {{focus: string}} arrangement
 * @property {(motion: object) => boolean} resume
 * @property {(arrangement: object, onward: boolean) => void} arrange
 */

/** The service begins a window 100 turns before the turn asked for, so going back asks for an earlier one. */
const TURNS_BACK = 800;

/** The next page is loaded so long after one is shown, so as not to hold up its first picture. */
const SPARE_MS = 100;

/** @param {HTMLIFrameElement} [frame] */
const handoverOf = (frame) => /** @type {{handover?: Handover}|null|undefined} */ (frame?.contentWindow)?.handover;

export class Wheels {
  /** The lines that have a breakpoint. @type {() => number[]} */
  breakpoints = () => [];
  /** Records the window round a turn, to take over from the one shown. @type {(turn: number) => Promise<void>} */
  prepare = async () => {};
  /** When a window may next be prepared. A failure is not tried again on every frame. */
  #prepareAt = 0;
  /** @type {{frame: HTMLIFrameElement, window: TurnWindow}|undefined} */
  #shown;
  /** @type {{frame: HTMLIFrameElement, window: TurnWindow, moment: ?string, play: boolean, done: () => void}|undefined} */
  #coming;
  #stale = true;
  /** @type {{frame: HTMLIFrameElement, loaded: Promise<unknown>}|undefined} */
  #spare;

  /** @param {string} page the viewer without a recording @param {(moment: string, line: number, vertical: string) => void} moved @param {(moment: string, play: boolean) => void} wants a moment outside its turns */
  constructor(page, moved, wants) {
    this.page = page;
    this.#loadSpare();
    addEventListener("message", ({ source, data }) => {
      const coming = this.#coming;
      if (coming && source === coming.frame.contentWindow) {
        if (data.ready && coming.moment === null) return this.#takeOver(coming);
        if (data.ready) this.#connect(coming, false);
        if (data.ready) return coming.frame.contentWindow?.postMessage({ moment: coming.moment, play: coming.play }, "*");
        this.#swap(coming);
      }
      if (this.#stale || source !== this.#shown?.frame.contentWindow) return;
      if (data.wants) wants(data.wants, Boolean(data.onward));
      else moved(data.moment, data.line ?? 0, data.vertical ?? "");
    });
  }

  #loadSpare() {
    if (this.#spare) return this.#spare;
    const frame = Object.assign(element("iframe", "coming"), { title: "The wheels", srcdoc: this.page, inert: true, tabIndex: -1 });
    const loaded = new Promise((settle) => frame.addEventListener("load", settle));
    byId("wheels").append(frame);
    return (this.#spare = { frame, loaded });
  }

  /** Gives a new page the reader's settings, and its breakpoints. @param {{frame: HTMLIFrameElement, window: TurnWindow}} coming @param {boolean} onward */
  #connect({ frame, window }, onward) {
    const [old, next] = [handoverOf(this.#shown?.frame), handoverOf(frame)];
    if (!next) return;
    if (old) next.arrange(old.arrangement, onward);
    let known = { lines: "", moments: /** @type {string[]} */ ([]) };
    next.host = {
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
    if (this.#stale || this.#coming || performance.now() < this.#prepareAt) return;
    const shown = this.#shown;
    this.#prepareAt = Infinity;
    await this.prepare(turn);
    this.#prepareAt = shown === this.#shown ? performance.now() + 500 : 0;
  }

  /** Done in one task, so that no key or frame falls between the two pages. @param {{frame: HTMLIFrameElement, window: TurnWindow, done: () => void}} coming */
  #takeOver(coming) {
    const old = handoverOf(this.#shown?.frame);
    if (!old || !handoverOf(coming.frame)?.resume(old.motion)) return this.#abandon();
    this.#connect(coming, true);
    this.#swap(coming);
    coming.frame.contentWindow?.postMessage({ resumed: true }, "*");
  }

  /** @param {{frame: HTMLIFrameElement, window: TurnWindow, done: () => void}} coming */
  #swap(coming) {
    const hadFocus = document.activeElement === this.#shown?.frame;
    const focus = handoverOf(this.#shown?.frame)?.arrangement.focus;
    this.#shown?.frame.remove();
    [this.#shown, this.#coming] = [coming, undefined];
    coming.frame.className = "";
    coming.frame.inert = false;
    coming.frame.removeAttribute("tabindex");
    setTimeout(() => this.#loadSpare(), SPARE_MS);
    if (hadFocus) coming.frame.focus({ preventScroll: true });
    if (hadFocus && focus) /** @type {?HTMLElement|undefined} */ (coming.frame.contentDocument?.querySelector(focus))?.focus({ preventScroll: true });
    this.stale = false;
    coming.done();
  }

  /** Stale wheels are those of work that has since changed. @param {boolean} stale */
  set stale(stale) {
    byId("wheels").classList.toggle("stale", (this.#stale = stale));
    if (stale) this.#abandon();
  }

  #abandon() {
    this.#coming?.frame.remove();
    this.#coming?.done();
    this.#coming = undefined;
  }

  /** @returns {TurnWindow|undefined} */
  get window() {
    return this.#stale ? undefined : this.#shown?.window;
  }

  /** @param {string} recording @param {TurnWindow} window @param {?string} moment null to go on as the page shown is going @param {boolean} play @returns {Promise<void>} */
  show(recording, window, moment, play) {
    this.#abandon();
    const { frame, loaded } = this.#loadSpare();
    this.#spare = undefined;
    loaded.then(() => frame.contentWindow?.postMessage(recording, "*"));
    return new Promise((done) => (this.#coming = { frame, window, moment, play, done }));
  }

  /** @param {string} moment @returns {boolean} whether it is among the turns shown */
  goTo(moment) {
    const [{ turn, unit }, window] = [partsOf(moment), this.window];
    if (!window || turn > window.to || turn < window.from - Number(unit === 0)) return false;
    this.#shown?.frame.contentWindow?.postMessage({ moment }, "*");
    return true;
  }
}
