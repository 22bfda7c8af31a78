// The phases of the ledger. Each has a hatching as well as a colour.
"use strict";

/** The lines of each hatching, in a tile six pixels square. @type {Readonly<Record<string, {colour: string, lines: number[][]}>>} */
const PHASES = Object.freeze({
  load: { colour: "#7f8c99", lines: [] },
  table: { colour: "#d9a441", lines: [[0, 1.5, 6, 1.5], [0, 4.5, 6, 4.5]] },
  add: { colour: "#74bd8f", lines: [[0, 2.5, 6, 2.5], [2.5, 0, 2.5, 6]] },
  product: { colour: "#e2794a", lines: [[0, 6, 6, 0]] },
  select: { colour: "#ab9be0", lines: [[2, 3, 4, 3], [2, 2, 4, 2]] },
  subtract: { colour: "#57a7d9", lines: [[0, 0, 6, 6]] },
  add_back: { colour: "#ea6f8b", lines: [[0, 0, 6, 6], [0, 6, 6, 0]] },
  stepping: { colour: "#6d9a8e", lines: [[1.5, 0, 1.5, 6], [4.5, 0, 4.5, 6]] },
  store: { colour: "#efe6cc", lines: [[0, 2.5, 3, 2.5]] },
  transfer: { colour: "#66dcd2", lines: [[0, 4, 3, 1], [3, 1, 6, 4]] },
  cards: { colour: "#a5825c", lines: [[2.5, 0, 2.5, 3]] },
});

/** @param {string} phase */
const phaseName = (phase) => phase.replace("_", "-");

/** @type {Map<string, CanvasPattern>} by phase and pixel ratio */
const hatchingsMade = new Map();

/** @param {CanvasRenderingContext2D} pen @param {string} phase */
function hatchingOf(pen, phase) {
  const made = hatchingsMade.get(`${phase} ${pixelRatio}`);
  if (made) return made;
  const tile = document.createElement("canvas");
  const tilePen = freshPen(tile, 6, 6);
  tilePen.fillStyle = PHASES[phase].colour;
  tilePen.fillRect(0, 0, 7, 7);
  tilePen.strokeStyle = "#0007";
  for (const [x1, y1, x2, y2] of PHASES[phase].lines) line(tilePen, x1, y1, x2, y2);
  const pattern = /** @type {CanvasPattern} */ (pen.createPattern(tile, "repeat"));
  pattern.setTransform(new DOMMatrix().scale(1 / pixelRatio));
  hatchingsMade.set(`${phase} ${pixelRatio}`, pattern);
  return pattern;
}

/** @param {string} phase */
function phaseEntry(phase) {
  return keyEntry(phaseName(phase), 18, 12, (pen) => {
    pen.fillStyle = hatchingOf(pen, phase);
    pen.fillRect(0, 0, 18, 12);
  });
}

/**
 * Paints stretches of a run side by side, each divided among its phases.
 * @param {CanvasRenderingContext2D} pen @param {{left: number, right: number, phases: Phases}[]} stretches
 * @param {number} top @param {number} height
 */
function paintPhases(pen, stretches, top, height) {
  const hatchings = new Map(Object.keys(PHASES).map((phase) => [phase, hatchingOf(pen, phase)]));
  for (const { left, right, phases } of stretches) {
    const total = Object.values(phases).reduce((sum, turns) => sum + turns, 0);
    let y = top;
    for (const [phase, hatching] of hatchings) {
      if (!phases[phase]) continue;
      pen.fillStyle = hatching;
      pen.fillRect(onPixel(left), y, onPixel(right) - onPixel(left), (height * phases[phase]) / total);
      y += (height * phases[phase]) / total;
    }
  }
}
