// The picture of one figure wheel: a drum with its figures round the rim and a
// ring of teeth below, seen from a little above. Figures rise from left to
// right, so the face of a wheel that turns down moves to the right.
"use strict";

/**
 * @typedef {"idle"|"rest"|"down"|"up"|"carry"} Tone
 * @typedef {{position: number, tone: Tone, turning: number, kind: "figure"|"sign"|"fold"}} Look
 */

/** Each metal from its edge to its shine, and the ink of its figures. */
const METALS = Object.freeze({
  idle: { edge: "#141610", body: "#353220", shine: "#4a4329", ink: "#8d815b" },
  rest: { edge: "#4a3512", body: "#b88f3e", shine: "#ecd592", ink: "#1d1404" },
  down: { edge: "#27485e", body: "#84b7d8", shine: "#e9f6ff", ink: "#06192a" },
  up: { edge: "#36561c", body: "#98cf66", shine: "#f0ffd9", ink: "#102400" },
  carry: { edge: "#7a2408", body: "#ff7a45", shine: "#ffdcc4", ink: "#2a0a00" },
});

const FRAMES_A_PLACE = 8;
const TEETH = 30;
const PLACE = Math.PI / 5;

/** Draws wheels from pictures made once, since a frame has hundreds. */
class WheelMaker {
  /** @type {Map<string, HTMLCanvasElement>} */
  #made = new Map();

  /** @param {Look} look @param {number} width @param {number} height */
  picture(look, width, height) {
    const position = (Math.round(look.position * FRAMES_A_PLACE) / FRAMES_A_PLACE) % 10;
    const key = `${position} ${look.tone} ${look.turning} ${look.kind} ${width} ${height} ${pixelRatio}`;
    let picture = this.#made.get(key);
    if (!picture) {
      if (this.#made.size > 4000) this.#made.clear();
      picture = paintWheel({ ...look, position }, width, height);
      this.#made.set(key, picture);
    }
    return picture;
  }
}

const wheelMaker = new WheelMaker();

/** How far the front of a wheel dips below its sides. @param {number} width @param {number} height */
const dipOf = (width, height) => Math.min(height * 0.11, width * 0.06);

/** The picture is taller than the wheel's cage by twice its dip. @param {Look} look @param {number} width @param {number} height */
function paintWheel(look, width, height) {
  const dip = dipOf(width, height);
  const canvas = document.createElement("canvas");
  canvas.dataset.position = String(look.position);
  canvas.dataset.kind = look.kind;
  const pen = freshPen(canvas, width, height + 2 * dip);
  pen.translate(width / 2, dip);
  const toothed = height >= 13;
  const face = toothed ? height * (look.kind === "fold" ? 0.86 : 0.77) : height * 0.92;
  const radius = width / 2 - (toothed ? Math.max(1, width * 0.035) : 0);
  if (toothed) paintTeeth(pen, look, width / 2, face, (height - face) * 0.7, dip);
  paintDrum(pen, look, radius, 0, face, dip);
  if (look.kind === "fold") paintLeaves(pen, radius, face, dip);
  paintFigures(pen, look, radius, face, dip);
  if (look.turning && width >= 26) {
    pen.fillStyle = METALS[look.tone].ink;
    arrowhead(pen, -look.turning * radius * 0.84, face / 2 + dip * 0.5, Math.min(face * 0.24, radius * 0.2), look.turning > 0 ? Math.PI : 0);
  }
  return canvas;
}

/**
 * @param {CanvasRenderingContext2D} pen @param {Look} look @param {number} radius
 * @param {number} top @param {number} height @param {number} dip
 */
function paintDrum(pen, look, radius, top, height, dip) {
  const { edge, body, shine } = METALS[look.tone];
  pen.fillStyle = blend(pen, [-radius, 0, radius, 0], [edge, body, edge]);
  pen.beginPath();
  pen.ellipse(0, top, radius, dip, 0, 0, 2 * Math.PI);
  pen.fill();
  pen.fillStyle = "#0006";
  pen.fill();

  pen.fillStyle = blend(pen, [-radius, 0, radius, 0], [edge, body, shine, shine, body, edge]);
  pen.beginPath();
  pen.ellipse(0, top, radius, dip, 0, Math.PI, 0, true);
  pen.ellipse(0, top + height, radius, dip, 0, 0, Math.PI);
  pen.fill();

  pen.strokeStyle = look.tone === "idle" ? "#ffffff14" : "#fff6";
  pen.lineWidth = 0.7;
  pen.beginPath();
  pen.ellipse(0, top + 0.3, radius, dip, 0, 0.25, Math.PI - 0.25);
  pen.stroke();
}

/**
 * @param {CanvasRenderingContext2D} pen @param {Look} look @param {number} radius
 * @param {number} top @param {number} height @param {number} dip
 */
function paintTeeth(pen, look, radius, top, height, dip) {
  paintDrum(pen, look, radius, top, height, dip);
  pen.fillStyle = "#000a";
  for (let tooth = 0; tooth < TEETH; tooth++) {
    const angle = ((tooth + 0.5) * 2 * Math.PI) / TEETH - look.position * PLACE;
    const gap = radius * Math.cos(angle) * (Math.PI / TEETH);
    if (gap > 0) pen.fillRect(radius * Math.sin(angle) - gap / 2, top + dip * Math.cos(angle), gap, height + 0.5);
  }
}

/** The rims of the many wheels in a fold. @param {CanvasRenderingContext2D} pen @param {number} radius @param {number} face @param {number} dip */
function paintLeaves(pen, radius, face, dip) {
  pen.strokeStyle = blend(pen, [-radius, 0, radius, 0], ["#000c", "#000a", "#0002", "#000a", "#000c"]);
  pen.lineWidth = 1;
  for (let y = 2; y < face; y += Math.max(2.6, face / 16)) {
    pen.beginPath();
    pen.ellipse(0, y, radius, dip, 0, 0, Math.PI);
    pen.stroke();
  }
}

/** @param {CanvasRenderingContext2D} pen @param {Look} look @param {number} radius @param {number} face @param {number} dip */
function paintFigures(pen, look, radius, face, dip) {
  const size = Math.min(face * (look.kind === "fold" ? 0.64 : face < 9 ? 1.12 : face < 16 ? 1.04 : 0.86), radius * 1.5);
  // On a narrow wheel the figures are spread, or they would run together.
  const spacing = Math.max(PLACE, Math.asin(Math.min(1, (size * 0.72) / radius)));
  pen.font = `bold ${size}px ${SERIF}`;
  pen.fillStyle = METALS[look.tone].ink;
  pen.textBaseline = "alphabetic";
  const rise = pen.measureText("0").actualBoundingBoxAscent / 2;
  for (let place = Math.floor(look.position) - 2; place <= look.position + 3; place++) {
    const away = place - look.position;
    const angle = away * spacing;
    if (Math.abs(angle) > 1.4) continue;
    const figure = (place + 10) % 10;
    pen.save();
    pen.globalAlpha = 1 - 0.76 * clamp((Math.abs(away) - 0.35) / 0.6, 0, 1);
    pen.transform(Math.cos(angle), (-dip / radius) * Math.sin(angle), 0, 1, radius * Math.sin(angle), face / 2 + dip * Math.cos(angle));
    pen.fillText(look.kind === "sign" ? "+−"[figure % 2] : String(figure), 0, rise - 0.2);
    pen.restore();
  }
}

/** The lozenge of a warning. @param {CanvasRenderingContext2D} pen @param {number} x @param {number} y @param {number} size */
function paintWarning(pen, x, y, size) {
  pen.fillStyle = INK.carry;
  pen.strokeStyle = INK.cream;
  pen.lineWidth = 1;
  pen.beginPath();
  for (const [dx, dy] of [[0, -1], [0.8, 0], [0, 1], [-0.8, 0]]) pen.lineTo(x + dx * size, y + dy * size);
  pen.closePath();
  pen.fill();
  pen.stroke();
}

/** One wire of a chain, from a cage up to the next. @param {CanvasRenderingContext2D} pen @param {number} x @param {number} from @param {number} to */
function paintWire(pen, x, from, to) {
  pen.strokeStyle = "#ff7a4566";
  pen.lineWidth = 6;
  line(pen, x, from, x, to);
  pen.strokeStyle = pen.fillStyle = "#ffe3cf";
  pen.lineWidth = 1.6;
  line(pen, x, from, x, to);
  arrowhead(pen, x, to + 1, 3.6, -Math.PI / 2);
}
