// The user's drafts, in the browser's storage. Later releases must read these keys:
//
//   "draft ID"  a Draft, written only when the user edits it
//   "place ID"  its breakpoints and moment, kept apart so that a tab that only looks never writes a draft
/** @import {Work} from "./types.js" */
/** @import {Saved} from "./address.js" */
import { newWork } from "./address.js";
import { forget, keysAfter, recall, remember } from "./storage.js";

/**
 * @typedef {object} Draft
 * @property {string} id
 * @property {string} title
 * @property {Work} work
 * @property {string} revision changes at every write, which shows a tab that another has written since
 * @property {number} edited milliseconds since 1970
 */

const randomId = () => crypto.getRandomValues(new Uint32Array(2)).join("-");

/** @param {string} id @returns {Draft|undefined} */
function stored(id) {
  const draft = /** @type {Draft|undefined} */ (recall(`draft ${id}`));
  if (typeof draft?.title !== "string" || typeof draft.work?.text !== "string") return undefined;
  return { ...draft, id, work: { ...newWork("program", ""), ...draft.work } };
}

export class Drafts {
  /** Drafts that the storage refused. They last until the page is closed. @type {Map<string, Draft>} */
  refused = new Map();
  /** The latest is last. @type {Draft[]} */
  deleted = [];

  /** @param {string} id */
  get(id) {
    return structuredClone(this.refused.get(id)) ?? stored(id);
  }

  /** @returns {Draft[]} in order of title */
  list() {
    const ids = new Set([...keysAfter("draft "), ...this.refused.keys()]);
    return [...ids].flatMap((id) => this.get(id) ?? []).sort((a, b) => a.title.localeCompare(b.title, "en", { numeric: true }));
  }

  /** @returns {Draft|undefined} */
  lastEdited() {
    return this.list().sort((a, b) => b.edited - a.edited)[0];
  }

  /** @param {string} title @param {Work} work */
  create(title, work) {
    return this.write({ id: randomId(), title: this.freeTitle(title), work, revision: "", edited: 0 });
  }

  /** Numbers a title that another draft has. @param {string} title @param {string} [id] of the draft that is to have it */
  freeTitle(title, id) {
    const taken = new Set(this.list().filter((draft) => draft.id !== id).map((draft) => draft.title));
    let free = title;
    for (let n = 2; taken.has(free); n++) free = `${title} (${n})`;
    return free;
  }

  /** If another tab has changed the draft, this version becomes a new draft. @param {Draft} draft @returns {Draft} as it is now kept */
  write(draft) {
    this.refused.delete(draft.id);
    if ((stored(draft.id) ?? draft).revision !== draft.revision) return this.create(draft.title, draft.work);
    const written = { ...structuredClone(draft), revision: randomId(), edited: Date.now() };
    if (remember(`draft ${draft.id}`, written)) return written;
    written.revision = draft.revision;
    this.refused.set(draft.id, written);
    return written;
  }

  /** @param {Draft} draft */
  delete(draft) {
    this.deleted.push(this.get(draft.id) ?? draft);
    this.refused.delete(draft.id);
    forget(`draft ${draft.id}`);
    forget(`place ${draft.id}`);
    for (const waiting of [...this.refused.values()]) this.write(waiting);
  }

  /** Brings back the draft that was deleted last. */
  undelete() {
    const draft = this.deleted.pop();
    return draft && this.write({ ...draft, title: this.freeTitle(draft.title, draft.id) });
  }

  /** @param {Draft} draft @param {Saved} saved */
  keepPlace({ id }, { breakpoints, moment }) {
    remember(`place ${id}`, { breakpoints, moment });
  }

  /** @param {Draft} draft @returns {Saved} */
  savedOf({ id, work }) {
    const place = /** @type {Partial<Saved>|undefined} */ (recall(`place ${id}`));
    return { work: structuredClone(work), breakpoints: place?.breakpoints ?? [], moment: place?.moment ?? "" };
  }
}
