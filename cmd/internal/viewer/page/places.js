// @ts-check
// A moment by its name, such as "#turn=12&unit=7", in an address or in the workbench.
"use strict";
/* exported placeNamed, nameOfPlace */

/**
 * A name that is no moment of the window gives the nearest that there is.
 * @param {string} name @param {Replay} replay @param {Passes} passes @param {number} now @returns {Place}
 */
function placeNamed(name, replay, passes, now) {
  const fields = new URLSearchParams(name.slice(1));
  const [turn, unit, row] = ["turn", "unit", "row"].map((field) => parseInt(fields.get(field) ?? "", 10));
  const moment = Number.isNaN(turn) ? undefined : momentOf(replay, turn, unit);
  const pass = Number.isNaN(row) ? undefined : passes.nearest([row - 1], moment ?? now);
  return pass ?? { moment: moment ?? 0 };
}

/** @param {Replay} replay @param {number} turn @param {number} unit NaN for the end of the turn */
function momentOf({ recording, turnStarts, end }, turn, unit) {
  const index = turn - recording.from;
  if (index < 0 || index >= recording.turns.length) return index < 0 ? 0 : end;
  return Number.isNaN(unit) ? turnStarts[index + 1] : clamp(turnStarts[index] + unit, turnStarts[index], turnStarts[index + 1]);
}

/** It is empty for the beginning of the window. @param {Replay} replay @param {number} moment in whole units @param {number} [card] one that takes no turn */
function nameOfPlace(replay, moment, card) {
  const { recording, turnStarts } = replay;
  const turn = replay.turnAt(moment);
  const unit = moment === turnStarts[turn + 1] ? "" : `&unit=${moment - turnStarts[turn]}`;
  const row = card === undefined ? "" : `&row=${card + 1}`;
  return turn < 0 && !row ? "" : `#turn=${recording.from + turn}${unit}${row}`;
}
