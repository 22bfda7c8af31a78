// @ts-check
// The page as it stands in the workbench, which gives it one recording after another.
// The bridge takes the place of the address: it tells the workbench each moment that
// the page shows, and goes where it is sent.
"use strict";
/* exported Bridge */

class Bridge {
  /** @type {(ReturnType<typeof exhibit> & {handover: Handover})|undefined} */
  #shown;
  #lifetime = new AbortController();
  /** @type {Terms|undefined} */
  #terms;
  /** @type {string|undefined} */
  #told;

  constructor() {
    document.body.classList.add("framed");
    const overview = byId("overview");
    overview.addEventListener("click", ({ offsetX }) => {
      const turns = this.#shown?.replay.recording.run.cost.turns ?? 0;
      parent.postMessage({ wants: `turn=${Math.round((offsetX / overview.clientWidth) * turns)}` }, "*");
    });
  }

  /**
   * Draws a recording in place of the last. The speed, the focus, the open panels and the page's scrolling stay.
   * @param {string} json @param {Host} host
   * @param {?string} moment null to go on as the last recording was going @param {boolean} play
   * @returns {boolean} false if the reader has left the recording's turns, so that it cannot go on
   */
  show(json, host, moment, play) {
    const [last, replay] = [this.#shown, new Replay(JSON.parse(json))];
    if (moment === null && !last?.handover.canPassTo(replay)) return false;
    this.#lifetime.abort();
    this.#lifetime = new AbortController();
    this.#terms ??= new Terms(replay.recording.glossary);
    const next = exhibit(replay, this.#terms, this.#lifetime.signal, this);
    this.#shown = { ...next, handover: new Handover(replay, next.player, next.sight, host) };
    this.#told = undefined;
    if (last) next.controls.match(last.player.rate);
    if (moment !== null) this.goTo(moment, play);
    else if (last) {
      this.#shown.handover.takeOver(last.handover);
      next.draw();
    }
    return true;
  }

  /** Draws a moment of the recording at once. @param {string} moment @param {boolean} play */
  goTo(moment, play) {
    if (!this.#shown) return;
    const { replay, passes, player, sight, draw } = this.#shown;
    this.#told = undefined;
    sight.release();
    player.goTo(placeNamed(`#${moment}`, replay, passes, player.moment));
    if (play) player.toggle();
    draw();
  }

  /** @param {number} moment @param {number} [card] */
  keep(moment, card) {
    if (!this.#shown) return;
    const { replay, handover } = this.#shown;
    const { recording, rows } = replay;
    handover.lookAhead();
    const name = nameOfPlace(replay, moment, card).slice(1) || (recording.from > 1 ? `turn=${recording.from - 1}` : "");
    if (name === this.#told) return;
    this.#told = name;
    const current = card ?? replay.cardAt(moment);
    const line = name ? (recording.deck?.cards[current]?.mainLine ?? rows.get(current)?.line) : undefined;
    const acting = replay.turnAt(moment) < 0 ? undefined : replay.verticalOf(replay.turnAt(moment));
    parent.postMessage({ moment: name, line, vertical: acting && `${acting.barrel}/${acting.name}` }, "*");
  }
}
