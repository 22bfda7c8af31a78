// The table that a sheet prints: on the page, and as a CSV file.
/** @import {Workbench} from "./workbench.js" */
import { byId, download, element } from "./dom.js";

/** @param {string[]} headings @param {string} printed a line for each row */
export function tableOf(headings, printed) {
  const rows = printed.split("\n").filter(Boolean).map((line) => element("tr", "", ...line.trim().split(/\s+/).map((value) => element("td", "", value))));
  const head = element("tr", "", ...headings.map((heading) => Object.assign(element("th", "", heading), { scope: "col" })));
  return Object.assign(element("table", "printed-table", element("thead", "", head), element("tbody", "", ...rows)), { tabIndex: 0, ariaLabel: "The printed table" });
}

/** @param {Workbench} bench @param {import("./engine.js").Engine} engine one that nothing else needs at the time */
async function saveTable(bench, engine) {
  const work = structuredClone(bench.work);
  const answer = await bench.status.during("Printing the table", (progress) => engine.ask({ want: "table", work }, progress));
  if (!answer) return;
  if (answer.text) download(`${work.name.replace(/\.[^.]*$/, "")}.csv`, answer.text);
  if (answer.problems.length) bench.status.note = `${answer.text ? "The table is cut short" : "There is no table"}: ${answer.problems[0].message}`;
}

/** @param {Workbench} bench */
export function offerTable(bench) {
  const engine = bench.spareEngine();
  byId("csv").addEventListener("click", () => saveTable(bench, engine));
}
