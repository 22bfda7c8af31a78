// The moment in the address: "#turn=12" is the end of turn 12, "#turn=12&unit=7"
// is seven units into it, and "#row=3" is the nearest pass of row or card 3.
// With a turn as well, it is the pass nearest to that turn.
"use strict";

/** Browsers limit how often an address may be rewritten. */
const ADDRESS_MS = 350;

class Address {
  #wanted = "";
  #waiting = false;

  /** @param {Replay} replay @param {Passes} passes @param {Player} player */
  constructor(replay, passes, player) {
    this.replay = replay;
    const follow = () => {
      const fields = new URLSearchParams(location.hash.slice(1));
      const [turn, unit, row] = ["turn", "unit", "row"].map((name) => parseInt(fields.get(name) ?? "", 10));
      const moment = Number.isNaN(turn) ? undefined : this.#momentOf(turn, unit);
      const pass = Number.isNaN(row) ? undefined : passes.nearest([row - 1], moment ?? player.moment);
      this.#wanted = location.hash;
      player.goTo(pass ?? { moment: moment ?? 0 });
    };
    addEventListener("hashchange", follow);
    follow();
  }

  /** An address that names no moment gives the nearest that there is. @param {number} turn @param {number} unit */
  #momentOf(turn, unit) {
    const { recording, turnStarts, end } = this.replay;
    const index = turn - recording.from;
    if (index < 0 || index >= recording.turns.length) return index < 0 ? 0 : end;
    return Number.isNaN(unit) ? turnStarts[index + 1] : clamp(turnStarts[index] + unit, turnStarts[index], turnStarts[index + 1]);
  }

  /** @param {number} moment in whole units @param {number} [card] one that takes no turn */
  keep(moment, card) {
    const { recording, turnStarts } = this.replay;
    const turn = this.replay.turnAt(moment);
    const unit = moment === turnStarts[turn + 1] ? "" : `&unit=${moment - turnStarts[turn]}`;
    const row = card === undefined ? "" : `&row=${card + 1}`;
    this.#wanted = turn < 0 && !row ? "" : `#turn=${recording.from + turn}${unit}${row}`;
    this.#write();
  }

  #write() {
    if (this.#waiting || this.#wanted === location.hash) return;
    history.replaceState(null, "", location.href.split("#")[0] + this.#wanted);
    this.#waiting = true;
    setTimeout(() => {
      this.#waiting = false;
      this.#write();
    }, ADDRESS_MS);
  }
}
