// @ts-check
// Which wheel of a receiver a giver's wheel drives. A table axis is a ring that stays
// as its steppings left it, and two spiral axes route it to head and tail.
"use strict";
/* exported drivenLevel */

/** The barrels whose table begins level with the head. In the others it begins level with the tail. */
const FROM_THE_HEAD = ["highest-first", "one-turn"];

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
  const aboveTail = ring(level - 1 - routingOn(scene, "origin"), giver.cages) + routingOn(scene, "offset");
  const cage = FROM_THE_HEAD.includes(scene.barrel) ? ring(aboveTail + tailCages, tailCages + giver.cages) : aboveTail;
  return within(cage + 1 - (train.to === "head" ? tailCages : 0));
}
