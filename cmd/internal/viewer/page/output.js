// @ts-check
// What the program has printed and drawn, as far as the turn in view.
"use strict";
/* exported Output, paintCurve */

/** The side of the paper in CSS pixels, before the styles scale it. */
const PAPER_SIDE = 360;

class Output {
  #shown = "";

  /** @param {Replay} replay */
  constructor({ recording }) {
    this.recording = recording;
    this.printedAfter = recording.printed.items.map(({ after }) => after);
    for (const paper of document.querySelectorAll("[data-output]")) {
      paper.toggleAttribute("hidden", paper instanceof HTMLCanvasElement ? !recording.drawing : this.printedAfter.length === 0);
    }
    byId("output").hidden = byId("so-far").hidden = !recording.drawing && this.printedAfter.length === 0;
  }

  /** @param {Scene} scene */
  show(scene) {
    const { from, printed, drawing, pen } = this.recording;
    const made = from + scene.turn - Number(scene.turn >= 0 && scene.elapsed < scene.length);
    const [items, points] = [countBelow(this.printedAfter, made + 1), countBelow(pen.after ?? [], made + 1)];
    const notes = [
      printed.cut && items === printed.items.length ? "The page holds no more of the printing; “millwork run” gives it all." : "",
      made < pen.newPaper ? `The page has only the last sheet of paper, which is put in after turn ${grouped(pen.newPaper)}.` : "",
    ];
    setText(byId("output-note"), notes.join(" ").trim());
    if (this.#shown === `${items} ${points}`) return;
    this.#shown = `${items} ${points}`;
    const text = printed.items.slice(0, items).map((item) => item.text).join("").trimEnd();
    for (const paper of document.querySelectorAll("[data-output]")) {
      if (paper instanceof HTMLCanvasElement) {
        if (drawing) paintCurve(paper, drawing, points);
      } else if (paper.textContent !== text) {
        paper.textContent = text;
        paper.scrollTop = paper.scrollHeight;
      }
    }
  }
}

/** @param {HTMLCanvasElement} canvas @param {NonNullable<Recording["drawing"]>} strokes @param {number} count how many of their points to draw */
function paintCurve(canvas, strokes, count) {
  const pen = freshPen(canvas, PAPER_SIDE, PAPER_SIDE);
  pen.lineCap = "round";
  // A line keeps its weight on a small copy of the paper.
  pen.lineWidth = Math.max(1.5, PAPER_SIDE / (canvas.clientWidth || PAPER_SIDE));
  let left = count;
  for (const { colour, points } of strokes) {
    if (left <= 0) break;
    pen.strokeStyle = colour;
    pen.beginPath();
    for (const [x, y] of [points[0], ...points.slice(0, left)]) pen.lineTo((PAPER_SIDE / 2) * (1 + x / 1020), (PAPER_SIDE / 2) * (1 - y / 1020));
    pen.stroke();
    left -= points.length;
  }
}
