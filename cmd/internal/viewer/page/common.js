// Small helpers that the other scripts share.
"use strict";

const SERIF = '"Iowan Old Style", "Palatino Linotype", Palatino, "Book Antiqua", Cambria, "DejaVu Serif", serif';

/** The inks of the drawings. */
const INK = Object.freeze({
  case: "#101816", brass: "#c9a24f", faint: "#9d9377", cream: "#f3ead3", dark: "#2a2113",
  down: "#9fd0ee", up: "#b9e68a", carry: "#ff7a45",
});

/** @param {string} id @returns {HTMLElement} */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} id @returns {HTMLCanvasElement} */
const canvasById = (id) => /** @type {HTMLCanvasElement} */ (byId(id));

/**
 * Makes an element. Strings become text, never markup.
 * @param {string} tag @param {string} className @param {...(Node|string)} children
 */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/** Leaves unchanged text alone, so that a selection in it survives. @param {Element} target @param {string} text */
function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

/**
 * Fills an element anew, unless it was last filled under the same key.
 * @param {HTMLElement} target @param {string} key all that the children depend on @param {() => Node[]} make
 */
function refill(target, key, make) {
  if (target.dataset.filled !== key) target.replaceChildren(...make());
  target.dataset.filled = key;
}

/** Acts at the next frame too, as any ResizeObserver does. @param {Element} target @param {() => void} action @param {AbortSignal} signal */
function whenResized(target, action, signal) {
  const observer = new ResizeObserver(action);
  observer.observe(target);
  signal.addEventListener("abort", () => observer.disconnect());
}

/** @param {number} n @param {number} least @param {number} most */
const clamp = (n, least, most) => Math.max(least, Math.min(most, n));

/** @type {(n: number) => string} */
const grouped = new Intl.NumberFormat("en-GB").format;

/** @param {string} name of an axis, which the record writes with an apostrophe */
const primed = (name) => name.replace("'", "′");

/** @param {string} text of a cell of Babbage's table */
const algebra = (text) => text.replaceAll("'", "′").replaceAll("-", "−");

/** The devicePixelRatio when the last pen was taken. In a frame, each reading of that checks the parent's layout. */
let pixelRatio = 1;

/** @param {number} length in CSS pixels @returns {number} the nearest that the screen can show sharply */
const onPixel = (length) => Math.round(length * pixelRatio) / pixelRatio;

/** @param {number} length in CSS pixels */
const pixelsIn = (length) => Math.max(1, Math.round(length * devicePixelRatio));

/** Whether a canvas was last drawn at the size that it now has. @param {HTMLCanvasElement} canvas */
const isSharp = (canvas) => canvas.width === pixelsIn(canvas.clientWidth) && canvas.height === pixelsIn(canvas.clientHeight);

/** How many of an ascending list are below a number. @param {number[]} sorted @param {number} n */
function countBelow(sorted, n) {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < n) low = middle + 1;
    else high = middle;
  }
  return low;
}

const prefersStill = () => matchMedia("(prefers-reduced-motion: reduce)").matches;

/**
 * Clears a canvas, and gives it one pixel for each of the screen's.
 * @param {HTMLCanvasElement} canvas @param {number} width @param {number} height in CSS pixels
 * @returns {CanvasRenderingContext2D}
 */
function freshPen(canvas, width = canvas.clientWidth, height = canvas.clientHeight) {
  pixelRatio = devicePixelRatio;
  const [across, down] = [pixelsIn(width), pixelsIn(height)];
  if (canvas.width !== across || canvas.height !== down) [canvas.width, canvas.height] = [across, down];
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.setTransform(pixelRatio, 0, 0, pixelRatio, 0, 0);
  pen.clearRect(0, 0, width + 1, height + 1);
  pen.textAlign = "center";
  pen.textBaseline = "middle";
  return pen;
}

/**
 * Fills an arrowhead, centred on a point.
 * @param {CanvasRenderingContext2D} pen @param {number} x @param {number} y @param {number} size
 * @param {number} angle 0 points right, and it grows clockwise
 */
function arrowhead(pen, x, y, size, angle) {
  pen.beginPath();
  for (const corner of [0, 2.2, -2.2]) pen.lineTo(x + size * Math.cos(angle + corner), y + size * Math.sin(angle + corner));
  pen.fill();
}

/** @param {CanvasRenderingContext2D} pen @param {number} x1 @param {number} y1 @param {number} x2 @param {number} y2 */
function line(pen, x1, y1, x2, y2) {
  pen.beginPath();
  pen.moveTo(x1, y1);
  pen.lineTo(x2, y2);
  pen.stroke();
}

/**
 * @param {CanvasRenderingContext2D} pen @param {[number, number, number, number]} span
 * @param {string[]} colours evenly spaced
 */
function blend(pen, span, colours) {
  const gradient = pen.createLinearGradient(...span);
  colours.forEach((colour, i) => gradient.addColorStop(i / (colours.length - 1), colour));
  return gradient;
}
