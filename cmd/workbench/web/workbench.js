// The work in hand, and all that follows from a change to it: check, run, range and wheels.
/** @import {Answer, Menu, Problem} from "./types.js" */
/** @import {Saved} from "./address.js" */
import { newWork } from "./address.js";
import { Controls } from "./controls.js";
import { Design } from "./design.js";
import { byId, fieldById, grouped } from "./dom.js";
import { Editor } from "./editor.js";
import { Engine } from "./engine.js";
import { notify } from "./files.js";
import { Keeper } from "./keeper.js";
import { breakpointsOf, setBreakpoints, setTurns } from "./margin.js";
import { Pin } from "./pin.js";
import { showNoOutcome, showOutcome, showProblems, showRange } from "./results.js";
import { Savings } from "./savings.js";
import { Status } from "./status.js";
import { partsOf, Wheels } from "./wheels.js";

/** A run of text that comes from a link is stopped after so long, until its reader presses Run. */
const ALLOWANCE_MS = 5000;
/** A deck that is stopped is run again as far as this, so that there is something to see. */
const TURNS_AFTER_A_STOP = 100_000;
/** A pause in typing, before the text is checked. There is none if the engine is idle and the last run took less than this. */
const TYPING_MS = 120;
/** Without a core each for the page and two engines, the range waits for the recording, or both would be late. */
const FEW_CORES = navigator.hardwareConcurrency <= 2;
const RECORDING = "Recording the wheels";

export class Workbench {
  work = newWork("", "");
  /** As the viewer names it. */
  moment = "";
  turns = 0;
  status = new Status();
  #typing = 0;
  #runsQuickly = false;
  #allowance = 0;
  /** @type {Engine[]} */
  #spares = [];
  /** Counts changes and stops, so that a task that has waited can tell if it is still wanted. */
  #round = 0;

  /** @param {Menu} menu @param {Engine} engine @param {Engine} second for the range and the searches */
  constructor(menu, engine, second) {
    this.engine = engine;
    this.second = second;
    this.pin = new Pin(() => this.work, this.status, engine.parts);
    this.savings = new Savings(() => this.work, this.status, engine.parts);
    this.editor = new Editor(() => this.#typed(), () => this.keeper.keep());
    this.design = new Design(this, menu, () => this.#typed());
    this.controls = new Controls(menu.plans, () => this.work, () => this.changed());
    this.keeper = new Keeper(menu, () => ({ work: this.work, breakpoints: breakpointsOf(this.editor.view), moment: this.moment }));
    this.wheels = new Wheels(menu.viewer, (moment, line, vertical) => this.#moved(moment, line, vertical), (moment, play) => this.goTo(moment, play));
    this.wheels.breakpoints = () => breakpointsOf(this.editor.view);
    // The engine takes one question at a time, and what the reader asked for comes first.
    this.wheels.prepare = async (turn) => (this.engine.busy ? undefined : this.#showWheels(this.#record(turn), null, false));
  }

  /** An engine for a long task that must not hold up a run. Stop ends its task too. */
  spareEngine() {
    const spare = new Engine(this.engine.parts, true);
    this.#spares.push(spare);
    return spare;
  }

  /** Opens what the address or the browser has. */
  async resume() {
    document.body.dataset.state = "busy";
    const found = await this.keeper.find((saved) => this.#take(saved));
    if (!found) return;
    this.status.note = found.fault;
    await this.#rerun(found.foreign);
  }

  /** The work in hand stays in its draft. @param {import("./types.js").Work} work @param {string} [title] of the new draft */
  open(work, title = `My ${work.name}`) {
    this.keeper.begin(work, title, (saved) => this.#take(saved));
    return this.changed();
  }

  /** @param {import("./drafts.js").Draft|undefined} draft */
  openDraft(draft) {
    this.keeper.reopen(draft, (saved) => this.#take(saved));
    return this.changed();
  }

  /** @param {Saved} saved */
  #take({ work, breakpoints, moment }) {
    [this.work, this.moment, this.editor.text] = [work, moment, work.text];
    setBreakpoints(this.editor.view, breakpoints);
    this.controls.fill();
    this.design.fill();
    notify();
  }

  #typed() {
    clearTimeout(this.#typing);
    const pause = this.#runsQuickly && !this.engine.busy ? 0 : TYPING_MS;
    this.work.text = this.editor.text;
    this.engine.drop();
    this.#outdate();
    this.keeper.keep();
    this.status.expecting = true;
    this.#typing = setTimeout(() => this.changed(), pause);
  }

  /** The user has changed the work, or asked for a run. */
  changed() {
    this.work.maxTurns = 0;
    this.status.note = "";
    const ran = this.#rerun(false);
    this.keeper.keep();
    return ran;
  }

  /** @param {string} [who] how it came to be stopped */
  stop(who = "Stopped") {
    const reached = this.status.turns;
    this.#round++;
    this.engine.drop();
    for (const engine of [this.second, ...this.#spares]) engine.drop();
    this.pin.stop();
    this.savings.stop();
    this.status.note = `${who}. Press Run to start again.`;
    if (this.turns > 0 || reached === 0 || this.work.maxTurns === TURNS_AFTER_A_STOP) return;
    this.work.maxTurns = TURNS_AFTER_A_STOP;
    this.status.note = `${who} at about turn ${grouped(reached)}. The first ${grouped(TURNS_AFTER_A_STOP)} are shown; Run lifts that limit.`;
    this.keeper.keep();
    this.#rerun(false);
  }

  /** @param {boolean} rationed */
  async #rerun(rationed) {
    clearTimeout(this.#typing);
    this.status.expecting = false;
    clearTimeout(this.#allowance);
    if (rationed) this.#allowance = setTimeout(() => this.stop("This program came from an address, so it was stopped"), ALLOWANCE_MS);
    const allowance = this.#allowance;
    await this.status.during("Running", (progress) => this.#run(progress));
    clearTimeout(allowance);
  }

  /** @param {(progress: import("./types.js").Progress) => void} progress */
  async #run(progress) {
    const { work, moment: momentAsked } = this;
    // The engine has all three questions before anything is drawn, so it never waits for the page.
    const turn = Math.min(partsOf(momentAsked).turn, Number.MAX_SAFE_INTEGER);
    const [checking, running, recording] = this.engine.askEach([{ want: "check", work }, { want: "run", work }, { want: "wheels", work, turn }], progress);
    const began = performance.now();
    this.#runsQuickly = false;
    this.second.drop();
    this.design.outdate();
    this.turns = this.status.turns = 0;
    this.#outdate();
    byId("outcome").classList.add("stale");
    const check = await checking;
    if (!check) return;
    this.#report(check.problems);
    if (check.checked?.kind) this.editor.kind = check.checked.kind;
    if (check.checked) this.controls.offer(check.checked);
    const ran = check.checked?.runs ? await running : check;
    if (!ran) return;
    this.#runsQuickly = performance.now() - began < TYPING_MS;
    clearTimeout(this.#allowance);
    const { outcome } = ran;
    this.turns = outcome?.run.cost.turns ?? 0;
    byId("outcome").classList.toggle("stale", !outcome);
    const sound = ran.problems.every(({ warning }) => warning);
    const ranged = outcome && this.#findRange(sound, recording);
    this.#report(ran === check ? check.problems : [...ran.problems, ...check.problems]);
    setTurns(this.editor.view, outcome?.lines ?? {});
    this.editor.follow(0);
    this.pin.follow(Boolean(outcome));
    this.savings.follow(Boolean(outcome));
    const measured = this.design.measure(outcome, sound);
    if (!outcome) return showNoOutcome();
    showOutcome(outcome);
    fieldById("turn").max = String(this.turns);
    const moment = this.#withinRun(this.moment);
    const wanted = this.moment === momentAsked ? recording : this.#record(partsOf(moment).turn);
    const shown = this.status.during(RECORDING, () => this.#showWheels(wanted, moment, false));
    await Promise.all([ranged, measured, shown]);
  }

  /** @param {boolean} sound whether the run ended well @param {Promise<?Answer>} recording of the wheels */
  async #findRange(sound, recording) {
    showRange(sound ? "Finding the range over the readings…" : "A run that fails has no range.");
    byId("range").dataset.pending = sound ? "true" : "";
    const round = this.#round;
    if (sound && FEW_CORES) await recording;
    const answer = sound && (round === this.#round ? await this.second.ask({ want: "range", work: this.work }) : null);
    if (answer === null) showRange("No range, since the readings were stopped.");
    if (!answer) return;
    byId("range").dataset.pending = "";
    showRange(answer.range ?? `No range: ${answer.problems[0]?.message}`);
  }

  /** Takes down what was said of the work before it changed. */
  #outdate() {
    this.#round++;
    this.wheels.outdate();
    this.pin.outdate();
    this.savings.outdate();
  }

  /** @param {Problem[]} problems */
  #report(problems) {
    this.editor.mark(problems);
    this.controls.mark(problems);
    showProblems(this.design.mark(problems), (line) => {
      this.design.showTab("program");
      this.editor.goTo(line);
    }, (line) => this.design.goTo(line));
  }

  /** @param {string} moment @returns {string} the same, or else the end of the run */
  #withinRun(moment) {
    return partsOf(moment).turn > this.turns ? `turn=${this.turns}` : moment;
  }

  /** Shows any moment of the run. @param {string} moment @param {boolean} [play] */
  async goTo(moment, play = false) {
    moment = this.#withinRun(moment);
    if (byId("outcome").classList.contains("stale") || (!play && this.wheels.goTo(moment))) return;
    await this.status.during(RECORDING, (progress) => this.#showWheels(this.#record(partsOf(moment).turn, progress), moment, play));
  }

  /** Goes to the turn in the Turn field, or else to the nearest that there is, and says so. */
  goToTyped() {
    const field = fieldById("turn");
    const typed = field.valueAsNumber;
    const hasRun = !byId("outcome").classList.contains("stale");
    const last = hasRun ? this.turns : Number.MAX_SAFE_INTEGER;
    const turn = Number.isNaN(typed) ? partsOf(this.moment).turn : Math.max(0, Math.min(Math.floor(typed), last));
    field.value = String(turn);
    if (!hasRun) {
      this.moment = `turn=${turn}`;
      if (!this.status.busy) this.status.note = `Turn ${grouped(turn)} will be shown once the program has run.`;
      return;
    }
    this.status.note = turn === typed ? "" : `Type a whole number from 0 to ${grouped(this.turns)}. Turn ${grouped(turn)} is shown.`;
    return this.goTo(`turn=${turn}`);
  }

  /** @param {number} turn @param {(progress: import("./types.js").Progress) => void} [progress] */
  #record(turn, progress) {
    return this.engine.ask({ want: "wheels", work: this.work, turn }, progress);
  }

  /** @param {Promise<?Answer>} recording @param {?string} moment null to go on as the wheels are going @param {boolean} play */
  async #showWheels(recording, moment, play) {
    const round = this.#round;
    const [answer] = await Promise.all([recording, this.wheels.loaded]);
    if (!answer || round !== this.#round) return;
    if (!answer.recording || !answer.window) return void (this.status.note = `The wheels cannot be shown: ${answer.problems[0]?.message}`);
    if (!this.wheels.show(answer.recording, answer.window, moment, play)) return;
    const { from, to } = answer.window;
    byId("window").textContent = `of ${grouped(this.turns)}${to - from + 1 < this.turns ? `; the timeline has ${grouped(from)} to ${grouped(to)}` : ""}`;
  }

  /** @param {string} moment @param {number} line @param {string} vertical */
  #moved(moment, line, vertical) {
    this.moment = moment;
    if (document.activeElement !== byId("turn")) fieldById("turn").value = String(partsOf(moment).turn);
    this.editor.follow(line);
    this.design.follow(vertical);
    this.keeper.keep();
  }

  /** @param {boolean} back */
  async runToBreakpoint(back) {
    const lines = breakpointsOf(this.editor.view);
    this.status.note = lines.length ? "" : "Click in the margin of a line, or press F9 there, to set a breakpoint.";
    if (lines.length === 0 || !this.wheels.window) return;
    await this.status.during("Running to the breakpoint", async (progress) => {
      const answer = await this.engine.ask({ want: "breakpoint", work: this.work, search: { lines, back, ...partsOf(this.moment) } }, progress);
      if (!answer) return;
      if (!answer.breakpoint) this.status.note = `No breakpoint is reached before the ${back ? "beginning" : "end"}.`;
      await this.goTo(answer.breakpoint ?? `turn=${back ? 0 : this.turns}`);
    });
  }
}
