// The editor's second tab: a plan file, its cost beside that of the unchanged plan, and its check.
/** @import {Answer, Cost, Menu, Outcome, Problem} from "./types.js" */
/** @import {Workbench} from "./workbench.js" */
import { byId, element, fieldById, grouped } from "./dom.js";
import { Editor } from "./editor.js";
import { setTurns } from "./margin.js";
import { unpack } from "./unpack.js";
import { verticalsIn } from "./verticals.js";

/** The engine's reports cite the plan file by this name too. */
export const PLAN_FILE = "my.plan";
const TABS = /** @type {const} */ (["program", "plan"]);
const STARTS = "Choose a plan to start from, or type one here. The program then runs on it.";

/** @type {[name: string, of: (cost: Cost) => number, places: number][]} */
const MEASURES = [["turns", (cost) => cost.turns, 0], ["minutes", (cost) => cost.seconds / 60, 2], ["wheel travel", (cost) => cost.wheel_travel, 0]];

export class Design {
  #verticals = verticalsIn("");
  /** The last plan that a menu or other work took out of the editor. */
  #previous = "";
  /** The plan and keys that the check, running or shown, is of. */
  #checked = "";
  #checking = false;
  /** The vertical of the turn in view. */
  #acting = "";
  /** @type {Record<string, string>} the texts of programs/plans, by file name */
  #examples = {};

  /** @param {Workbench} bench @param {Menu} menu @param {() => void} typed */
  constructor(bench, menu, typed) {
    this.bench = bench;
    this.counter = bench.spareEngine();
    this.checker = bench.spareEngine();
    this.editor = new Editor(() => {
      bench.work.planText = this.editor.text;
      this.#textChanged();
      typed();
    }, undefined, "plan-editor", "The plan file");
    this.editor.kind = "plan";
    this.#offerTabs();
    this.#offerStarts(menu.plans);
    byId("check").addEventListener("click", () => (this.#checking ? this.checker.drop() : this.#check()));
    byId("plan-file").addEventListener("click", () => this.goTo(1));
  }

  #offerTabs() {
    for (const [i, tab] of TABS.entries()) {
      byId(`${tab}-tab`).addEventListener("click", () => this.showTab(tab));
      byId(`${tab}-tab`).addEventListener("keydown", ({ key }) => {
        if (key !== "ArrowLeft" && key !== "ArrowRight") return;
        this.showTab(TABS[1 - i]);
        byId(`${TABS[1 - i]}-tab`).focus();
      });
    }
  }

  /** @param {typeof TABS[number]} shown */
  showTab(shown) {
    for (const tab of TABS) byId(`${tab}-tab`).ariaSelected = String(tab === shown);
    [byId("editor").hidden, byId("design").hidden] = [shown !== "program", shown !== "plan"];
    if (shown === "plan") requestAnimationFrame(() => this.follow(this.#acting));
  }

  /** Nothing happens until the button is pressed, so that the arrow keys can pass over the menu. @param {string[]} plans */
  async #offerStarts(plans) {
    byId("built-in-plans").append(...plans.map((plan) => new Option(`Plan ${plan}`, plan)));
    fieldById("starts").value = plans[0];
    byId("start").addEventListener("click", () => this.#start(fieldById("starts").value));
    this.#examples = await unpack("examples").json();
    byId("example-plans").append(...Object.keys(this.#examples).map((name) => new Option(name)));
  }

  /** @param {string} choice */
  async #start(choice) {
    const { bench, editor: { view } } = this;
    const known = { ...this.#examples, none: "", previous: this.#previous }[choice];
    const text = known ?? (await bench.status.during("Writing the plan", () => this.checker.ask({ want: "plan", plan: choice })))?.text;
    if (text === undefined) return;
    this.#remember(text);
    // As an edit, so that it can be undone.
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text }, selection: { anchor: 0 }, scrollIntoView: true, userEvent: "start" });
    await bench.changed();
  }

  /** @param {string} next */
  #remember(next) {
    const { text } = this.editor;
    if (text.trim() && text !== next) this.#previous = text;
    byId("previous-plan").toggleAttribute("disabled", !this.#previous);
  }

  /** Shows the plan of new work. */
  fill() {
    const { planText } = this.bench.work;
    this.#remember(planText);
    this.editor.text = planText;
    this.#textChanged();
    if (!this.#inUse) this.showTab("program");
  }

  get #inUse() {
    return this.bench.work.planText.trim() !== "";
  }

  #textChanged() {
    const inUse = this.#inUse;
    this.#verticals = verticalsIn(this.bench.work.planText);
    byId("plan-tab").textContent = inUse ? PLAN_FILE : "Design a mill";
    [byId("plan").hidden, byId("plan-file").hidden, byId("beside").hidden] = [inUse, !inUse, !inUse];
    byId("check").toggleAttribute("disabled", !inUse);
    this.outdate();
  }

  get #subject() {
    return JSON.stringify([this.bench.work.planText, this.bench.work.keys]);
  }

  /** Withdraws what was said of work that has changed. */
  outdate() {
    this.counter.drop();
    setTurns(this.editor.view, {});
    this.follow("");
    byId("beside").classList.add("stale");
    if (this.#checked === this.#subject) return;
    this.checker.drop();
    byId("verdict").hidden = true;
  }

  /** @param {Problem[]} problems @returns {Problem[]} the same, with a line for each vertical that the text has */
  mark(problems) {
    const placed = problems.map((problem) => ({ ...problem, planLine: problem.planLine ?? this.#verticals.get(problem.vertical ?? "")?.first }));
    this.editor.mark(placed.map((problem) => ({ ...problem, line: problem.planLine })));
    return placed;
  }

  /** @param {number} line */
  goTo(line) {
    this.showTab("plan");
    this.editor.goTo(line);
  }

  /** @param {string} vertical that of the turn in view, or empty */
  follow(vertical) {
    const lines = this.#verticals.get((this.#acting = vertical));
    this.editor.follow(lines?.first ?? 0, lines?.last);
    const acting = vertical ? `Acting: ${vertical}${lines ? "" : ", which is built in and not in this text"}` : "Step the wheels to see which vertical acts.";
    byId("acting").textContent = this.#inUse ? acting : STARTS;
  }

  /** @param {Outcome|undefined} outcome @param {boolean} sound whether the run ended well */
  async measure(outcome, sound) {
    if (!this.#inUse) return;
    if (!outcome) {
      byId("beside").classList.remove("stale");
      return byId("beside").replaceChildren(element("p", "", "No comparison until the program runs on this plan."));
    }
    const { work, status } = this.bench;
    await status.during("Counting the turns of each vertical", async (progress) => {
      const unchanged = await this.counter.ask({ want: "unchanged", work }, progress);
      if (!unchanged) return;
      showBeside(outcome, sound, unchanged);
      const counted = await this.counter.ask({ want: "verticals", work }, progress);
      const turns = counted?.verticals;
      if (turns) setTurns(this.editor.view, Object.fromEntries([...this.#verticals].map(([path, { first }]) => [first, turns[path] ?? 0])));
    });
  }

  async #check() {
    const { work, status } = this.bench;
    this.#checked = this.#subject;
    this.#showChecking(true);
    byId("verdict").hidden = true;
    const answer = await status.during("Checking the plan", () => this.checker.ask({ want: "check-plan", work }));
    this.#showChecking(false);
    if (!answer) return void (status.note = "The check was stopped before it had an answer.");
    status.note = !answer.planVerdict ? "" : answer.planVerdict.correct ? "The plan calculated correctly in every case tried." : "The plan does not calculate correctly.";
    byId("verdict").textContent = answer.planVerdict?.report ?? `The plan cannot be checked: ${answer.problems[0]?.message}`;
    byId("verdict").hidden = false;
    byId("verdict").scrollIntoView({ block: "nearest" });
  }

  /** @param {boolean} checking */
  #showChecking(checking) {
    this.#checking = checking;
    byId("check").textContent = checking ? "Stop check" : "Check";
  }
}

/** A run that failed saves nothing, so it gets no difference. @param {Outcome} outcome @param {boolean} sound @param {Answer} answer */
function showBeside({ plan, run }, sound, { unchanged, problems }) {
  const beside = byId("beside");
  beside.classList.remove("stale");
  if (!unchanged || problems.length) return beside.replaceChildren(element("p", "", `No comparison, since the unchanged plan fails here: ${problems[0]?.message}`));
  const rows = MEASURES.map(([name, of, places]) => {
    const figure = (/** @type {number} */ n) => (places ? n.toFixed(places) : grouped(n));
    const [before, after] = [unchanged.run.cost, run.cost].map((cost) => Number(of(cost).toFixed(places)));
    const change = after === before ? "same" : `${after < before ? "−" : "+"}${figure(Math.abs(after - before))}`;
    return element("tr", "", element("th", "", name), ...[figure(before), figure(after), sound ? change : "failed"].map((text) => element("td", "", text)));
  });
  const head = element("tr", "", ...["", `${unchanged.plan} unchanged`, plan, "change"].map((text) => element("th", "", text)));
  beside.replaceChildren(element("table", "", element("thead", "", head), element("tbody", "", ...rows)));
}
