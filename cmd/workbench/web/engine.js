// The engine in a worker. It takes one question at a time, and can be stopped at any moment.
/** @import {Answer, Progress, Question} from "./types.js" */
import { unpack } from "./unpack.js";

/** A question that is no longer wanted has so long to end, since a new worker takes time too. */
const GRACE_MS = 150;

/** @typedef {{module: WebAssembly.Module, address: string}} Parts */
/** @typedef {{question: Question, settle: (answer: ?Answer) => void, progress?: (progress: Progress) => void}} Asked */

/** @returns {Promise<Parts>} */
export async function unpackEngine() {
  const [wasm, script] = await Promise.all([unpack("engine").arrayBuffer(), unpack("worker").text()]);
  return { module: await WebAssembly.compile(wasm), address: URL.createObjectURL(new Blob([script], { type: "text/javascript" })) };
}

export class Engine {
  /** @type {Worker|undefined} */
  #worker;
  /** @type {Asked|undefined} */
  #current;
  /** @type {Asked|undefined} */
  #waiting;
  #grace = 0;

  /** @param {Parts} parts @param {boolean} [lazy] whether the worker waits to be needed */
  constructor(parts, lazy = false) {
    this.parts = parts;
    if (!lazy) this.#start();
  }

  /**
   * The answer is null if a later question, or a stop, came first.
   * @param {Question} question @param {(progress: Progress) => void} [progress] @returns {Promise<?Answer>}
   */
  ask(question, progress) {
    this.drop();
    if (!this.#worker) this.#start();
    return new Promise((settle) => {
      this.#waiting = { question, settle, progress };
      if (!this.#current) this.#next();
    });
  }

  get busy() {
    return Boolean(this.#current);
  }

  /** Gives up every question. */
  drop() {
    this.#waiting?.settle(null);
    this.#waiting = undefined;
    if (!this.#current) return;
    this.#current.settle(null);
    this.#current.progress = undefined;
    this.#grace ||= setTimeout(() => this.#restart(), GRACE_MS);
  }

  #start() {
    const worker = (this.#worker = new Worker(this.parts.address));
    worker.postMessage(this.parts.module);
    worker.addEventListener("message", ({ data }) => {
      if (worker !== this.#worker) return;
      if (data.progress) return this.#current?.progress?.(data.progress);
      if (data.failure) {
        this.#current?.settle({ problems: [{ message: `The engine gave up, perhaps for want of memory (${data.failure}).` }] });
        return this.#restart();
      }
      this.#current?.settle({ ...JSON.parse(data.answer), recording: data.recording });
      this.#next();
    });
  }

  #restart() {
    this.#worker?.terminate();
    this.#start();
    this.#next();
  }

  #next() {
    clearTimeout(this.#grace);
    [this.#grace, this.#current, this.#waiting] = [0, this.#waiting, undefined];
    if (this.#current) this.#worker?.postMessage(JSON.stringify(this.#current.question));
  }
}
