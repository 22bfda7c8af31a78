// The timeline, to click or drag; and for a window, the whole run above it.
"use strict";

const TICKS = 14;
/** Turns too thin to see are gathered into stretches of so many pixels, and share their height. */
const GATHERED = 14;

class Timeline {
  #slider = byId("timeline");
  #painted = 0;

  /** @param {Replay} replay @param {(moment: number) => void} seek @param {AbortSignal} signal */
  constructor(replay, seek, signal) {
    this.replay = replay;
    const { from, to, run } = replay.recording;
    this.#slider.setAttribute("aria-valuemin", String(from - 1));
    this.#slider.setAttribute("aria-valuemax", String(to));
    this.#slider.addEventListener("pointerdown", (event) => {
      this.#slider.setPointerCapture(event.pointerId);
      seek(this.#momentUnder(event));
    }, { signal });
    this.#slider.addEventListener("pointermove", (event) => {
      const moment = this.#momentUnder(event);
      if (this.#slider.hasPointerCapture(event.pointerId)) seek(moment);
      const turn = replay.turnAt(moment);
      this.#slider.title = turn < 0 ? "" : `Turn ${from + turn}, ${replay.rowWord} ${replay.cardAt(moment) + 1}: ${phaseName(replay.verticalOf(turn).phase)}`;
    }, { signal });
    this.#slider.removeAttribute("title");
    byId("whole").hidden = !replay.windowed;
    const phases = Object.keys(PHASES).filter((phase) => run.cost.phases[phase] > 0);
    refill(byId("phase-key"), `${phases} ${devicePixelRatio}`, () => phases.map(phaseEntry));
  }

  /** @param {PointerEvent} event */
  #momentUnder(event) {
    const box = this.#slider.getBoundingClientRect();
    return Math.round(clamp((event.clientX - box.left) / box.width, 0, 1) * this.replay.end);
  }

  /** @param {Scene} scene */
  show(scene) {
    const width = this.#slider.clientWidth;
    if (this.#painted !== width * devicePixelRatio) {
      this.#painted = width * devicePixelRatio;
      this.#paint(width);
      if (this.replay.windowed) paintOverview(this.replay.recording);
    }
    byId("cursor").style.left = `${(100 * scene.moment) / (this.replay.end || 1)}%`;
    this.#slider.setAttribute("aria-valuenow", String(this.replay.recording.from + scene.turn));
    this.#slider.setAttribute("aria-valuetext", momentInWords(this.replay, scene));
  }

  /** @param {number} width */
  #paint(width) {
    const canvas = /** @type {HTMLCanvasElement} */ (this.#slider.firstElementChild);
    const pen = freshPen(canvas);
    const { turnStarts, end, recording } = this.replay;
    const xOf = (/** @type {number} */ turn) => (width * turnStarts[turn]) / (end || 1);
    const gathered = recording.turns.length <= 1.5 * width ? 1 : Math.ceil((GATHERED * recording.turns.length) / width);
    const stretches = [];
    for (let first = 0; first < recording.turns.length; first += gathered) {
      const last = Math.min(first + gathered, recording.turns.length);
      /** @type {Phases} */
      const phases = {};
      for (let turn = first; turn < last; turn++) {
        const { phase } = this.replay.verticalOf(turn);
        phases[phase] = (phases[phase] ?? 0) + 1;
      }
      stretches.push({ left: xOf(first), right: xOf(last), phases });
    }
    paintPhases(pen, stretches, TICKS, canvas.clientHeight - TICKS);
    this.#paintTicks(pen, xOf, canvas);
  }

  /** Marks the rows of a sheet, or round numbers of turns for a deck. @param {CanvasRenderingContext2D} pen @param {(turn: number) => number} xOf @param {HTMLCanvasElement} canvas */
  #paintTicks(pen, xOf, canvas) {
    const { turns, from, to, sheet, run } = this.replay.recording;
    const byRow = sheet && this.replay.rowTurns.length < canvas.clientWidth / 8;
    const stride = 10 ** Math.max(0, Math.floor(Math.log10((to - from + 1) / 3)));
    const ticks = byRow ? this.replay.rowTurns.slice(0, -1) : [...turns.keys()].filter((turn) => turn === 0 || (from + turn) % stride === 0);
    const stopped = run.stopped && this.replay.reachesEnd;
    pen.font = `10px ${SERIF}`;
    pen.textAlign = "left";
    let free = 0;
    for (const turn of ticks) {
      const x = Math.round(xOf(turn));
      const words = (turn === 0 ? (byRow ? "row " : "turn ") : "") + grouped(byRow ? turns[turn].card + 1 : from + turn);
      const right = x + pen.measureText(words).width + 6;
      pen.fillStyle = INK.case;
      if (byRow && turn > 0) pen.fillRect(x - 1, TICKS, 2, canvas.clientHeight);
      if (x < free || right > canvas.clientWidth - (stopped ? 70 : 0)) continue;
      pen.fillStyle = INK.faint;
      pen.fillRect(x, 2, 1, TICKS - 2);
      pen.fillText(words, x + 4, 6);
      free = right;
    }
    if (!stopped) return;
    pen.font = `bold 11px ${SERIF}`;
    pen.textAlign = "right";
    pen.fillStyle = INK.carry;
    pen.fillText("stopped ×", canvas.clientWidth - 8, 6);
  }
}

/** @param {Recording} recording */
function paintOverview({ overview, from, to, run }) {
  const canvas = canvasById("overview");
  const pen = freshPen(canvas);
  const [width, height] = [canvas.clientWidth, canvas.clientHeight];
  const xOf = (/** @type {number} */ turns) => (width * turns) / run.cost.turns;
  const stride = Math.ceil((2 * GATHERED * overview.length) / width);
  const samples = overview.filter((_, i) => i % stride === 0 || i === overview.length - 1);
  const stretches = samples.slice(1).map((sample, i) => ({
    left: xOf(samples[i].turns), right: xOf(sample.turns),
    phases: Object.fromEntries(Object.keys(PHASES).map((phase) => [phase, sample.phases[phase] - samples[i].phases[phase]])),
  }));
  paintPhases(pen, stretches, 0, height);
  const left = Math.min(xOf(from - 1), width - 4);
  const right = Math.max(xOf(to), left + 4);
  pen.fillStyle = "#10181677";
  pen.fillRect(0, 0, left, height);
  pen.fillRect(right, 0, width - right, height);
  pen.strokeStyle = INK.cream;
  pen.lineWidth = 2;
  pen.strokeRect(left + 1, 1, right - left - 2, height - 2);
}
