// @ts-check
// An element over the name of each axis that is drawn, so that the axis can be
// pointed at or given the focus, and explained.
"use strict";
/* exported Plates */

/** The glossary's word for an axis, by the start of its name. @type {[RegExp, string][]} */
const AXIS_TERMS = [[/^v\d/, "column"], [/'$/, "primed axis"], [/^selector/, "selector"], [/^combinatorial/, "combinatorial"], [/^figure$/, "figure in hand"]];

class Plates {
  #holder = byId("plates");
  /** @type {Map<string, HTMLElement>} */
  #plates = new Map();
  /** @type {Scene|undefined} */
  #scene;

  /** @param {Recording} recording @param {Terms} terms @param {AbortSignal} signal */
  constructor(recording, terms, signal) {
    this.decimals = recording.run.decimals;
    this.terms = terms;
    // One stop of the Tab key serves them all.
    this.#holder.addEventListener("keydown", (event) => {
      const plate = /** @type {HTMLElement} */ (event.target);
      const next = { ArrowLeft: plate.previousElementSibling, ArrowRight: plate.nextElementSibling }[event.key];
      if (next === undefined || !plate.matches(":focus-visible")) return;
      event.stopPropagation();
      event.preventDefault();
      if (!(next instanceof HTMLElement)) return;
      [plate.tabIndex, next.tabIndex] = [-1, 0];
      next.focus();
    }, { signal });
  }

  /** @param {Scene} scene @param {Plan|undefined} plan @param {Berth[]} berths */
  show(scene, plan, berths) {
    if (!plan) return;
    this.#scene = scene;
    const [glass, counting] = [/** @type {HTMLElement} */ (byId("stage").parentElement), byId("counting")];
    const boxes = [
      ...[...plan.slots].filter(([, { open }]) => open > 0.6).map(([name, { x, width }]) => ({ name, x, width, top: glass.offsetTop + plan.top, height: PLATE })),
      ...berths.map(({ counter, x, width, row }) => ({ name: counter.axis.name, x, width, top: counting.offsetTop + row * COUNTING_ROW, height: COUNTING_ROW - 2 })),
    ];
    const plates = boxes.map(({ name, x, width, top, height }) => {
      const plate = this.#plateOf(name);
      plate.style.cssText = `left: ${x - width / 2}px; top: ${top}px; width: ${width}px; height: ${height}px`;
      return plate;
    });
    if (plates.length !== this.#holder.children.length || plates.some((plate, i) => plate !== this.#holder.children[i])) {
      plates.forEach((plate, i) => (plate.tabIndex = i === 0 ? 0 : -1));
      this.#holder.replaceChildren(...plates);
    }
    this.terms.refresh();
  }

  /** @param {string} name */
  #plateOf(name) {
    let plate = this.#plates.get(name);
    if (!plate) {
      plate = element("span", "");
      Object.assign(plate, { role: "img", ariaLabel: primed(name) });
      const word = AXIS_TERMS.find(([pattern]) => pattern.test(name))?.[1] ?? name;
      this.terms.attach(plate, () => [`${primed(name)} = ${this.#reading(name)}`, this.terms.find(word)?.meaning ?? ""]);
      this.#plates.set(name, plate);
    }
    return plate;
  }

  /** @param {string} name */
  #reading(name) {
    const scene = /** @type {Scene} */ (this.#scene);
    const [stack, counter] = [scene.stacks.get(name), scene.counting.get(name)];
    if (stack) return numberOn(setsOf(scene, stack)[0], stack.axis.store ? this.decimals : 0);
    return counter ? countOn(setsOf(scene, counter)[0]) : "";
  }
}
