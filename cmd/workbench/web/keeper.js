// Keeps the work in the address and in the browser, and finds it there again.
/** @import {Menu} from "./types.js" */
/** @import {Saved} from "./address.js" */
import { addressOf, newWork, savedAt } from "./address.js";
import { recall, remember } from "./storage.js";

/** Browsers limit how often an address may be rewritten. */
const ADDRESS_MS = 350;

export class Keeper {
  #timer = 0;
  /** A link that is only looked at does not replace the work that the browser has kept. */
  #own = false;
  #latest = 0;

  /** @param {Menu} menu @param {() => Saved} saved */
  constructor(menu, saved) {
    this.menu = menu;
    this.saved = saved;
  }

  /** @returns {Promise<Saved & {fault?: string}>} */
  async find() {
    const [link, kept] = [location.hash.slice(1), recall("work")];
    const first = { work: newWork(this.menu.programs[0].name, this.menu.programs[0].text), breakpoints: [], moment: "" };
    // Of a reload, the text kept may be newer than the address.
    this.#own = typeof kept === "string" && (!link || link === recall("address"));
    try {
      return this.#own || link ? await savedAt(this.#own ? String(kept) : link, this.menu) : first;
    } catch (error) {
      return { ...first, fault: `The address cannot be opened: ${error instanceof Error && error.name === "Error" ? error.message : "it is damaged or cut short"}.` };
    }
  }

  /** @param {boolean} edited */
  async keep(edited) {
    this.#own ||= edited;
    const [mine, address] = [++this.#latest, await addressOf(this.saved(), this.menu)];
    if (mine !== this.#latest) return address;
    this.address = address;
    if (this.#own) remember("work", address);
    if (!this.#timer) this.#write();
    return address;
  }

  #write() {
    this.#timer = 0;
    if (`#${this.address}` !== location.hash) {
      history.replaceState(null, "", `#${this.address}`);
      this.#timer = setTimeout(() => this.#write(), ADDRESS_MS);
    }
    if (this.#own) remember("address", location.hash.slice(1));
  }
}
