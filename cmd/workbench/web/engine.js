// The engine in a worker. It answers one question at a time, and can be stopped at any moment.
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
  /** The questions that the worker has, in order. @type {Asked[]} */
  #sent = [];
  /** @type {Asked[]} */
  #waiting = [];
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
    return this.askEach([question], progress)[0];
  }

  /**
   * Like ask, but the worker goes from each question to the next without waiting for the page.
   * @param {Question[]} questions @param {(progress: Progress) => void} [progress] @returns {Promise<?Answer>[]}
   */
  askEach(questions, progress) {
    this.drop();
    if (!this.#worker) this.#start();
    const answers = questions.map((question) => new Promise((settle) => this.#waiting.push({ question, settle, progress })));
    if (!this.busy) this.#next();
    return answers;
  }

  get busy() {
    return this.#sent.length > 0;
  }

  /** Gives up every question. */
  drop() {
    for (const asked of [...this.#waiting.splice(0), ...this.#sent]) {
      asked.settle(null);
      asked.progress = undefined;
    }
    if (!this.busy) return;
    this.#worker?.postMessage([]);
    this.#grace ||= setTimeout(() => this.#restart(), GRACE_MS);
  }

  #start() {
    const worker = (this.#worker = new Worker(this.parts.address));
    worker.postMessage(this.parts.module);
    worker.addEventListener("message", ({ data }) => {
      if (worker !== this.#worker) return;
      if (data.progress) return this.#sent[0]?.progress?.(data.progress);
      if (data.failure) {
        for (const { settle } of this.#sent) settle({ problems: [{ message: `The engine gave up, perhaps for want of memory (${data.failure}).` }] });
        return this.#restart();
      }
      this.#sent.shift()?.settle(data.answer ? { ...JSON.parse(data.answer), recording: data.recording } : null);
      if (!this.busy) this.#next();
    });
  }

  #restart() {
    this.#worker?.terminate();
    this.#start();
    this.#next();
  }

  #next() {
    clearTimeout(this.#grace);
    [this.#grace, this.#sent, this.#waiting] = [0, this.#waiting, []];
    if (this.busy) this.#worker?.postMessage(this.#sent.map(({ question }) => JSON.stringify(question)));
  }
}
