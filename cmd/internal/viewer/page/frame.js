// The parts of the stage that do not turn: plates, shafts, names and scales.
"use strict";

/** @param {CanvasRenderingContext2D} pen @param {Plan} plan @param {Scene} scene @param {Recording} recording */
function paintFrame(pen, plan, scene, recording) {
  const store = extentOf(plan, recording.axes.filter((axis) => axis.store));
  const mill = extentOf(plan, recording.axes.filter((axis) => !axis.store));
  const flags = [...scene.stacks.values()].filter((stack) => stack.ranUp).map(({ axis }) => plan.slots.get(axis.name)?.x ?? 0);
  for (const [extent, title] of /** @type {const} */ ([[store, "STORE"], [mill, "MILL"]])) {
    if (!extent) continue;
    paintBay(pen, plan, extent);
    // A title gives way to the flag of a running up.
    if (flags.every((x) => Math.abs(x - (extent[0] + extent[1]) / 2) > 100)) paintTitle(pen, plan, extent, title);
  }
  for (const stack of scene.stacks.values()) paintShaft(pen, plan, stack);
  paintFoldedCounts(pen, plan);
  paintScale(pen, plan, (store ?? mill ?? [0])[0], recording.run.plan.digits);
}

/** @param {Plan} plan @param {Axis[]} axes @returns {?[number, number]} */
function extentOf(plan, axes) {
  const first = plan.slots.get(axes[0]?.name);
  const last = plan.slots.get(axes[axes.length - 1]?.name);
  return first && last ? [first.x - first.width / 2 - 3, last.x + last.width / 2 + 3] : null;
}

/** @param {CanvasRenderingContext2D} pen @param {Plan} plan @param {[number, number]} extent */
function paintBay(pen, plan, [left, right]) {
  pen.fillStyle = "#00000055";
  pen.fillRect(left, plan.top, right - left, plan.floor - plan.top);
  for (const y of [plan.top, plan.floor]) {
    pen.fillStyle = blend(pen, [0, y, 0, y + PLATE], ["#59625f", "#333b39", "#2c3332", "#272d2c", "#171b1a"]);
    pen.beginPath();
    pen.roundRect(left, y, right - left, PLATE, 2);
    pen.fill();
  }
}

/** @param {CanvasRenderingContext2D} pen @param {Plan} plan @param {[number, number]} extent @param {string} title */
function paintTitle(pen, plan, [left, right], title) {
  const middle = (left + right) / 2;
  const spaced = [...title].join("\u200a\u200a");
  pen.font = `12px ${SERIF}`;
  pen.fillStyle = INK.brass;
  pen.fillText(spaced, middle, plan.top - 11, right - left + 8);
  const clear = pen.measureText(spaced).width / 2 + 10;
  if (middle - clear < left) return;
  pen.strokeStyle = "#c9a24f55";
  pen.lineWidth = 1;
  line(pen, left, plan.top - 11.5, middle - clear, plan.top - 11.5);
  line(pen, middle + clear, plan.top - 11.5, right, plan.top - 11.5);
}

/** @param {CanvasRenderingContext2D} pen @param {Plan} plan @param {Stack} stack */
function paintShaft(pen, plan, stack) {
  const { x, width, open } = /** @type {Slot} */ (plan.slots.get(stack.axis.name));
  const [top, height] = [plan.top + PLATE, plan.floor - plan.top - PLATE];
  if (open === 0 && !stack.inGear) {
    // Of hundreds of folded axes, one in every few pixels is enough to suggest them.
    pen.fillStyle = "#5c502c";
    if (Math.floor((x + width) / 3) > Math.floor(x / 3)) pen.fillRect(onPixel(x - 0.5), top, Math.max(1, width / 3), height);
    return;
  }
  if (stack.inGear) {
    pen.fillStyle = blend(pen, [x - width / 2, 0, x + width / 2, 0], ["#ffdf7e14", "#ffdf7e38", "#ffdf7e14"]);
    pen.fillRect(x - width / 2, top, width, height);
  }
  const half = Math.min(width * 0.25, Math.max(1.5, width * 0.05));
  pen.fillStyle = blend(pen, [x - half, 0, x + half, 0], ["#39403f", "#b9c2c0", "#39403f"]);
  pen.fillRect(x - half, top, 2 * half, height);
  if (open > 0.6) paintName(pen, plan, stack, x, width);
}

/** Counts each run of folded axes, where it is wide enough to write on. @param {CanvasRenderingContext2D} pen @param {Plan} plan */
function paintFoldedCounts(pen, plan) {
  /** @type {Slot[][]} */
  const runs = [[]];
  for (const slot of plan.slots.values()) {
    const run = runs[runs.length - 1];
    if (slot.open > 0) runs.push([]);
    else if (run.length && slot.x - run[run.length - 1].x > 2 * slot.width) runs.push([slot]);
    else run.push(slot);
  }
  pen.font = `10px ${SERIF}`;
  pen.fillStyle = INK.faint;
  for (const run of runs.filter(({ length }) => length > 1)) {
    const [words, width] = [`+${run.length}`, run.length * run[0].width];
    if (pen.measureText(words).width < width) pen.fillText(words, (run[0].x + run[run.length - 1].x) / 2, plan.top + PLATE / 2 + 0.5);
  }
}

/** An axis in gear has its name on a lit plate. @param {CanvasRenderingContext2D} pen @param {Plan} plan @param {Stack} stack @param {number} x @param {number} width */
function paintName(pen, plan, stack, x, width) {
  const name = primed(stack.axis.name);
  const shown = width < 52 ? name.replace("ingress", "in").replace("egress", "eg") : name;
  if (stack.inGear) {
    pen.fillStyle = blend(pen, [0, plan.top, 0, plan.top + PLATE], ["#f6e6b0", INK.brass]);
    pen.beginPath();
    pen.roundRect(x - width / 2 + 1, plan.top + 2, width - 2, PLATE - 4, 2);
    pen.fill();
  }
  pen.font = `${stack.inGear ? "bold " : ""}${width < 30 ? 10 : width < 70 ? 11 : 13}px ${SERIF}`;
  pen.fillStyle = stack.inGear ? INK.dark : "#ddd5bd";
  pen.fillText(shown, x, plan.top + PLATE / 2 + 0.5, width - 4);
}

/** Numbers the cages, and counts those in the fold. @param {CanvasRenderingContext2D} pen @param {Plan} plan @param {number} edge @param {number} digits */
function paintScale(pen, plan, edge, digits) {
  const room = Math.min(edge - 2, 26);
  pen.save();
  pen.font = `${room < 20 ? 8 : 10}px ${SERIF}`;
  pen.fillStyle = INK.faint;
  pen.textAlign = "right";
  const { low, high } = plan.band;
  for (let cage = 0; cage < digits; cage += plan.pitch > 26 ? 1 : 5) {
    if (isInSight(plan, cage + 1) && !isFolded(plan, cage + 1)) pen.fillText(String(cage), edge - 3, levelY(plan, cage + 1) + 1, room);
  }
  pen.fillText(room < 20 ? "±" : "sign", edge - 3, plan.signY + 1, room);
  pen.fillStyle = INK.cream;
  if (low < high && isInSight(plan, high)) pen.fillText(`×${Math.min(high, digits) - low}`, edge - 3, plan.foldY + 1, room);
  pen.restore();
}

/**
 * Lays a strip across the columns where they are cut short, so that a part is not taken for a whole number.
 * @param {CanvasRenderingContext2D} pen @param {Plan} plan @param {Recording} recording
 */
function paintCuts(pen, plan, { axes }) {
  const [left, right] = extentOf(plan, axes) ?? [0, 0];
  const { low, high } = plan.sight;
  const height = CUT * LEGIBLE - 1;
  pen.font = `italic 10.5px ${SERIF}`;
  for (const [shown, level, words, angle] of /** @type {const} */ ([
    [plan.scrolled < plan.excess, high + 1, `scroll for cages ${high} and above`, -Math.PI / 2],
    [plan.scrolled > 0, low, `scroll for cages ${low - 1} and below`, Math.PI / 2],
  ])) {
    if (!shown) continue;
    const [x, y] = [(left + right) / 2, levelY(plan, level)];
    pen.fillStyle = "#39403f";
    pen.fillRect(left, y - height / 2, right - left, height);
    pen.fillStyle = INK.cream;
    pen.fillText(words, x, y + 0.5);
    for (const side of [-1, 1]) arrowhead(pen, x + side * (pen.measureText(words).width / 2 + 10), y, 4, angle);
  }
}

/** The wheels have no point; this line shows where the sheet imagines one. */
function paintPoint(/** @type {CanvasRenderingContext2D} */ pen, /** @type {Plan} */ plan, /** @type {Recording} */ recording) {
  const store = extentOf(plan, recording.axes.filter((axis) => axis.store));
  if (!store || recording.run.decimals === 0 || !isInSight(plan, recording.run.decimals)) return;
  const y = Math.round(levelY(plan, recording.run.decimals) - plan.pitch / 2 + dipOf(plan.wheelWidth, plan.wheelHeight) / 2) - 0.5;
  pen.strokeStyle = "#f3ead3cc";
  pen.lineWidth = 1;
  pen.setLineDash([2, 3]);
  line(pen, store[0], y, store[1], y);
  pen.setLineDash([]);
}

/** Leaves the light on the axes that are in gear. @param {CanvasRenderingContext2D} pen @param {Plan} plan @param {Scene} scene */
function paintShade(pen, plan, scene) {
  if (scene.trains.length === 0) return;
  pen.fillStyle = "#0b110f38";
  for (const [name, { x, width, open }] of plan.slots) {
    const left = onPixel(x - width / 2);
    if (open > 0 && !scene.stacks.get(name)?.inGear) pen.fillRect(left, plan.top + PLATE, onPixel(x + width / 2) - left, plan.floor - plan.top - PLATE);
  }
}

/**
 * Writes under each resting column what Babbage's table says that it holds, where that fits.
 * @param {CanvasRenderingContext2D} pen @param {Plan} plan @param {Scene} scene @param {Replay} replay
 */
function paintLetters(pen, plan, scene, replay) {
  pen.fillStyle = "#e6c878";
  for (const [name, { x, width, open }] of plan.slots) {
    const { axis, inGear } = /** @type {Stack} */ (scene.stacks.get(name));
    if (!axis.store || inGear || open < 0.6) continue;
    const letters = algebra(replay.lettersOn(axis, scene.turn));
    pen.font = `italic ${width < 30 ? 11 : 13}px ${SERIF}`;
    if (letters !== name && pen.measureText(letters).width < 1.6 * width) pen.fillText(letters, x, plan.floor + PLATE / 2, width - 2);
  }
}
