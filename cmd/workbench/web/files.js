// The catalogue's menu, and opening, saving and sharing.
/** @import {Menu} from "./types.js" */
/** @import {Workbench} from "./workbench.js" */
import { LONGEST_TEXT, newWork } from "./address.js";
import { byId, element, fieldById } from "./dom.js";

/** @param {Menu} menu */
function fillMenu({ programs }) {
  for (const author of new Set(programs.map((listed) => listed.author))) {
    const options = programs.filter((listed) => listed.author === author).map(({ name, title }) => new Option(`${name}: ${title}`, name));
    byId("catalogue").append(Object.assign(element("optgroup", "", ...options), { label: author }));
  }
}

/** @param {Workbench} bench @param {File} file */
async function openFile(bench, file) {
  if (file.size > LONGEST_TEXT) return void (bench.status.note = `${file.name} is longer than the 1 MiB that the workbench takes; the command can run it.`);
  const bytes = btoa(Array.from(new Uint8Array(await file.arrayBuffer()), (byte) => String.fromCharCode(byte)).join(""));
  const answer = await bench.second.ask({ want: "decode", bytes });
  if (answer?.problems.length) bench.status.note = `${file.name}: ${answer.problems[0].message}`;
  else if (answer) await bench.open(newWork(file.name.slice(0, 100), answer.text ?? ""));
}

/** @param {Workbench} bench */
function save({ work, editor }) {
  const href = URL.createObjectURL(new Blob([work.text], { type: "application/octet-stream" }));
  const download = work.name.includes(".") ? work.name : `${work.name}.${editor.kind === "deck" ? "ae" : "sheet"}`;
  Object.assign(element("a", ""), { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {Workbench} bench */
async function share(bench) {
  const link = `${location.href.split("#")[0]}#${await bench.keeper.keep(false)}`;
  try {
    await navigator.clipboard.writeText(link);
    bench.status.note = "The link is copied. It holds the program, its inputs and this moment.";
  } catch {
    bench.status.note = "Copy the address of this page: it holds the program, its inputs and this moment.";
  }
}

/** @param {Workbench} bench @param {Menu} menu */
export function offerFiles(bench, menu) {
  fillMenu(menu);
  byId("catalogue").addEventListener("change", () => {
    const chosen = menu.programs.find(({ name }) => name === fieldById("catalogue").value);
    if (chosen) bench.open(newWork(chosen.name, chosen.text));
  });
  byId("open").addEventListener("click", () => byId("file").click());
  byId("file").addEventListener("change", () => {
    const file = fieldById("file").files?.[0];
    if (file) openFile(bench, file).finally(() => (fieldById("file").value = ""));
  });
  byId("save").addEventListener("click", () => save(bench));
  byId("share").addEventListener("click", () => share(bench));
}
