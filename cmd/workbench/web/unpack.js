// Reads a part of the page that package pack has compressed.
import { byId } from "./dom.js";

/** Ascii85, with "v" for "<". @param {string} text */
function decode(text) {
  const figures = text.replaceAll("z", "!!!!!").replaceAll("v", "<");
  const words = new DataView(new ArrayBuffer(4 * Math.ceil(figures.length / 5)));
  for (let at = 0; at < figures.length; at += 5) {
    let word = 0;
    for (let i = at; i < at + 5; i++) word = 85 * word + (i < figures.length ? figures.charCodeAt(i) - 33 : 84);
    words.setUint32((4 * at) / 5, word);
  }
  return new Uint8Array(words.buffer, 0, Math.floor((4 * figures.length) / 5));
}

/** @param {string} id */
export function unpack(id) {
  const bytes = decode(byId(id).textContent ?? "");
  byId(id).remove();
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
}
