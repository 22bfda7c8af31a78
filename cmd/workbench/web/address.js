// The work and the moment as an address. docs/workbench.md lists its fields.
/** @import {Menu, Work} from "./types.js" */

/** @typedef {{work: Work, breakpoints: number[], moment: string}} Saved */

/** The most bytes of a program in the workbench, however small they were packed. */
export const LONGEST_TEXT = 1 << 20;
const LONGEST_FIELD = 1100;
const MOST_FIELDS = 200;

/** @param {string} name @param {string} text @returns {Work} */
export const newWork = (name, text) => ({ name, text, plan: "", keys: "", planText: "", decimals: "", inputs: {}, maxTurns: 0 });

/** Whether the text is that of the catalogue. @param {Work} work @param {Menu} menu */
export const isListed = (work, menu) => menu.programs.some(({ name, text }) => name === work.name && text === work.text);

/** @param {string} text */
async function packText(text) {
  const stream = new Blob([text]).stream().pipeThrough(new CompressionStream("deflate-raw"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** It is fed a little at a time, so that no piece unpacks to much. @param {string} packed */
async function unpackText(packed) {
  const bytes = Uint8Array.from(atob(packed.replaceAll("-", "+").replaceAll("_", "/")), (char) => char.charCodeAt(0));
  let at = 0;
  const pieces = new ReadableStream({ pull: (into) => (at < bytes.length ? into.enqueue(bytes.subarray(at, (at += 1024))) : into.close()) });
  const reader = pieces.pipeThrough(new DecompressionStream("deflate-raw")).pipeThrough(new TextDecoderStream()).getReader();
  let text = "";
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    if ((text += piece.value).length <= LONGEST_TEXT) continue;
    await reader.cancel();
    throw new Error("its program or plan is longer than 1 MiB");
  }
  return text;
}

/** @param {Saved} saved @param {Menu} menu @returns {Promise<string>} what follows the "#" */
export async function addressOf({ work, breakpoints, moment }, menu) {
  const fields = new URLSearchParams({ program: work.name });
  if (!isListed(work, menu)) fields.set("text", await packText(work.text));
  if (work.planText) fields.set("plan-text", await packText(work.planText));
  for (const name of /** @type {const} */ (["plan", "keys", "decimals"])) if (work[name]) fields.set(name, work[name]);
  for (const [name, value] of Object.entries(work.inputs)) if (value) fields.append("set", `${name}=${value}`);
  if (work.maxTurns) fields.set("max-turns", String(work.maxTurns));
  if (breakpoints.length) fields.set("break", breakpoints.join("."));
  return [fields, moment].filter(Boolean).join("&");
}

/** Anyone may have written the address, so nothing in it is trusted. @param {string} address @param {Menu} menu @returns {Promise<Saved>} */
export async function savedAt(address, menu) {
  const fields = new URLSearchParams(address);
  const field = (/** @type {string} */ name) => (fields.get(name) ?? "").slice(0, LONGEST_FIELD);
  const whole = (/** @type {string} */ text) => (/^\d{1,15}$/.test(text) ? Number(text) : 0);
  const [name, packed] = [field("program").slice(0, 100) || "program", fields.get("text")];
  const text = packed === null ? menu.programs.find((listed) => listed.name === name)?.text : await unpackText(packed);
  if (text === undefined) throw new Error(`the catalogue has no program “${name}”`);
  if (field("plan") && !menu.plans.includes(field("plan"))) throw new Error(`there is no plan “${field("plan").slice(0, 40)}”`);
  const settings = fields.getAll("set").slice(0, MOST_FIELDS).map((setting) => setting.slice(0, LONGEST_FIELD).split(/=(.*)/s));
  return {
    work: {
      name, text, plan: field("plan"), keys: field("keys"), decimals: field("decimals"), maxTurns: whole(field("max-turns")),
      planText: fields.has("plan-text") ? await unpackText(fields.get("plan-text") ?? "") : "",
      inputs: Object.fromEntries(settings.map(([letter, value = ""]) => [letter, value])),
    },
    breakpoints: field("break").split(".").slice(0, MOST_FIELDS).map(whole).filter(Boolean),
    moment: ["turn", "unit", "row"].filter((part) => fields.has(part)).map((part) => `${part}=${whole(field(part))}`).join("&"),
  };
}
