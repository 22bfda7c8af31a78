// The buttons for compile and optimize. Each opens its sheet as a new draft.
/** @import {Answer, Question} from "./types.js" */
/** @import {Workbench} from "./workbench.js" */
import { byId, element, fieldById } from "./dom.js";
import { recall, remember } from "./storage.js";

/** @param {Workbench} bench @param {Question} question */
function search(bench, question) {
  return bench.status.during("Searching", (progress) => bench.second.ask({ ...question, goal: fieldById("goal").value }, progress));
}

/** @param {Workbench} bench */
async function optimize(bench) {
  const asked = JSON.stringify(bench.work);
  const answer = await search(bench, { want: "optimize", work: bench.work });
  if (!answer || asked !== JSON.stringify(bench.work)) return;
  if (answer.written && answer.written.sheet !== bench.work.text) {
    bench.pin.pinIfFree();
    bench.open({ ...bench.work, text: answer.written.sheet }, `${bench.keeper.draft?.title ?? bench.work.name}, optimized`);
  }
  bench.savings.take(answer);
}

/** @param {Workbench} bench @param {HTMLDialogElement} dialog */
async function compile(bench, dialog) {
  const work = { ...bench.work, name: "compiled", text: "", inputs: {} };
  /** @type {?Answer} */
  const answer = await search(bench, { want: "compile", work, formulas: fieldById("formulas").value });
  if (!answer || !dialog.open) return;
  byId("formula-problems").replaceChildren(...answer.problems.map(({ line, message }) => element("li", "mistake", line ? `Line ${line}: ${message}` : message)));
  if (!answer.written) return;
  dialog.close();
  bench.open({ ...work, text: answer.written.sheet, decimals: "" }, "Compiled");
  bench.savings.take(answer);
}

/** @param {Workbench} bench */
export function offerSearches(bench) {
  const dialog = /** @type {HTMLDialogElement} */ (byId("compiler"));
  const kept = recall("formulas");
  if (typeof kept === "string") fieldById("formulas").value = kept;
  for (const type of ["input", "close"]) dialog.addEventListener(type, () => remember("formulas", fieldById("formulas").value));
  byId("optimize").addEventListener("click", () => optimize(bench));
  byId("compile").addEventListener("click", () => {
    if (byId("problems").textContent?.includes("this is a formula")) fieldById("formulas").value = bench.work.text;
    dialog.showModal();
  });
  byId("write-sheet").addEventListener("click", () => compile(bench, dialog));
  byId("cancel-compile").addEventListener("click", () => dialog.close());
}
