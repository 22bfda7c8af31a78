// The store and the mill, as columns of wheels.
"use strict";

/** A wheel that has brought out its second has this share of its width. */
const PARTED_WIDTH = 0.56;

class Stage {
  #canvas = canvasById("stage");
  /** @type {?{plan: Plan, scene: Scene}} */
  #shown = null;
  #blurred = false;

  /** @param {Replay} replay @param {CountingApparatus} counting @param {() => void} changed @param {AbortSignal} signal */
  constructor(replay, counting, changed, signal) {
    this.counting = counting;
    this.replay = replay;
    this.recording = replay.recording;
    this.layout = new Layout(replay);
    this.scroller = new Scroller((cages) => {
      this.layout.sight.scrollTo(cages);
      changed();
    }, signal);
    refill(byId("wheel-key"), `${this.recording.run.decimals > 0} ${devicePixelRatio}`, () => this.#makeKey());
  }

  /** @param {Scene} scene @param {boolean} blurred the turns go by too fast to be lit without flashing */
  show(scene, blurred) {
    const plan = this.layout.plan(scene.turn, this.#canvas.clientWidth, this.#canvas.clientHeight, blurred);
    const pen = freshPen(this.#canvas);
    this.#shown = { plan, scene };
    this.#blurred = blurred;
    this.scroller.show(plan);
    paintFrame(pen, plan, scene, this.recording);
    paintTrains(pen, plan, scene);
    paintCarriageNames(pen, plan, scene);
    if (!blurred) paintRods(pen, plan, scene);
    for (const [name, slot] of plan.slots) {
      if (slot.open > 0.05) this.#paintStack(pen, plan, scene, /** @type {Stack} */ (scene.stacks.get(name)), slot);
    }
    if (scene.turn >= 0 && !blurred && !this.replay.isOver(scene.moment)) paintShade(pen, plan, scene);
    paintPoint(pen, plan, this.recording);
    paintLetters(pen, plan, scene, this.replay);
    for (const [name, slot] of plan.slots) {
      const stack = /** @type {Stack} */ (scene.stacks.get(name));
      if (stack.inGear && slot.open > 0.5 && !blurred) paintCarriage(pen, plan, stack, slot);
    }
    paintCuts(pen, plan, this.recording);
    this.counting.show(plan, scene, blurred);
  }

  /** @param {CanvasRenderingContext2D} pen @param {Plan} plan @param {Scene} scene @param {Stack} stack @param {Slot} slot */
  #paintStack(pen, plan, scene, stack, slot) {
    const [first, second] = setsOf(scene, stack);
    // The second set comes out as the axes go into gear, and takes the first's place in the last unit.
    const apart = clamp(Math.min(scene.elapsed - GEARED + 1, scene.length - scene.elapsed), 0, 1);
    const heights = [first, second ?? first].map(heightOf);
    for (const level of levelsOf(plan, stack.axis)) {
      const idle = heights.map((height) => level > height);
      if (!second || !isParted(stack, level) || apart === 0) {
        this.#paintWheel(pen, plan, slot, level, first[level], idle[0], 0);
        continue;
      }
      const sides = scene.elapsed > GEARED ? [0, 1] : [1, 0];
      for (const side of sides) this.#paintWheel(pen, plan, slot, level, [first, second][side][level], idle[side], side ? apart : -apart);
    }
  }

  /**
   * @param {CanvasRenderingContext2D} pen @param {Plan} plan @param {Slot} slot @param {number} level @param {Wheel} wheel
   * @param {boolean} leading whether it is above the number on its axis
   * @param {number} aside from -1 to 1, how far it stands aside for its fellow
   */
  #paintWheel(pen, plan, slot, level, wheel, leading, aside) {
    const kind = level === 0 ? "sign" : isFolded(plan, level) ? "fold" : "figure";
    const turning = this.#blurred ? 0 : wheel.turning;
    /** @type {Tone} */
    let tone = (level === 0 ? wheel.position === 0 : leading) ? "idle" : "rest";
    if (turning) tone = wheel.carried ? "carry" : turning > 0 ? "up" : "down";

    const madeWidth = Math.abs(aside) > 0.5 ? Math.round(plan.wheelWidth * PARTED_WIDTH) : plan.wheelWidth;
    const madeHeight = kind === "fold" ? plan.foldHeight : plan.wheelHeight;
    const picture = wheelMaker.picture({ position: wheel.position, tone, turning, kind }, madeWidth, madeHeight);
    const whole = plan.wheelWidth * slot.open;
    const width = whole * (1 - (1 - PARTED_WIDTH) * Math.abs(aside));
    const height = (picture.height / pixelRatio) * (kind === "figure" ? plan.pitch / plan.wheelHeight : 1);
    const y = levelY(plan, level);
    // While the layout glides, the upper wheels come out from behind the fold.
    const ceiling = plan.band.low < plan.band.high ? plan.foldY + plan.foldHeight / 2 : plan.signY;
    if (kind === "figure" && level <= plan.band.low && y < ceiling) return;
    pen.drawImage(picture, onPixel(slot.x + (aside * whole * PARTED_WIDTH) / 2 - width / 2), onPixel(y - height / 2), onPixel(width), height);
  }

  get plan() {
    return this.#shown?.plan;
  }

  #makeKey() {
    /** @type {(look: Partial<Look>) => (pen: CanvasRenderingContext2D) => void} */
    const wheel = (look) => (pen) => pen.drawImage(paintWheel({ position: 5, tone: "rest", turning: 0, kind: "figure", ...look }, 30, 15), 0, 0, 30, 18);
    /** @type {[string, (pen: CanvasRenderingContext2D) => void, number][]} */
    const entries = [
      ["turning down", wheel({ tone: "down", turning: -1 }), 30],
      ["turning up", wheel({ tone: "up", turning: 1 }), 30],
      ["warning", (pen) => paintWarning(pen, 6, 9, 5), 12],
      ["carry chain", (pen) => paintWire(pen, 6, 18, 4), 12],
      ["many alike, folded", wheel({ tone: "idle", kind: "fold", position: 0 }), 30],
    ];
    const key = entries.map(([words, paint, width]) => keyEntry(words, width, 18, paint));
    if (this.recording.run.decimals > 0) key.push(element("li", "", element("i", "point"), "decimal point"));
    return key;
  }
}

/** @param {string} words @param {number} width @param {number} height @param {(pen: CanvasRenderingContext2D) => void} paint */
function keyEntry(words, width, height, paint) {
  const sample = document.createElement("canvas");
  paint(freshPen(sample, width, height));
  sample.style.width = `${width}px`;
  return element("li", "", sample, words);
}

/** The level of the highest wheel that is off zero. @param {Wheel[]} wheels */
function heightOf(wheels) {
  let level = wheels.length - 1;
  while (level > 0 && wheels[level].position === 0) level--;
  return level;
}

/** Lights the warnings, the chains and a running up. @param {CanvasRenderingContext2D} pen @param {Plan} plan @param {Stack} stack @param {Slot} slot */
function paintCarriage(pen, plan, stack, slot) {
  const x = slot.x + plan.wheelWidth / 2 + (stack.figuresPart ? 2 : 1);
  const levels = levelsOf(plan, stack.axis).slice(0, -1);
  for (const level of levels) {
    if (receivingWheel(stack, level).chained) paintWire(pen, x, level > 1 ? levelY(plan, level - 1) : plan.floor, levelY(plan, level));
  }
  if (stack.ranUp) {
    paintWire(pen, x, levelY(plan, stack.axis.cages), plan.top + 2);
    paintRunningUp(pen, plan, x);
  }
  for (const level of levels) {
    if (receivingWheel(stack, level).warned) paintWarning(pen, x, levelY(plan, level), clamp(plan.pitch * 0.32, 3.5, 9));
  }
}

/** @param {CanvasRenderingContext2D} pen @param {Plan} plan @param {number} x */
function paintRunningUp(pen, plan, x) {
  const middle = clamp(x, 46, pen.canvas.clientWidth - 46);
  pen.fillStyle = INK.carry;
  pen.beginPath();
  pen.roundRect(middle - 44, plan.top - 20, 88, 18, 9);
  pen.fill();
  pen.font = `bold 11px ${SERIF}`;
  pen.fillStyle = "#2a0a00";
  pen.fillText("running up", middle, plan.top - 11, 78);
}
