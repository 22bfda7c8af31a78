// The scrolling of columns that are too tall for the stage. An empty scrolling
// box lies over the canvas, so that mouse, touch and keys work as they do anywhere.
"use strict";

class Scroller {
  #box = byId("scroller");
  #shown = 0;

  /** @param {(cages: number) => void} moved is told only of what the reader does @param {AbortSignal} signal */
  constructor(moved, signal) {
    this.#box.addEventListener("scroll", () => this.#cages !== this.#shown && moved(this.#cages), { signal });
  }

  /** The box is laid out from its foot, so it scrolls from 0 into negative numbers. */
  get #cages() {
    return Math.round(-this.#box.scrollTop / LEGIBLE);
  }

  /** @param {Plan} plan */
  show({ excess, scrolled }) {
    this.#box.style.setProperty("--excess", `${excess * LEGIBLE}px`);
    this.#box.tabIndex = excess ? 0 : -1;
    this.#shown = scrolled;
    if (this.#cages !== scrolled) this.#box.scrollTop = -scrolled * LEGIBLE;
  }
}
