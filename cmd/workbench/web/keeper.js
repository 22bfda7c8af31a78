// Keeps the work in hand in its draft and in the address, and finds it there again.
// A draft is written only when its work has been edited. Whatever is loaded gets a draft of its own, or none.
/** @import {Menu, Work} from "./types.js" */
/** @import {Saved} from "./address.js" */
/** @import {Draft} from "./drafts.js" */
import { addressOf, isListed, newWork, savedAt } from "./address.js";
import { Drafts } from "./drafts.js";
import { recall, remember } from "./storage.js";

/** Browsers limit how often an address may be rewritten. */
const ADDRESS_MS = 350;

/** Equal for work that differs by no edit. Stop and Run set the limit of turns, so it does not count. @param {Work} work */
const contentOf = (work) => JSON.stringify(Object.entries({ ...work, maxTurns: 0, inputs: Object.entries(work.inputs).filter(([, value]) => value) }).filter(([, value]) => value).sort());

/** @param {Work} work @returns {Saved} */
const fromTheStart = (work) => ({ work, breakpoints: [], moment: "" });

/** Tells one entry of the tab's history from another. An entry's state names its draft. */
const entryNow = () => `${history.state?.draft ?? ""}${location.hash}`;

/** Sends "change" when the work in hand or its draft has changed, and "fork" when another tab had edited the draft. */
export class Keeper extends EventTarget {
  drafts = new Drafts();
  /** None for a catalogue program or a link that has not been edited. @type {Draft|undefined} */
  draft;
  /** The content of the work as it was loaded or last kept. */
  #content = "";
  /** The entry of the history that the work in hand belongs to. No other may be written. @type {string|undefined} */
  #entry;
  #address = "";
  #timer = 0;
  /** Packing and unpacking take time, so their results count only if nothing came later. */
  #packing = 0;
  #loading = 0;

  /** @param {Menu} menu @param {() => Saved} saved */
  constructor(menu, saved) {
    super();
    this.menu = menu;
    this.saved = saved;
  }

  /** Whether Back, Forward or a link has led away from the work in hand. */
  get navigated() {
    return this.#entry !== entryNow();
  }

  /** Whether the work in hand is a catalogue program with nothing changed. */
  get untouched() {
    const { work } = this.saved();
    return !this.draft && this.#isPlain(work);
  }

  /** @param {Work} work */
  #isPlain(work) {
    return isListed(work, this.menu) && contentOf(work) === contentOf(newWork(work.name, work.text));
  }

  #first() {
    return fromTheStart(newWork(this.menu.programs[0].name, this.menu.programs[0].text));
  }

  /**
   * Finds the work for this entry of the history, unless something else is loaded meanwhile.
   * @param {(saved: Saved) => void} take shows it
   * @returns {Promise<{foreign: boolean, fault: string}|undefined>} foreign if its text came from a link
   */
  async find(take) {
    const [mine, entry, link, id] = [++this.#loading, entryNow(), location.hash.slice(1), history.state?.draft];
    this.#entry = undefined;
    const imported = await this.#importSingleSlot();
    const draft = this.drafts.get(id ?? "") ?? (link ? (link === recall("address") ? imported : undefined) : this.drafts.lastEdited());
    let [saved, fault] = [draft ? this.drafts.savedOf(draft) : this.#first(), ""];
    try {
      if (link && !draft) saved = await savedAt(link, this.menu);
    } catch (error) {
      fault = `The address cannot be opened: ${error instanceof Error && error.name === "Error" ? error.message : "it is damaged or cut short"}.`;
    }
    if (mine !== this.#loading || entry !== entryNow()) return undefined;
    this.#hold(draft, saved, take);
    return { foreign: !draft && (!isListed(saved.work, this.menu) || Boolean(saved.work.planText)), fault };
  }

  /** The first workbench kept one piece of work, as an address. Its key is left for any copy of that page still in use. */
  async #importSingleSlot() {
    const address = recall("work");
    if (typeof address !== "string") return undefined;
    const saved = address === recall("imported") ? undefined : await savedAt(address, this.menu).catch(() => undefined);
    if (!saved) return undefined;
    const twin = this.drafts.list().find(({ work }) => contentOf(work) === contentOf(saved.work));
    const draft = twin ?? this.drafts.create(`My ${saved.work.name}`, saved.work);
    this.drafts.keepPlace(draft, saved);
    if (!this.drafts.refused.has(draft.id)) remember("imported", address);
    return draft;
  }

  /** New work gets a new draft, unless it is straight from the catalogue. @param {Work} work @param {string} title @param {(saved: Saved) => void} take */
  begin(work, title, take) {
    this.#turnTo(this.#isPlain(work) ? undefined : this.drafts.create(title, work), fromTheStart(work), take);
  }

  /** @param {Draft|undefined} draft none for the first program of the catalogue @param {(saved: Saved) => void} take */
  reopen(draft, take) {
    this.#turnTo(draft, draft ? this.drafts.savedOf(draft) : this.#first(), take);
  }

  /** Back returns to the work that is left. @param {Draft|undefined} draft @param {Saved} saved @param {(saved: Saved) => void} take */
  #turnTo(draft, saved, take) {
    this.#loading++;
    if (!this.untouched) history.pushState(null, "");
    this.#hold(draft, saved, take);
  }

  /** @param {Draft|undefined} draft @param {Saved} saved @param {(saved: Saved) => void} take */
  #hold(draft, saved, take) {
    [this.draft, this.#content, this.#entry, this.#address] = [draft, contentOf(saved.work), entryNow(), location.hash.slice(1)];
    this.#packing++;
    this.#writeEntry();
    take(saved);
    this.dispatchEvent(new Event("change"));
  }

  /** The title is the program's name too, so that Save and the citation follow it. @param {string} title */
  rename(title) {
    const { work } = this.saved();
    const free = this.drafts.freeTitle(title, this.draft?.id);
    const ending = /\.(sheet|ae)$/i;
    work.name = ending.test(free) ? free : free + (ending.exec(work.name)?.[0] ?? "");
    this.#writeDraft(work, free);
  }

  /** An edit is stored before this returns its promise. @returns {Promise<string>} what follows the "#" of a link */
  async keep() {
    const saved = this.saved();
    if (contentOf(saved.work) !== this.#content) this.#writeDraft(saved.work, this.draft?.title ?? `My ${saved.work.name}`);
    if (this.draft) this.drafts.keepPlace(this.draft, saved);
    const [mine, address] = [++this.#packing, await addressOf(saved, this.menu)];
    if (mine !== this.#packing) return address;
    this.#address = address;
    if (!this.#timer) this.#writeInTime();
    return address;
  }

  /** @param {Work} work @param {string} title */
  #writeDraft(work, title) {
    const before = this.draft;
    this.draft = before ? this.drafts.write({ ...before, title, work }) : this.drafts.create(title, work);
    this.#content = contentOf(work);
    if (this.draft.id !== before?.id) this.#writeEntry();
    this.dispatchEvent(new Event("change"));
    if (before && this.draft.id !== before.id) this.dispatchEvent(new Event("fork"));
  }

  #writeInTime() {
    this.#timer = this.#writeEntry() ? setTimeout(() => this.#writeInTime(), ADDRESS_MS) : 0;
  }

  /** @returns {boolean} whether there was anything to write */
  #writeEntry() {
    if (this.navigated || (this.#address === location.hash.slice(1) && this.draft?.id === history.state?.draft)) return false;
    history.replaceState({ draft: this.draft?.id }, "", `#${this.#address}`);
    this.#entry = entryNow();
    return true;
  }
}
