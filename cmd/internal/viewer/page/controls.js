// The buttons, the choice of speed, and the keys.
"use strict";

/** The fastest speed goes through the whole page in so many seconds. */
const QUICKEST = 4;

class Controls {
  #speed = /** @type {HTMLSelectElement} */ (byId("speed"));

  /** @param {Replay} replay @param {Player} player @param {AbortSignal} signal */
  constructor(replay, player, signal) {
    this.player = player;
    this.#offerSpeeds(replay);
    this.#speed.addEventListener("change", () => this.#choose(this.#speed.selectedIndex), { signal });
    byId("play").addEventListener("click", () => player.toggle(), { signal });
    for (const button of document.querySelectorAll("button")) {
      const { step, way, shows } = button.dataset;
      if (step) button.addEventListener("click", () => player.step(/** @type {Step} */ (step), Number(way)), { signal });
      if (step === "row") button.ariaLabel = `${Number(way) > 0 ? "Forward" : "Back"} a ${replay.rowWord}`;
      if (step) button.title = `${button.ariaLabel} (${button.getAttribute("aria-keyshortcuts")?.replace("ArrowLeft", "←").replace("ArrowRight", "→")})`;
      // These are not links, because the address is kept for the moment.
      if (shows) button.addEventListener("click", () => goToSection(byId(shows)), { signal });
    }
    for (const word of document.querySelectorAll(".row-word")) setText(word, replay.rowWord);
    addEventListener("keydown", (event) => this.#press(event), { signal });
  }

  /** @param {Replay} replay */
  #offerSpeeds(replay) {
    const trueRate = 1 / replay.recording.run.plan.unit;
    const quickest = replay.end / QUICKEST;
    /** @type {[string, number][]} */
    const speeds = [["¼ speed", trueRate / 4], ["True speed", trueRate]];
    for (let times = 2; times * trueRate * 1.5 < quickest && speeds.length < 10; times *= times < 4 ? 2 : 4) speeds.push([`${times} × speed`, times * trueRate]);
    if (quickest > trueRate || trueRate > 100) speeds.push([`All in ${QUICKEST} s`, quickest]);
    refill(this.#speed, String(speeds), () => speeds.map(([words, rate]) => new Option(words, String(rate))));
    this.#choose(1);
  }

  /** @param {number} index */
  #choose(index) {
    this.#speed.selectedIndex = clamp(index, 0, this.#speed.length - 1);
    this.player.rate = Number(this.#speed.value);
  }

  /** Chooses the speed that is nearest to a rate. @param {number} rate */
  match(rate) {
    const gaps = [...this.#speed.options].map(({ value }) => Math.abs(Math.log(Number(value) / rate)));
    this.#choose(gaps.indexOf(Math.min(...gaps)));
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const target = /** @type {Element} */ (event.target);
    if (event.ctrlKey || event.altKey || event.metaKey || isOwnKey(target, event.key)) return;
    const { player } = this;
    const stride = event.shiftKey ? "row" : "turn";
    /** @type {Record<string, () => void>} */
    const actions = {
      " ": () => player.toggle(), k: () => player.toggle(), K: () => player.toggle(),
      ",": () => player.step("unit", -1), ".": () => player.step("unit", 1),
      ArrowLeft: () => player.step(stride, -1), ArrowRight: () => player.step(stride, 1),
      Home: () => player.seekEnd(-1), End: () => player.seekEnd(1),
      "-": () => this.#choose(this.#speed.selectedIndex - 1),
      "+": () => this.#choose(this.#speed.selectedIndex + 1), "=": () => this.#choose(this.#speed.selectedIndex + 1),
    };
    if (target.id === "timeline") {
      Object.assign(actions, { ArrowDown: actions.ArrowLeft, ArrowUp: actions.ArrowRight, PageDown: () => player.step("row", -1), PageUp: () => player.step("row", 1) });
    }
    if (!actions[event.key]) return;
    event.preventDefault();
    actions[event.key]();
  }

  show() {
    const button = byId("play");
    button.classList.toggle("playing", this.player.playing);
    setText(/** @type {Element} */ (button.lastElementChild), this.player.playing ? "Pause" : "Play");
  }
}

/** Whether the element that has the focus needs a key for itself. @param {Element} target @param {string} key */
function isOwnKey(target, key) {
  if (key === " ") return target.matches("button, summary, select, .notes *");
  return /^(Arrow|Home|End)/.test(key) && target.matches("select, #listing:focus-visible, .notes pre, #printer:focus-visible");
}

/** @param {HTMLElement} section */
function goToSection(section) {
  section.focus({ preventScroll: true });
  section.scrollIntoView({ behavior: prefersStill() ? "auto" : "smooth" });
}
