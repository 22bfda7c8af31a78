// A run that is pinned, and its cost beside that of the present one.
/** @import {Cost, Outcome} from "./types.js" */
import { byId, element, grouped } from "./dom.js";
import { minutes } from "./results.js";
import { recall, remember } from "./storage.js";

/** @typedef {{name: string, plan: string, cost: Cost, range?: string}} Costed */

/** @param {Cost} cost @returns {Map<string, number>} */
const measuresOf = (cost) => new Map([
  ["turns", cost.turns], ["minutes", Number(minutes(cost.seconds))], ["wheel travel", cost.wheel_travel], ["columns", cost.columns_used],
  ["great operations", cost.great], ["small operations", cost.small],
  ...Object.entries(cost.phases).map(([phase, turns]) => /** @type {[string, number]} */ ([`turns: ${phase.replace("_", "-")}`, turns])),
]);

export class Pin {
  /** @type {Costed|undefined} */
  #pinned;
  /** @type {Costed|undefined} */
  #now;

  constructor() {
    const stored = /** @type {Costed|undefined} */ (recall("pin"));
    if (stored?.cost?.phases) this.#pinned = stored;
    byId("pin").addEventListener("click", () => this.pin());
    byId("unpin").addEventListener("click", () => {
      this.#keep(undefined);
      byId("pin").focus();
    });
  }

  pin() {
    if (this.#now) this.#keep(this.#now);
  }

  /** @param {Costed|undefined} pinned */
  #keep(pinned) {
    remember("pin", (this.#pinned = pinned));
    this.#show();
  }

  /** @param {Outcome|undefined} outcome */
  set outcome(outcome) {
    this.#now = outcome && { name: outcome.run.program + (outcome.run.stopped ? " (stopped)" : ""), plan: outcome.plan, cost: outcome.run.cost };
    this.#show();
  }

  /** @param {string} words */
  set range(words) {
    if (this.#now) this.#now.range = words;
    this.#keep(this.#pinned);
  }

  #show() {
    const [pinned, now] = [this.#pinned, this.#now];
    byId("pinned").hidden = !pinned;
    if (!pinned) return;
    const row = (/** @type {"th"|"td"} */ tag, /** @type {string} */ label, /** @type {string[]} */ ...cells) =>
      element("tr", "", element("th", "", label), ...cells.map((cell) => element(tag, "", cell)));
    const after = now && measuresOf(now.cost);
    const rows = [...measuresOf(pinned.cost)].flatMap(([label, was]) => {
      const is = after?.get(label);
      if (label.includes(":") && was === (is ?? was)) return [];
      const figures = (/** @type {number} */ n) => (label === "minutes" ? n.toFixed(2) : grouped(n));
      const change = is === undefined || is === was ? "" : `${is > was ? "+" : "−"}${figures(Math.abs(is - was))}`;
      return row("td", label, figures(was), is === undefined ? "" : figures(is), change);
    });
    byId("comparison").replaceChildren(
      element("thead", "", row("th", "", `Pinned: ${pinned.name}, ${pinned.plan}`, now ? `Now: ${now.name}, ${now.plan}` : "Now", "Change")),
      element("tbody", "", ...rows, row("td", "range", pinned.range ?? "", now?.range ?? "", "")),
    );
  }
}
