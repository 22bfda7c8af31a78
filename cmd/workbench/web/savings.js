// The report of Compile or Optimize. It is shown only while the editor has the sheet that it describes.
/** @import {Answer, Work} from "./types.js" */
/** @import {Parts} from "./engine.js" */
/** @import {Status} from "./status.js" */
import { byId, element, grouped } from "./dom.js";
import { Engine } from "./engine.js";

/** All that a search depends on, beside the text. @param {Work} work */
const settingsOf = (work) => JSON.stringify({ ...work, name: "", text: "", maxTurns: 0, inputs: Object.entries(work.inputs).filter(([, value]) => value) });

export class Savings {
  /** @type {{text: string, settings: string, report: string, before?: string}|undefined} */
  #search;
  /** @type {Engine|undefined} */
  #engine;
  #runs = false;
  #onInputs = element("p", "");

  /** @param {() => Work} work @param {Status} status @param {Parts} parts */
  constructor(work, status, parts) {
    this.work = work;
    this.status = status;
    this.parts = parts;
  }

  /** Takes the answer of a search, once its sheet is the present work. @param {Answer} answer */
  take({ written, problems }) {
    const report = written?.report ?? problems.map(({ line, message }) => (line ? `Line ${line}: ${message}` : message)).join("\n");
    this.#search = { text: this.work().text, settings: settingsOf(this.work()), report, before: written?.before };
    this.follow(this.#runs);
    byId("savings").scrollIntoView({ block: "nearest" });
  }

  /** The work has changed, and has not run yet. */
  outdate() {
    this.stop();
    this.follow(false);
  }

  stop() {
    this.#engine?.drop();
  }

  /** @param {boolean} runs whether the present work gave a run */
  async follow(runs) {
    const [search, work] = [this.#search, this.work()];
    const sameSettings = search?.settings === settingsOf(work);
    this.#runs = runs;
    byId("savings").hidden = search?.text !== work.text || !(sameSettings || search.before);
    if (!search || byId("savings").hidden) return;
    const report = element("pre", "", search.report);
    this.#onInputs.replaceChildren();
    byId("savings").replaceChildren(this.#onInputs, sameSettings ? report : element("details", "", element("summary", "", "The search, which was made with other inputs or settings"), report));
    if (!runs || !search.before || search.before === work.text) return;
    const engine = (this.#engine ??= new Engine(this.parts));
    const answer = await this.status.during("Comparing", (progress) => engine.ask({ want: "compare", work, pinned: { ...work, text: search.before ?? "" } }, progress));
    if (!answer?.comparison?.alike) return;
    const { now, pinned } = answer.comparison;
    this.#onInputs.replaceChildren(element("b", "", `With the present inputs: ${grouped(now.cost.turns)} turns, from ${grouped(pinned.cost.turns)} before the search.`));
  }
}
