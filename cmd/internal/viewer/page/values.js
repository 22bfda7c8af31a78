// @ts-check
// The number on each column in view, and the figures on the mill's axes, written out under the wheels.
// The mill has no fixed point, and a sign wheel there may stand over a complement, so its figures get no scale or sign.
"use strict";
/* exported showValues */

/** A longer number is cut short. "Every axis as a number" has it whole. */
const VALUE_FIGURES = 12;

/** @param {Scene} scene @param {Plan|undefined} plan @param {number} decimals */
function showValues(scene, plan, decimals) {
  const stacks = [...scene.stacks.values()].filter(({ axis }) => (plan?.slots.get(axis.name)?.open ?? 0) > 0.6);
  const values = stacks.map((stack) => {
    const [wheels] = setsOf(scene, stack);
    return { axis: stack.axis, value: stack.axis.store ? briefNumber(numberOn(wheels, decimals)) : briefFigures(numberOn(wheels).replace("−", "")) };
  });
  const shown = values.filter(({ value }) => value !== "0");
  const items = shown.map(({ axis, value }) => element("li", "", element("b", "", primed(axis.name)), ` ${value}`));
  const mill = shown.findIndex(({ axis }) => !axis.store);
  if (mill >= 0) items.splice(mill, 0, element("li", "", element("i", "", "mill’s figures:")));
  if (shown.length < values.length) items.push(element("li", "", element("b", "", shown.length ? "the rest in view" : "all in view"), " 0"));
  if (items.map((item) => item.textContent).join("") !== byId("values").textContent) byId("values").replaceChildren(...items);
}

/** Shortens a complement's nines, a run of zeros at the foot, and the last of many figures. @param {string} figures */
function briefFigures(figures) {
  const [, nines = "", middle = "", zeros = ""] = /^(9{6,})?(\d*?)(0{6,})?$/.exec(figures) ?? [];
  return (nines && "99…9") + (middle.length > VALUE_FIGURES ? `${middle.slice(0, VALUE_FIGURES)}…` : middle + (zeros && "0…0"));
}

/** Drops idle zeros, and shortens a complement's nines or else the last figures. @param {string} written by numberOn @returns {string} */
function briefNumber(written) {
  if (written.startsWith("−")) return `−${briefNumber(written.slice(1))}`;
  const plain = written.includes(".") ? written.replace(/\.?0*$/, "") : written;
  if (plain.length <= VALUE_FIGURES + 2) return plain;
  const nines = /^9{6,}/.exec(plain)?.[0].length;
  if (nines) return `99…${briefNumber(plain.slice(nines - 1))}`;
  const [whole, fraction = ""] = plain.split(".");
  const figures = (whole + fraction).replace(/^0+/, "");
  const exponent = figures.length - fraction.length - 1;
  if (exponent > -4 && exponent < VALUE_FIGURES) return `${plain.slice(0, VALUE_FIGURES + 1)}…`;
  const kept = figures.replace(/0+$/, "");
  return `${kept[0]}${kept.length > 1 ? "." : ""}${kept.slice(1, VALUE_FIGURES - 3)}${kept.length > VALUE_FIGURES - 3 ? "…" : ""}e${String(exponent).replace("-", "−")}`;
}
