// The close-up: a few wheels of one giver and one receiver as dials. Each hand
// leaves the arc that it has swept, so equal arcs show that the wheels went equally
// far, and the arcs' sense shows why one receiver gets 345 and another 765.
"use strict";

const DIALS = 3;

/** @typedef {{giver: ?Stack, receiver: ?Stack, train: Train, levels: number[]}} CloseUp */

/** @param {Scene} scene */
function showCloseUp(scene) {
  const closeUp = closeUpOf(scene);
  byId("close-up").classList.toggle("empty", !closeUp);
  const canvas = canvasById("dials");
  const pen = freshPen(canvas);
  const [width, height] = [canvas.clientWidth, canvas.clientHeight];
  const pitch = (width - 22) / (2 * DIALS);
  const radius = Math.max(1, Math.min(pitch / 2 - 1.5, height / 2 - 1));
  const { giver, receiver, train, levels } = closeUp ?? {};
  const taking = receiver?.first.map((_, level) => receivingWheel(receiver, level));
  for (let i = 0; i < DIALS; i++) {
    const level = levels?.[i] ?? 0;
    const taken = train ? drivenLevel(scene, train, level) : 0;
    paintDial(pen, (i + 0.5) * pitch, height / 2, radius, giver?.first[level]);
    paintDial(pen, width - (DIALS - i - 0.5) * pitch, height / 2, radius, taken > 0 ? taking?.[taken] : undefined);
  }
  if (!train) return;
  caption("giver", giver?.figuresPart ? `${train.from}, 1st set` : train.from, giver?.first);
  caption("receiver", train.to === train.from ? "2nd set" : train.to ?? "", taking);
  pen.fillStyle = INK.dark;
  if (taking) arrowhead(pen, width / 2 - 1, height / 2, 7, 0);
}

/**
 * Names an axis with its figures, and those that it began with if there is room.
 * @param {string} id @param {string} name @param {?Wheel[]} [wheels]
 */
function caption(id, name, wheels) {
  const figuresOf = (/** @type {Wheel[]} */ set) => numberOn(set).replace("−", "");
  const now = wheels ? figuresOf(wheels) : "";
  const before = wheels ? figuresOf(wheels.map((wheel) => ({ ...wheel, position: wheel.start }))) : "";
  const words = before === now || name.length + before.length + now.length > 17 ? now : `${before} → ${now}`;
  const made = element("span", "", element("b", "", primed(name)), ` ${words}`);
  if (made.textContent !== byId(id).textContent) byId(id).replaceChildren(made);
}

/** Chooses the most telling train: a complement, or else one with carriage, or else one that joins two axes. @param {Scene} scene @returns {?CloseUp} */
function closeUpOf(scene) {
  let best = null;
  let bestRank = -1;
  for (const train of scene.trains.filter(({ figures }) => figures)) {
    const [giver, receiver] = [train.from, train.to ?? ""].map((name) => scene.stacks.get(name) ?? null);
    const top = topMoving(scene, giver, receiver, train);
    const complements = joinsTwo(train) && train.direction === "down" && receiver?.axis.store;
    const rank = 16 * Number(Boolean(complements)) + 8 * Number(train.carriage) + 4 * Number(joinsTwo(train)) + 2 * Number(train.stepping !== 0) + Number(Boolean(giver && receiver));
    if (top > 0 && rank > bestRank) {
      const highest = Math.max(top, DIALS);
      best = { giver, receiver, train, levels: Array.from({ length: DIALS }, (_, i) => highest - i) };
      bestRank = rank;
    }
  }
  return best;
}

/** The highest level at which a train moves its wheels, below any run of nines. @param {Scene} scene @param {?Stack} giver @param {?Stack} receiver @param {Train} train */
function topMoving(scene, giver, receiver, train) {
  const cages = (giver ?? receiver)?.axis.cages ?? 0;
  let level = cages;
  while (giver && level > DIALS && giver.first[level].start === 9 && giver.first[level - 1].start === 9) level--;
  for (; level > 0; level--) {
    const reached = drivenLevel(scene, train, level);
    const taken = !receiver || (reached > 0 && receivingWheel(receiver, reached).spins);
    if (taken && (!giver || giver.first[level].spins)) break;
  }
  return level;
}

/** @param {number} position */
const dialAngle = (position) => position * PLACE - Math.PI / 2;

/** A dial with no wheel is left faint. @param {CanvasRenderingContext2D} pen @param {number} x @param {number} y @param {number} radius @param {Wheel} [wheel] */
function paintDial(pen, x, y, radius, wheel) {
  const ring = radius * 0.77;
  pen.save();
  pen.translate(x, y);
  pen.globalAlpha = wheel ? 1 : 0.3;
  pen.fillStyle = "#fffaf0";
  pen.strokeStyle = "#9a7a30";
  pen.lineWidth = 1.5;
  pen.beginPath();
  pen.arc(0, 0, radius - 0.75, 0, 2 * Math.PI);
  pen.fill();
  pen.stroke();
  if (wheel?.travel) paintSweep(pen, radius, ring, wheel);
  if (wheel) {
    pen.fillStyle = INK.dark;
    pen.beginPath();
    pen.arc(ring * Math.cos(dialAngle(wheel.position)), ring * Math.sin(dialAngle(wheel.position)), radius * 0.2, 0, 2 * Math.PI);
    pen.fill();
    pen.font = `bold ${radius * 0.62}px ${SERIF}`;
    pen.fillText(String(figureOn(wheel)), 0, 1);
  }
  pen.font = `${radius * 0.3}px ${SERIF}`;
  for (let figure = 0; figure < 10; figure++) {
    pen.fillStyle = wheel && figure === figureOn(wheel) ? "#fff" : INK.dark;
    pen.fillText(String(figure), ring * Math.cos(dialAngle(figure)), ring * Math.sin(dialAngle(figure)) + 0.5);
  }
  pen.restore();
}

/** @param {CanvasRenderingContext2D} pen @param {number} radius @param {number} ring @param {Wheel} wheel */
function paintSweep(pen, radius, ring, wheel) {
  const [from, to, way] = [dialAngle(wheel.start), dialAngle(wheel.start + wheel.travel), Math.sign(wheel.travel)];
  const arc = (/** @type {number} */ reach, /** @type {number} */ width, /** @type {string} */ colour) => {
    pen.strokeStyle = pen.fillStyle = colour;
    pen.lineWidth = width;
    pen.beginPath();
    pen.arc(0, 0, reach, from, to, way < 0);
    pen.stroke();
  };
  const inner = radius * 0.47;
  arc(ring, radius * 0.36, way > 0 ? "#c2e897" : "#a9d6f2");
  arc(inner, 1.5, way > 0 ? "#35650f" : "#1d5a80");
  arrowhead(pen, inner * Math.cos(to - way * 0.16), inner * Math.sin(to - way * 0.16), radius * 0.13, to + way * 1.35);
}
