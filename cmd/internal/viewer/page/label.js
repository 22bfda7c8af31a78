// The words beside the wheels: what this turn does, the clock, the meters, and
// every axis as a number.
"use strict";

/** @type {Readonly<Record<string, string>>} */
const CLOCK_WORDS = Object.freeze({ advance: "barrel", gear: "gear", give: "giving off", lock: "lock", lift: "lift", carry: "carry" });

class Label {
  /** The turn for which the words were last written. */
  #written = NaN;

  /** @param {Replay} replay @param {Terms} terms */
  constructor(replay, terms) {
    this.terms = terms;
    this.replay = replay;
    this.recording = replay.recording;
    const { run, halt } = replay.recording;
    const ending = run.stopped ? "The engine has stopped" : halt ? "The engine has halted" : "The end";
    const heading = element("h2", "", element("b", "", ending), element("span", "", costInWords(run)));
    byId("finale").replaceChildren(heading, ...(run.stopped ? [element("p", "fault", run.stopped.message)] : resultsOf(replay.recording)));
    if (halt) heading.after(element("p", "halt", halt));
    byId("finale").classList.toggle("stopped", Boolean(run.stopped));
  }

  /** @param {Scene} scene @param {boolean} resting whether the wheels have come to rest, so that it is time to speak */
  show(scene, resting) {
    const over = this.replay.isOver(scene.moment);
    byId("finale").hidden = !over;
    if (this.#written !== scene.turn) {
      this.#written = scene.turn;
      this.#describe(scene.turn);
    }
    const says = (over && (this.recording.run.stopped?.message ?? this.recording.halt)) || byId("says").textContent || "";
    this.terms.write(byId("caption"), says);
    const phase = this.#showClock(scene);
    this.#showMeters(scene, phase);
    showCloseUp(scene);
    if (byId("readings").hasAttribute("open")) this.#showReadings(scene);
    if (resting) setText(byId("spoken"), `${momentInWords(this.replay, scene)}. ${says}`);
  }

  /** @param {number} turn */
  #describe(turn) {
    const vertical = this.recording.turns.length ? this.replay.verticalOf(Math.max(turn, 0)) : null;
    byId("clock").replaceChildren(...(vertical?.clock ?? []).map(stretchOf));
    setText(byId("phrases"), turn < 0 ? this.#givens() : this.#phrases(turn));
    if (turn < 0 || !vertical) {
      setText(byId("vertical"), "The engine is at rest");
      setText(byId("purpose"), "");
      setText(byId("says"), vertical ? this.#invitation() : "No turn is made.");
      return;
    }
    byId("vertical").replaceChildren(...this.terms.marked("Barrel "), element("b", "", vertical.barrel), ...this.terms.marked(" · vertical "), element("b", "", vertical.name));
    byId("purpose").replaceChildren(phaseEntry(vertical.phase).firstChild ?? "", phaseName(vertical.phase));
    this.terms.write(byId("says"), typeset(this.recording.turns[turn].caption));
  }

  #invitation() {
    const { from, deck } = this.recording;
    const state = from > 1 ? `The wheels stand as turn ${grouped(from - 1)} left them.` : deck ? "The cards are mounted." : "The given numbers stand on the store.";
    return `${state} Press Play, or step through a turn at a time.`;
  }

  #givens() {
    const { sizes = [], inputs } = this.recording.run;
    const given = inputs.filter((input) => input.columns.length !== input.set_columns?.length);
    return [...sizes.map(({ name, value }) => ({ name, written: value })), ...given].slice(0, 40).map((input) => `${input.name}\u00a0=\u00a0${input.written}`).join(", ");
  }

  /** @param {number} turn */
  #phrases(turn) {
    return this.replay.gearingOf(turn).phrases.join("; ").replaceAll("'", "′").replaceAll('"', "″") || "No axis is in gear.";
  }

  /** @param {Scene} scene @returns {string} the phase of the clock */
  #showClock(scene) {
    const clock = scene.turn < 0 ? [] : this.replay.verticalOf(scene.turn).clock;
    let gone = 0;
    let phase = "";
    clock.forEach((stretch, i) => {
      const item = /** @type {HTMLElement} */ (byId("clock").children[i]);
      const current = scene.elapsed > gone && scene.elapsed <= gone + stretch.units;
      item.style.setProperty("--gone", String(clamp((scene.elapsed - gone) / stretch.units, 0, 1)));
      item.setAttribute("aria-current", String(current));
      if (current) phase = CLOCK_WORDS[stretch.phase];
      gone += stretch.units;
    });
    return phase;
  }

  /** @param {Scene} scene @param {string} phase */
  #showMeters(scene, phase) {
    const { from, start, run } = this.recording;
    const meter = (/** @type {string} */ id, /** @type {string} */ now, /** @type {string} */ rest) => {
      if (byId(id).textContent !== `${now} ${rest}`) byId(id).replaceChildren(element("b", "", now), ` ${rest}`);
    };
    meter("turn-meter", grouped(from + scene.turn), `of ${grouped(run.cost.turns)}`);
    meter("unit-meter", String(Math.ceil(scene.elapsed)), phase && `of ${scene.length}, ${phase}`);
    meter("time-meter", clockTime((start + scene.moment) * run.plan.unit), `of ${clockTime(run.cost.seconds)}`);
  }

  /** @param {Scene} scene */
  #showReadings(scene) {
    const rows = [...scene.stacks.values()].map((stack) => {
      const decimals = stack.axis.store ? this.recording.run.decimals : 0;
      const numbers = setsOf(scene, stack).map((wheels) => element("td", "", wheels ? numberOn(wheels, decimals) : ""));
      return element("tr", "", element("th", "", primed(stack.axis.name)), ...numbers);
    });
    for (const stack of scene.counting.values()) {
      rows.push(element("tr", "", element("th", "", stack.axis.name), ...setsOf(scene, stack).map((wheels) => element("td", "", wheels ? countOn(wheels) : ""))));
    }
    byId("readings").querySelector("tbody")?.replaceChildren(...rows);
  }
}

/** @param {{phase: string, units: number}} stretch */
function stretchOf({ phase, units }) {
  const item = element("li", "", element("i", ""), CLOCK_WORDS[phase]);
  item.style.setProperty("--units", String(units));
  return item;
}

/** @param {number} seconds @returns {string} such as "12:02" or "5:55:19" */
function clockTime(seconds) {
  const whole = Math.floor(seconds);
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const padded = (/** @type {number} */ n) => String(n).padStart(2, "0");
  return `${hours ? `${grouped(hours)}:${padded(minutes)}` : minutes}:${padded(whole % 60)}`;
}

/** @param {Replay} replay @param {Scene} scene */
function momentInWords(replay, scene) {
  if (scene.turn < 0) return "The beginning";
  return `Turn ${replay.recording.from + scene.turn}, unit ${Math.ceil(scene.elapsed)} of ${scene.length}, ${replay.rowWord} ${scene.card + 1}`;
}
