// @ts-check
// Which of the mill's three carriages serves each receiver.
"use strict";
/* exported paintCarriageNames */

/** Writes the name beside the shaft, under the floor. @param {CanvasRenderingContext2D} pen @param {Plan} plan @param {Scene} scene */
function paintCarriageNames(pen, plan, scene) {
  pen.save();
  pen.font = `bold 11px ${SERIF}`;
  pen.fillStyle = INK.carry;
  pen.textAlign = "left";
  for (const { to, carriage_name: name } of scene.trains) {
    const slot = plan.slots.get(to ?? "");
    if (!name || !slot || slot.open < 0.6) continue;
    // An axis that also gives has its receiving shaft to the right.
    const aside = scene.trains.some((train) => train.from === to && joinsTwo(train)) ? slot.width / 4 : 0;
    pen.fillText(primed(name).replace('"', "″"), slot.x + aside + 5, plan.floor + PLATE + 6, slot.width - 8);
  }
  pen.restore();
}
