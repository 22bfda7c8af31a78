// The axes in gear, joined up below the floor. Each giver drives a toothed bar.
// A pinion on the giver's side of the bar turns as the giver does, and one on the
// far side turns the other way, so each is put on the side that its direction asks.
"use strict";

/**
 * @typedef {{x: number, way: number, gives: boolean, figures: boolean}} Pinion
 * @typedef {{pinions: Pinion[], left: number, right: number, lane: number, figures: boolean, caption: string}} Bar
 */

/** @param {Train} train */
const joinsTwo = (train) => train.to !== undefined && train.to !== train.from;

/** @param {CanvasRenderingContext2D} pen @param {Plan} plan @param {Scene} scene */
function paintTrains(pen, plan, scene) {
  const joined = new Set(scene.trains.filter(joinsTwo).flatMap((train) => [train.from, train.to]));
  const loners = scene.trains.filter((train) => train.figures && !joined.has(train.from));
  const bars = barsOf(plan, scene, loners.map((train) => plan.slots.get(train.from)?.x ?? 0));
  const lanes = Math.max(1, ...bars.map((bar) => bar.lane + 1));
  const top = plan.floor + PLATE;
  const radius = clamp(Math.min(plan.wheelWidth * 0.33, (plan.bottom - top - 16) / (2.6 + 1.6 * lanes)), 5, 20);
  const first = top + 11 + 2 * radius;
  const spacing = Math.min(2.6 * radius, (plan.bottom - 2 * radius - 4 - first) / Math.max(1, lanes - 1));
  const swept = clamp(scene.elapsed - GEARED, 0, SWEEP) * PLACE;
  pen.globalAlpha = 0.3 + 0.7 * clamp(scene.elapsed - GEARED + 1, 0, 1);
  for (const bar of bars) paintBar(pen, bar, first + bar.lane * spacing, radius, swept);
  for (const train of loners) paintLoner(pen, plan, train, top, swept);
  for (const bar of bars) {
    for (const pinion of bar.pinions) paintPinion(pen, pinion, top, first + bar.lane * spacing + pinion.way * radius * 1.2, radius, swept);
  }
  paintOrders(pen, plan, scene);
  pen.globalAlpha = 1;
}

/** @param {Plan} plan @param {Scene} scene @param {number[]} taken places in the first lane @returns {Bar[]} */
function barsOf(plan, scene, taken) {
  const trains = scene.trains.filter(joinsTwo);
  const givers = new Set(trains.map((train) => train.from));
  const receivers = new Set(trains.map((train) => train.to));
  /** An axis that gives and receives has a pinion under each of its sets. @type {(name: string, side: number) => number|undefined} */
  const place = (name, side) => {
    const slot = plan.slots.get(name);
    return slot && slot.x + (givers.has(name) && receivers.has(name) ? side * slot.width * 0.25 : 0);
  };
  /** @type {Bar[]} */
  const bars = [];
  for (const giver of givers) {
    const own = trains.filter((train) => train.from === giver);
    const figures = own.some((train) => train.figures);
    const pinions = own.map((train) => ({ x: place(train.to ?? "", 1) ?? 0, way: train.direction === "up" ? 1 : -1, gives: false, figures: train.figures }));
    pinions.sort((a, b) => Number(a.figures) - Number(b.figures));
    const x = place(giver, -1);
    if (x !== undefined) pinions.push({ x, way: -1, gives: true, figures });
    const caption = x !== undefined ? "" : giver === "one" ? (figures ? "one" : "minus") : giver;
    const left = Math.min(...pinions.map((pinion) => pinion.x));
    const right = Math.max(...pinions.map((pinion) => pinion.x));
    const margin = caption ? 70 : 36;
    let lane = Number(taken.some((at) => at > left && at < right));
    while (bars.some((bar) => bar.lane === lane && bar.left < right + margin && left < bar.right + margin)) lane++;
    bars.push({ pinions, left, right, lane, figures, caption });
  }
  return bars;
}

/** @param {CanvasRenderingContext2D} pen @param {Bar} bar @param {number} y @param {number} radius @param {number} swept radians */
function paintBar(pen, bar, y, radius, swept) {
  const [left, right] = [bar.left - radius * 1.5, bar.right + radius * 1.5];
  const thickness = Math.max(3, radius * 0.34);
  const tooth = (2 * Math.PI * radius) / 10;
  pen.strokeStyle = bar.figures ? "#aab4b2" : "#6f7977";
  pen.lineWidth = thickness * 2.2;
  pen.setLineDash([tooth * 0.45, tooth * 0.55]);
  pen.lineDashOffset = bar.left - left - swept * radius;
  line(pen, left, y, right, y);
  pen.setLineDash([]);
  pen.lineDashOffset = 0;
  pen.fillStyle = blend(pen, [0, y - thickness / 2, 0, y + thickness / 2], bar.figures ? ["#e4ebe9", "#8a9492"] : ["#8a9492", "#59625f"]);
  pen.fillRect(left, y - thickness / 2, right - left, thickness);
  if (!bar.caption) return;
  pen.font = `italic 11px ${SERIF}`;
  pen.fillStyle = INK.cream;
  const half = pen.measureText(bar.caption).width / 2 + 5;
  pen.fillText(bar.caption, left > 2 * half ? left - half : right + half, y);
}

/**
 * An axis in gear with no other has one pinion, and a second if it gives to its own second set.
 * @param {CanvasRenderingContext2D} pen @param {Plan} plan @param {Train} train @param {number} top @param {number} swept
 */
function paintLoner(pen, plan, train, top, swept) {
  const { x, width } = /** @type {Slot} */ (plan.slots.get(train.from));
  const radius = Math.min(width * 0.23, (plan.bottom - top) * 0.125);
  const aside = train.to ? radius * 0.95 : 0;
  paintPinion(pen, { x: x - aside, way: -1, gives: true, figures: true }, top, top + 10 + radius, radius, swept);
  if (train.to) paintPinion(pen, { x: x + aside, way: 1, gives: false, figures: true }, top, top + 10 + radius, radius, swept + PLACE / 2);
}

/**
 * @param {CanvasRenderingContext2D} pen @param {Pinion} pinion @param {number} top where its shaft leaves the floor
 * @param {number} y @param {number} radius @param {number} swept
 */
function paintPinion(pen, { x, way, gives, figures }, top, y, radius, swept) {
  pen.strokeStyle = pen.fillStyle = way > 0 ? INK.up : INK.down;
  pen.lineWidth = 1.5;
  pen.setLineDash(figures ? [] : [2, 3]);
  line(pen, x, top, x, y);
  pen.setLineDash([]);
  arrowhead(pen, x, top + (gives ? 3 : 5), 4.5, gives ? Math.PI / 2 : -Math.PI / 2);

  const turned = way * swept;
  const { edge, body, shine } = METALS[way > 0 ? "up" : "down"];
  pen.fillStyle = blend(pen, [x - radius, y - radius, x + radius, y + radius], [shine, body, body]);
  pen.beginPath();
  for (let tooth = 0; tooth < 10; tooth++) {
    for (const [along, reach] of [[-0.3, 0.8], [-0.15, 1.08], [0.15, 1.08], [0.3, 0.8]]) {
      const angle = turned + (tooth + along) * PLACE;
      pen.lineTo(x + radius * reach * Math.cos(angle), y + radius * reach * Math.sin(angle));
    }
  }
  pen.fill();
  pen.strokeStyle = pen.fillStyle = edge;
  if (figures) {
    paintTurningArrow(pen, x, y, radius * 0.42, way, turned);
  } else {
    pen.font = `bold ${radius * 1.3}px ${SERIF}`;
    pen.fillText("±", x, y);
  }
}

/** @param {CanvasRenderingContext2D} pen @param {number} x @param {number} y @param {number} radius @param {number} way 1 is clockwise @param {number} tip an angle */
function paintTurningArrow(pen, x, y, radius, way, tip) {
  pen.lineWidth = Math.max(0.9, radius * 0.22);
  pen.beginPath();
  pen.arc(x, y, radius, tip - way * 4.4, tip, way < 0);
  pen.stroke();
  arrowhead(pen, x + radius * Math.cos(tip), y + radius * Math.sin(tip), radius * 0.58, tip + (way * Math.PI) / 2);
}

/** Writes on the floor what each axis in gear is ordered to do. @param {CanvasRenderingContext2D} pen @param {Plan} plan @param {Scene} scene */
function paintOrders(pen, plan, scene) {
  /** @type {Map<string, string>} */
  const orders = new Map();
  const trains = scene.trains.filter((train) => train.figures);
  for (const train of trains) orders.set(train.from, train.to === undefined ? "to 0" : "gives");
  for (const train of trains) {
    if (train.to === undefined) continue;
    if (joinsTwo(train)) orders.set(train.to, !train.carriage ? "takes" : train.direction === "up" ? "adds" : "subtr.");
    else orders.set(train.to, train.stepping === 0 ? "keeps" : `${train.stepping > 0 ? "↑" : "↓"}${Math.abs(train.stepping)}`);
  }
  pen.fillStyle = INK.cream;
  for (const [name, order] of orders) {
    const slot = plan.slots.get(name);
    if (!slot || slot.open < 0.6) continue;
    pen.font = `italic ${slot.width < 30 ? 9 : slot.width < 70 ? 11 : 13}px ${SERIF}`;
    pen.fillText(order, slot.x, plan.floor + PLATE / 2, slot.width - 2);
  }
}

/** Joins each turning wheel to the one that it drives, behind the columns. @param {CanvasRenderingContext2D} pen @param {Plan} plan @param {Scene} scene */
function paintRods(pen, plan, scene) {
  if (scene.elapsed > GEARED + SWEEP) return;
  pen.strokeStyle = "#dff1ff";
  pen.lineWidth = clamp(plan.pitch * 0.12, 1.5, 4);
  for (const train of scene.trains.filter(joinsTwo)) {
    const [giver, receiver] = [train.from, train.to ?? ""].map((name) => scene.stacks.get(name));
    if (!giver || !receiver) continue;
    const [from, to] = [giver, receiver].map(({ axis }) => plan.slots.get(axis.name)?.x ?? 0);
    for (const level of levelsOf(plan, giver.axis)) {
      const reached = level && drivenLevel(scene, train, level);
      const driven = (level === 0 ? train.sign : train.figures && reached) && giver.first[level].turning && receivingWheel(receiver, reached).turning;
      if (driven) line(pen, from, levelY(plan, level), to, levelY(plan, reached));
    }
  }
}
