// The viewer, in a frame. A new page is loaded out of sight, and takes the place
// of the old once it shows its moment.
/** @import {TurnWindow} from "./types.js" */
import { byId, element } from "./dom.js";

/** @param {string} moment such as "turn=12&unit=7" */
export function partsOf(moment) {
  const fields = new URLSearchParams(moment);
  return { turn: Number(fields.get("turn")), unit: Number(fields.get("unit")), row: Number(fields.get("row")) };
}

export class Wheels {
  /** @type {{frame: HTMLIFrameElement, window: TurnWindow}|undefined} */
  #shown;
  /** @type {{frame: HTMLIFrameElement, window: TurnWindow, moment: string, play: boolean, done: () => void}|undefined} */
  #coming;
  #stale = true;

  /** @param {(moment: string, line: number, vertical: string) => void} moved @param {(moment: string, play: boolean) => void} wants a moment outside its turns */
  constructor(moved, wants) {
    addEventListener("message", ({ source, data }) => {
      const coming = this.#coming;
      if (coming && source === coming.frame.contentWindow) {
        if (data.ready) return coming.frame.contentWindow?.postMessage({ moment: coming.moment, play: coming.play }, "*");
        this.#swap(coming);
      }
      if (this.#stale || source !== this.#shown?.frame.contentWindow) return;
      if (data.wants) wants(data.wants, Boolean(data.onward));
      else moved(data.moment, data.line ?? 0, data.vertical ?? "");
    });
  }

  /** @param {{frame: HTMLIFrameElement, window: TurnWindow, done: () => void}} coming */
  #swap(coming) {
    const hadFocus = document.activeElement === this.#shown?.frame;
    this.#shown?.frame.remove();
    [this.#shown, this.#coming] = [coming, undefined];
    coming.frame.className = "";
    coming.frame.inert = false;
    if (hadFocus) coming.frame.focus();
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

  /** @param {string} page @param {TurnWindow} window @param {string} moment @param {boolean} play @returns {Promise<void>} */
  show(page, window, moment, play) {
    this.#abandon();
    const frame = Object.assign(element("iframe", "coming"), { title: "The wheels", srcdoc: page, inert: true });
    byId("wheels").append(frame);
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
