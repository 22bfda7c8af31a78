// @ts-check
// The moments worth seeing: flags over the timeline, and a tour that visits them.
"use strict";
/* exported Tour */

/** @typedef {{kind: string, turn: number}} Landmark */

/** @type {Readonly<Record<string, {title: string, words: string}>>} */
const LANDMARKS = Object.freeze({
  complement: {
    title: "First complement",
    words: "Reading a number turns its wheels down to 0, so it is lost. Another column on the racks can be driven backwards with it, and keep its complement. A second transfer brings the number back.",
  },
  table: {
    title: "A table of multiples",
    words: "The mill multiplies by adding, and divides by subtracting. To save turns, it first makes one to nine times a number, on T1 to T9. Then each figure of a product or quotient needs only one multiple.",
  },
  multiple: {
    title: "A multiple is added",
    words: "One figure of the multiplier chooses a table axis, which gives off to the product. Then the table, or in August 1837 the product, steps a cage for the next figure.",
  },
  held: {
    title: "Held table",
    words: "This product has the same first factor as the last, and the mill still has it. The turns of fetching it, and of making any table of multiples, are saved.",
  },
  carry: {
    title: "Longest carry",
    words: "Watch the second half of the turn. A wheel has set a warning, and the wheels above it form a chain. The anticipating carriage moves them all in one unit; the successive carriage goes cage by cage.",
  },
  "add-back": {
    title: "An add-back",
    words: "In a division the mill finds that it took too much only by the running up that follows. The barrel then branches to a vertical that adds the divisor back.",
  },
});

/** Flags are never nearer than so many pixels. */
const FLAG_ROOM = 26;

class Tour {
  #stop = -1;
  #width = 0;

  /** @param {Replay} replay @param {Player} player @param {Terms} terms @param {AbortSignal} signal */
  constructor(replay, player, terms, signal) {
    this.replay = replay;
    this.player = player;
    this.terms = terms;
    this.stops = replay.recording.sights;
    this.flags = this.stops.map(({ kind, turn }, i) => {
      const flag = element("button", "", element("b", "", String(i + 1)), element("span", "", LANDMARKS[kind].title));
      flag.ariaLabel = `${LANDMARKS[kind].title}, turn ${turn}`;
      flag.dataset.sight = kind;
      terms.attach(flag, () => [LANDMARKS[kind].title, `Turn ${grouped(turn)}`]);
      flag.addEventListener("click", () => this.#visit(i));
      return flag;
    });
    this.#visit(-1);
    byId("sights").replaceChildren(...this.flags);
    byId("sights").hidden = byId("tour-start").hidden = this.stops.length === 0;
    byId("tour-start").addEventListener("click", () => {
      this.#visit(0);
      byId("tour-next").focus({ preventScroll: true });
    }, { signal });
    for (const [id, way] of Object.entries({ "tour-back": -1, "tour-again": 0, "tour-next": 1 })) byId(id).addEventListener("click", () => this.#visit(this.#stop + way), { signal });
    byId("tour-close").addEventListener("click", () => this.#visit(-1), { signal });
    // On a small screen the labels are below the fold, so the tour takes the place of the heading.
    const small = matchMedia("(max-width: 900px), (max-height: 480px)");
    const place = () => document.querySelector(small.matches ? ".heading" : ".labels")?.prepend(byId("tour"));
    small.addEventListener("change", place, { signal });
    place();
    addEventListener("keydown", ({ key }) => key === "Escape" && this.#stop >= 0 && this.#visit(-1), { signal });
  }

  /** Plays the turn of a stop, or past either end closes the tour. @param {number} index */
  #visit(index) {
    const stop = this.stops[index];
    const hadFocus = byId("tour").contains(document.activeElement);
    this.#stop = stop ? index : -1;
    byId("tour").hidden = !stop;
    this.flags.forEach((flag, i) => flag.setAttribute("aria-current", String(i === index)));
    if (!stop) return hadFocus ? byId("tour-start").focus({ preventScroll: true }) : undefined;
    if (index === 0 && document.activeElement === byId("tour-back")) byId("tour-next").focus({ preventScroll: true });
    byId("tour-back").toggleAttribute("disabled", index === 0);
    scrollTo(0, 0);
    setText(byId("tour-title"), LANDMARKS[stop.kind].title);
    setText(byId("tour-place"), `${index + 1} of ${this.stops.length}, turn ${grouped(stop.turn)}`);
    setText(byId("tour-next"), index + 1 < this.stops.length ? "Next" : "Finish");
    this.terms.write(byId("tour-words"), LANDMARKS[stop.kind].words);
    this.player.seek(this.replay.turnStarts[stop.turn - this.replay.recording.from]);
    this.player.step("turn", 1, 3);
  }

  /** Sets each flag over its turn, or as near as its neighbours allow, with its title if there is room. */
  show() {
    const stop = this.stops[this.#stop];
    if (stop) {
      // The words are of one turn, so the tour closes when the reader leaves that turn.
      const [start, finish] = this.replay.turnStarts.slice(stop.turn - this.replay.recording.from);
      const { moment } = this.player;
      if (moment < start || moment > finish) this.#visit(-1);
    }
    const width = byId("sights").clientWidth;
    if (width === this.#width) return;
    this.#width = width;
    const { turnStarts, end, recording } = this.replay;
    const lefts = this.stops.map(({ turn }) => (width * turnStarts[turn - recording.from]) / end);
    for (let i = 1; i < lefts.length; i++) lefts[i] = Math.max(lefts[i], lefts[i - 1] + FLAG_ROOM);
    for (let i = lefts.length - 1; i >= 0; i--) lefts[i] = Math.min(lefts[i], (lefts[i + 1] ?? width) - FLAG_ROOM);
    this.flags.forEach((flag, i) => {
      flag.style.left = `${lefts[i]}px`;
      flag.classList.remove("bare");
    });
    const widths = this.flags.map((flag) => flag.offsetWidth);
    this.flags.forEach((flag, i) => flag.classList.toggle("bare", lefts[i] + widths[i] + 4 > (lefts[i + 1] ?? width)));
  }
}
