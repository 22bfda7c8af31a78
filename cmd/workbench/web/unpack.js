// Reads a part of the page that package pack has compressed.
import { byId } from "./dom.js";

/** As unsafeInScript in package pack. */
const UNSAFE = "\0\n\r<";

/** Undoes asText of package pack: a character has seven bits, or fourteen from 0x100 up. @param {string} text */
function decode(text) {
  const bytes = new Uint8Array(2 * text.length);
  let [length, pending, bits] = [0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= 0x100) {
      pending = (pending << 7) | UNSAFE.charCodeAt((code >> 7) - 2);
      bits += 7;
    }
    pending = (pending << 7) | (code & 0x7f);
    for (bits += 7; bits >= 8; bits -= 8) bytes[length++] = pending >> (bits - 8);
  }
  return bytes.subarray(0, length);
}

/** @param {string} id */
export function unpack(id) {
  const bytes = decode(byId(id).textContent ?? "");
  byId(id).remove();
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
}
