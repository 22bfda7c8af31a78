// @ts-check
// The counting apparatus, as short rows of wheels under the stage. Its moves are
// recorded apart from those of store and mill, and replayed in the same way.
"use strict";
/* exported CountingApparatus */

/** @typedef {{moved: number[], moves: Move[]}} CounterHistory the turns in which an axis moves, and how */

class CountingApparatus {
  #canvas = canvasById("counting");
  /** @type {Map<string, CounterHistory>} */
  #histories = new Map();
  /** @type {Counter[]} */
  #counters;
  /** @type {Berth[]} */
  #berths = [];

  /** @param {Replay} replay @param {AbortSignal} signal */
  constructor(replay, signal) {
    this.replay = replay;
    const { counting, turns } = replay.recording;
    for (const axis of counting) this.#histories.set(axis.name, { moved: [], moves: [] });
    turns.forEach((turn, index) => {
      for (const move of turn.counts ?? []) {
        this.#historyOf(move.axis).moved.push(index);
        this.#historyOf(move.axis).moves.push(move);
      }
    });
    this.#counters = counting.map((axis) => counterOf(axis, this.#historyOf(axis.name).moves));
    // The stage takes the height that is left, so this must be settled before it is laid out.
    this.#fit();
    whenResized(this.#canvas, () => requestAnimationFrame(() => signal.aborted || this.#fit()), signal);
  }

  /** @param {string} name */
  #historyOf(name) {
    return /** @type {CounterHistory} */ (this.#histories.get(name));
  }

  #fit() {
    const rows = Math.max(...berthsOf(this.#counters, this.#canvas.clientWidth).map((berth) => berth.row)) + 1;
    document.body.style.setProperty("--counting", `${rows * COUNTING_ROW}px`);
  }

  /** @param {Scene} scene @returns {Map<string, Stack>} */
  stacksAt(scene) {
    const { counting, turns } = this.replay.recording;
    const atWork = this.replay.gearingOf(scene.turn).counting ?? [];
    return new Map(counting.map((axis) => {
      const { moved, moves } = this.#historyOf(axis.name);
      const stack = restingStack(axis, moves[countBelow(moved, scene.turn) - 1] ?? axis, atWork.includes(axis.name));
      const move = turns[scene.turn]?.counts?.find((each) => each.axis === axis.name);
      if (move) turnStack(stack, move, scene.elapsed, this.replay.verticalOf(scene.turn));
      return [axis.name, stack];
    }));
  }

  /** @param {Plan} plan of the stage @param {Scene} scene @param {boolean} blurred */
  show(plan, scene, blurred) {
    const pen = freshPen(this.#canvas);
    this.#berths = berthsOf(this.#counters, this.#canvas.clientWidth, plan);
    for (const berth of this.#berths) {
      const stack = /** @type {Stack} */ (scene.counting.get(berth.counter.axis.name));
      paintCounterName(pen, berth, stack, blurred);
      this.#paintWheels(pen, berth, scene, stack, blurred);
    }
  }

  /** @param {CanvasRenderingContext2D} pen @param {Berth} berth @param {Scene} scene @param {Stack} stack @param {boolean} blurred */
  #paintWheels(pen, { counter, x, row, wheelWidth }, scene, stack, blurred) {
    const [first, second] = setsOf(scene, stack);
    const lit = stack.inGear || first.some((wheel) => wheel.position !== 0);
    const top = row * COUNTING_ROW + COUNTER_NAME + 1;
    counter.levels.forEach((level, i) => {
      // A second set comes out under the first.
      const sets = second && isParted(stack, level) && scene.elapsed > GEARED ? [first, second] : [first];
      const height = sets.length > 1 ? LEGIBLE : 18;
      sets.forEach((wheels, set) => {
        const { position } = wheels[level];
        const turning = blurred ? 0 : wheels[level].turning;
        /** @type {Tone} */
        let tone = lit && (level > 0 || position !== 0) ? "rest" : "idle";
        if (turning) tone = scene.elapsed > GEARED + SWEEP ? "carry" : turning > 0 ? "up" : "down";
        const picture = wheelMaker.picture({ position, tone, turning, kind: level === 0 ? "sign" : "figure" }, wheelWidth, height);
        pen.drawImage(picture, onPixel(x + (i - counter.levels.length / 2) * wheelWidth), top + set * height, wheelWidth, picture.height / pixelRatio);
      });
    });
  }

  /** Where each axis was last drawn. */
  get berths() {
    return this.#berths;
  }
}

/** Its plate is lit while it is at work, and turns the colour of a carry when it runs up.
 * @param {CanvasRenderingContext2D} pen @param {Berth} berth @param {Stack} stack @param {boolean} blurred */
function paintCounterName(pen, { counter, x, row, width }, stack, blurred) {
  const [lit, ranUp] = [stack.inGear && !blurred, stack.ranUp && !blurred];
  const top = row * COUNTING_ROW;
  pen.fillStyle = ranUp ? INK.carry : lit ? "#e0c47f" : "#2c3332";
  pen.beginPath();
  pen.roundRect(x - width / 2 + 1, top, width - 2, COUNTER_NAME, 2);
  pen.fill();
  pen.font = `10px ${SERIF}`;
  pen.fillStyle = lit || ranUp ? INK.dark : "#ddd5bd";
  pen.fillText(counter.label + (ranUp ? "↑" : ""), x, top + COUNTER_NAME / 2 + 0.5, width - 4);
}
