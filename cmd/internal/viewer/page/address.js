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
    };
    addEventListener("hashchange", follow);
    follow();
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
