// Says what the engine is doing, and offers to stop it.
/** @import {Progress} from "./types.js" */
import { byId, grouped } from "./dom.js";

/** Work that ends sooner is not announced, since the words would only flicker. */
const PATIENCE_MS = 250;

export class Status {
  /** How far the run in hand has got. */
  turns = 0;
  /** @type {Map<symbol, string>} */
  #tasks = new Map();
  #note = "";
  #detail = "";
  #timer = 0;
  #expecting = false;

  get busy() {
    return this.#tasks.size > 0;
  }

  /** What stays when all is done. @param {string} words */
  set note(words) {
    this.#note = words;
    if (!this.busy) this.#show();
  }

  /** Whether a run will follow a pause in typing. The page is not at rest until it has. @param {boolean} expecting */
  set expecting(expecting) {
    this.#expecting = expecting;
    if (expecting) document.body.dataset.state = "busy";
  }

  /** @template T @param {string} words @param {(progress: (progress: Progress) => void) => Promise<T>} task */
  async during(words, task) {
    const key = Symbol(words);
    this.#tasks.set(key, words);
    document.body.dataset.state = "busy";
    this.#timer ||= setTimeout(() => this.#show(), PATIENCE_MS);
    try {
      return await task(({ turns, share }) => {
        this.turns = turns;
        this.#detail = turns ? `turn ${grouped(turns)}` : `${Math.round(100 * share)}%`;
        this.#show();
      });
    } finally {
      this.#tasks.delete(key);
      this.#detail = "";
      if (!this.busy) this.#show();
    }
  }

  #show() {
    clearTimeout(this.#timer);
    this.#timer = 0;
    const words = this.busy ? `${[...this.#tasks.values()].at(-1)}…` : this.#note;
    if (byId("status").textContent !== words) byId("status").textContent = words;
    byId("progress").textContent = this.#detail;
    byId("run").textContent = this.busy ? "Stop" : "Run";
    document.body.dataset.state = this.busy || this.#expecting ? "busy" : "resting";
  }
}
