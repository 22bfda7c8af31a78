// @ts-check
// Which wheel of a receiver a giver's wheel drives. A table axis is a ring that stays
// as its steppings left it, and two spiral axes route it to head and tail.
"use strict";
/* exported drivenLevel */

/** Where a spiral axis stood as the turn began. @param {Scene} scene @param {string} name */
function routingOn(scene, name) {
  const [sign, ...figures] = scene.counting.get(name)?.first ?? [];
  return figures.reduceRight((count, wheel) => 10 * count + wheel.start, sign?.start % 2 ? -1 : 0);
}

/** @param {Scene} scene @param {Train} train @param {number} level of a figure wheel of the giver @returns {number} 0 if it drives none */
function drivenLevel(scene, train, level) {
  const [giver, receiver] = [train.from, train.to ?? ""].map((name) => scene.stacks.get(name)?.axis);
  const within = (/** @type {number} */ reached) => (receiver && reached > 0 && reached <= receiver.cages ? reached : 0);
  const reachesTail = scene.trains.some(({ from, to }) => from === train.from && to === "tail");
  if (!giver?.name.startsWith("T") || !joinsTwo(train) || !reachesTail) return within(level + train.stepping);

  const tailCages = giver.cages - 1;
  const ring = (/** @type {number} */ cage, /** @type {number} */ cages) => ((cage % cages) + cages) % cages;
  const [origin, offset] = [routingOn(scene, "origin"), routingOn(scene, "offset")];
  const fromTail = (/** @type {number} */ given) => ring(given - 1 - origin, giver.cages) + offset;
  const fromHead = (/** @type {number} */ given) => ring(fromTail(given) + tailCages, tailCages + giver.cages);
  const wheelAt = (/** @type {number} */ cage) => {
    const stack = scene.stacks.get(cage < tailCages ? "tail" : "head");
    return stack && receivingWheel(stack, cage < tailCages ? cage + 1 : cage + 1 - tailCages);
  };
  // A table begins level with the head or with the tail. The wheels that it turns show which.
  const meetsHead = scene.stacks.get(giver.name)?.first.every((wheel, given) => given === 0 || wheel.start === wheelAt(fromHead(given))?.swept);
  const cage = meetsHead ? fromHead(level) : fromTail(level);
  return within(cage + 1 - (train.to === "head" ? tailCages : 0));
}
