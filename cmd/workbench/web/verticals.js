// Finds where each vertical stands in the text of a plan file. The engine judges the text.

/** @typedef {{first: number, last: number}} Lines */

/** @param {string} text @returns {Map<string, Lines>} by "barrel/vertical" */
export function verticalsIn(text) {
  const found = new Map();
  let barrel = "";
  /** @type {Lines|undefined} */
  let open;
  text.split(/\r\n?|\n/).forEach((line, index) => {
    const [keyword, name] = line.split("#")[0].trim().toLowerCase().split(/\s+/);
    if (keyword === "vertical") found.set(`${barrel}/${name}`, (open = { first: index + 1, last: index + 1 }));
    else if (keyword === "barrel") [barrel, open] = [name, undefined];
    else if (keyword === "start") open = undefined;
    else if (keyword && open) open.last = index + 1;
  });
  return found;
}
