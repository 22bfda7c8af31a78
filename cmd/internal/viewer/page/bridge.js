// @ts-check
// Takes the place of the address when the page stands in the workbench. It tells
// the workbench each moment that it shows, and goes where it is sent.
"use strict";
/* exported Bridge */

class Bridge {
  /** Nothing is told until the workbench has sent the first moment. */
  #sent = false;
  /** @type {string|undefined} */
  #told;

  /** @param {Replay} replay @param {Passes} passes @param {Player} player */
  constructor(replay, passes, player) {
    this.replay = replay;
    addEventListener("message", ({ source, data }) => {
      if (source !== parent) return;
      [this.#sent, this.#told] = [true, undefined];
      if (data.resumed) return player.changed();
      player.handover?.sight.release();
      player.goTo(placeNamed(`#${data.moment}`, replay, passes, player.moment));
      if (data.play) player.toggle();
      player.handover?.draw();
    });
    this.player = player;
    const overview = byId("overview");
    overview.addEventListener("click", ({ offsetX }) => {
      parent.postMessage({ wants: `turn=${Math.round((offsetX / overview.clientWidth) * replay.recording.run.cost.turns)}` }, "*");
    });
    parent.postMessage({ ready: true }, "*");
  }

  /** @param {number} moment @param {number} [card] */
  keep(moment, card) {
    const { recording, rows } = this.replay;
    this.player.handover?.lookAhead();
    const name = nameOfPlace(this.replay, moment, card).slice(1) || (recording.from > 1 ? `turn=${recording.from - 1}` : "");
    if (!this.#sent || name === this.#told) return;
    this.#told = name;
    const current = card ?? this.replay.cardAt(moment);
    const line = name ? (recording.deck?.cards[current]?.mainLine ?? rows.get(current)?.line) : undefined;
    const acting = this.replay.turnAt(moment) < 0 ? undefined : this.replay.verticalOf(this.replay.turnAt(moment));
    parent.postMessage({ moment: name, line, vertical: acting && `${acting.barrel}/${acting.name}` }, "*");
  }
}
