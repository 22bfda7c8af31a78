// Work that is pinned, and its cost beside that of the present work. Both are run anew at every change.
/** @import {Cost, Work} from "./types.js" */
/** @import {Parts} from "./engine.js" */
/** @import {Status} from "./status.js" */
import { byId, element, grouped } from "./dom.js";
import { Engine } from "./engine.js";
import { minutes } from "./results.js";
import { recall, remember } from "./storage.js";

/**
 * @typedef {{name: string, cost: Cost, range?: string}} Side
 * @typedef {object} Comparison
 * @property {boolean} sameProgram each side then kept its own settings
 * @property {Side} now
 * @property {Side} pinned
 * @property {{name: string, pinned: string, now: string}[]} settings
 * @property {boolean} alike whether one side may be called cheaper
 * @property {?string[]} warnings
 * @property {?string[]} notes
 * @property {string[]} commands
 *
 * @typedef {Side & {plan: string}} FiguresOnly a pin as release ebec9b6 kept it
 * @typedef {{work: Work}|FiguresOnly} Pinned
 */

/** @param {Cost} cost @returns {Map<string, number>} */
const measuresOf = (cost) => new Map([
  ["turns", cost.turns], ["minutes", Number(minutes(cost.seconds))], ["wheel travel", cost.wheel_travel], ["columns", cost.columns_used],
  ["great operations", cost.great], ["small operations", cost.small],
  ...Object.entries(cost.phases).map(([phase, turns]) => /** @type {[string, number]} */ ([`turns: ${phase.replace("_", "-")}`, turns])),
]);

/** @param {string} label @param {number} n */
const figures = (label, n) => (label === "minutes" ? n.toFixed(2) : grouped(n));

/** @param {"th"|"td"} tag @param {string} label @param {string[]} cells */
const row = (tag, label, ...cells) => element("tr", "", element("th", "", label), ...cells.map((cell) => element(tag, "", cell)));

/** @param {string} terms @param {HTMLElement[]} [rows] the first is the heading @param {HTMLElement[]} [notes] */
function show(terms, rows = [], notes = []) {
  byId("terms").textContent = terms;
  byId("comparison").replaceChildren(element("thead", "", ...rows.slice(0, 1)), element("tbody", "", ...rows.slice(1)));
  byId("comparison-notes").replaceChildren(...notes);
  byId("pinned").classList.remove("stale");
}

/** @param {Comparison} comparison */
function showComparison({ sameProgram, now, pinned, settings, alike, warnings, notes, commands }) {
  const differing = settings.filter((setting) => setting.pinned !== setting.now);
  const [before, after] = [measuresOf(pinned.cost), measuresOf(now.cost)];
  const costs = [...new Set([...before.keys(), ...after.keys()])].flatMap((label) => {
    const [was, is] = [before.get(label) ?? 0, after.get(label) ?? 0];
    if (label.includes(":") && was === is) return [];
    return row("td", label, figures(label, was), figures(label, is), !alike || is === was ? "" : `${is > was ? "+" : "−"}${figures(label, Math.abs(is - was))}`);
  });
  const terms = differing.length ? `One program, with different settings: ${differing.map(({ name }) => name).join(", ")}.` : "This is the pinned run. Change a setting or the program to compare.";
  show(sameProgram ? terms : "The pinned program is run again with the present plan, decimals and inputs.", [
    row("th", "", `Pinned: ${pinned.name}`, `Now: ${now.name}`, alike ? "Change" : ""),
    ...settings.map((setting) => Object.assign(row("td", setting.name, setting.pinned, setting.now, ""), { className: differing.includes(setting) ? "differs" : "" })),
    ...costs, ...(pinned.range ? [row("td", "range", pinned.range, now.range ?? "", "")] : []),
  ], [
    ...(warnings ?? []).map((warning) => element("p", "warning", warning.replace(/^warning/, "Warning"))),
    ...(notes ?? []).map((note) => element("p", "", note)),
    ...commands.map((command) => element("p", "citation", command)),
  ]);
}

/** @param {FiguresOnly} pinned */
function showFiguresOnly({ name, plan, cost, range }) {
  show("An earlier release kept these figures without their program, so they cannot be compared. Pin the program again.", [
    row("th", "", `Pinned: ${name}, ${plan}`), ...[...measuresOf(cost)].map(([label, n]) => row("td", label, figures(label, n))), row("td", "range", range ?? ""),
  ]);
}

export class Pin {
  /** @type {Pinned|undefined} */
  #pinned;
  /** Made when it is first needed, so that a comparison interrupts no range or search. @type {Engine|undefined} */
  #engine;
  /** Whether the present work runs, once that is known. @type {boolean|undefined} */
  #runs;

  /** @param {() => Work} work @param {Status} status @param {Parts} parts */
  constructor(work, status, parts) {
    this.work = work;
    this.status = status;
    this.parts = parts;
    const stored = /** @type {(Partial<FiguresOnly> & {work?: Work})|undefined} */ (recall("pin"));
    if (typeof stored?.work?.text === "string" || stored?.cost?.phases) this.#pinned = /** @type {Pinned} */ (stored);
    byId("pin").addEventListener("click", () => {
      if (this.#runs) this.#keep({ work: structuredClone(work()) });
      else status.note = "Only a program that has run can be pinned.";
    });
    byId("unpin").addEventListener("click", () => {
      this.#keep(undefined);
      byId("pin").focus();
    });
  }

  /** Pins the present work, unless that would replace a pin. */
  pinIfFree() {
    if (!this.#pinned) this.#keep({ work: structuredClone(this.work()) });
  }

  /** @param {Pinned|undefined} pinned */
  #keep(pinned) {
    remember("pin", (this.#pinned = pinned));
    this.#compare();
  }

  /** The work has changed, and has not run yet. */
  outdate() {
    this.#runs = undefined;
    this.#engine?.drop();
    byId("pinned").classList.add("stale");
  }

  stop() {
    this.#engine?.drop();
    if (byId("pinned").classList.contains("stale")) show("The comparison was stopped.");
  }

  /** @param {boolean} runs whether the present work gave a run */
  follow(runs) {
    this.#runs = runs;
    this.#compare();
  }

  async #compare() {
    const kept = this.#pinned;
    this.#engine?.drop();
    byId("pinned").hidden = !kept;
    if (!kept || this.#runs === undefined) return;
    if (!("work" in kept)) return showFiguresOnly(kept);
    if (!this.#runs) return show(`${kept.work.name} is pinned. It will be compared when the text on the screen runs.`);
    byId("pinned").classList.add("stale");
    const engine = (this.#engine ??= new Engine(this.parts));
    await this.status.during("Comparing", async (progress) => {
      const both = { work: this.work(), pinned: kept.work };
      const answer = await engine.ask({ want: "compare", ...both }, progress);
      if (!answer) return;
      if (!answer.comparison) return show(`${kept.work.name} is pinned, but cannot be run with the present settings: ${answer.problems[0]?.message}`);
      showComparison(answer.comparison);
      const ranged = await engine.ask({ want: "compare-ranges", ...both });
      if (ranged?.comparison) showComparison(ranged.comparison);
    });
  }
}
