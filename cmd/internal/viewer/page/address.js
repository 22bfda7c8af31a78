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
      this.#wanted = location.hash;
      player.goTo(placeNamed(location.hash, replay, passes, player.moment));
      this.#explain(parseInt(new URLSearchParams(this.#wanted.slice(1)).get("turn") ?? "", 10));
    };
    const overview = byId("overview");
    overview.addEventListener("click", ({ offsetX }) => {
      const turn = Math.round((offsetX / overview.clientWidth) * replay.recording.run.cost.turns);
      player.seek(momentOf(replay, turn, NaN));
      this.#explain(turn);
    });
    addEventListener("hashchange", follow);
    follow();
  }

  /** Says why a turn that was asked for is not the one shown. @param {number} turn */
  #explain(turn) {
    const { from, to, run } = this.replay.recording;
    const nearest = clamp(turn, from - 1, to);
    const why = turn > run.cost.turns || turn < 0 ? `The run has no turn ${grouped(turn)}.` : `Turn ${grouped(turn)} is not in this page. To see it, make a page with --from ${Math.max(turn, 1)}.`;
    byId("outside").hidden = Number.isNaN(turn) || turn === nearest;
    setText(byId("outside"), `${why} The nearest here is turn ${grouped(nearest)}.`);
  }

  /** @param {number} moment in whole units @param {number} [card] one that takes no turn */
  keep(moment, card) {
    this.#wanted = nameOfPlace(this.replay, moment, card);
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
