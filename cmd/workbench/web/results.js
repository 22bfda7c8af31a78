// What a run gave and cost, in the words of the command.
/** @import {CostRange, Outcome, Problem, Stroke} from "./types.js" */
import { byId, element, grouped } from "./dom.js";
import { tableOf } from "./table.js";

const MOST_RESULTS = 200;

/** @param {number} seconds */
export const minutes = (seconds) => (seconds / 60).toFixed(2);

/** @param {Problem[]} problems @param {(line: number) => void} goTo @param {(line: number) => void} goToPlan */
export function showProblems(problems, goTo, goToPlan) {
  byId("problems").replaceChildren(...problems.map(({ line, planLine, warning, message }) => {
    const item = element("li", warning ? "warning" : "mistake", `${warning ? "Warning: " : ""}${message}`);
    for (const [at, words, go] of /** @type {const} */ ([[planLine, "Plan line", goToPlan], [line, "Line", goTo]])) {
      if (!at) continue;
      const link = element("button", "link", `${words} ${at}`);
      link.addEventListener("click", () => go(at));
      item.prepend(link, " ");
    }
    return item;
  }));
}

/** @param {Outcome} outcome */
export function showOutcome(outcome) {
  const { run, plan, ledger, halt, citation, file } = outcome;
  const { turns, seconds } = run.cost;
  byId("cost").textContent = `${grouped(turns)} turn${turns === 1 ? "" : "s"}, ${minutes(seconds)} minutes`;
  byId("on-plan").textContent = `on plan ${plan}${run.stopped ? ", before it stopped" : ""}`;
  byId("results").replaceChildren(...(halt ? [element("p", "", halt)] : []), ...resultsOf(outcome));
  byId("csv").hidden = !outcome.headings;
  const rows = ledger.filter(({ items }) => items?.length).map(({ label, items }) => element("tr", "", element("th", "", label), element("td", "", items?.join(", ") ?? "")));
  const lines = file ? [...citation, `The file ${file} is the text in the editor; save it under that name to repeat the run.`] : citation;
  byId("ledger").replaceChildren(element("table", "", element("tbody", "", ...rows)), ...lines.map((line) => element("p", "citation", line)));
}

/** The last figures stay while a mistake is mended, but nothing cites them. */
export function showNoOutcome() {
  byId("on-plan").textContent = byId("cost").textContent ? "from an earlier run; the text on the screen has not run" : "";
  byId("ledger").replaceChildren();
}

/** @param {CostRange|string} range or why there is none */
export function showRange(range) {
  byId("range").replaceChildren(...(typeof range === "string" ? [range] : [element("b", "", range.words), `, ${range.travel}, over ${range.over}`]));
}

/** @param {Outcome} outcome @returns {Element[]} */
function resultsOf({ run, verdicts, printed, drawing, headings }) {
  const shown = run.results.slice(0, MOST_RESULTS).map(({ name, value, exact, verdict }, i) =>
    element("p", verdict === "wrong" || verdict === "imprecise" ? "result mistake" : "result", element("b", "", `${name} = ${value}`), " ",
      element("span", "", [exact && exact.length <= 50 && `exactly ${exact}`, verdicts?.[i]].filter(Boolean).join("; "))));
  /** @type {Element[]} */
  const parts = [...shown];
  if (run.results.length > shown.length) parts.push(element("p", "", `and ${grouped(run.results.length - shown.length)} more`));
  const paper = printed.items.map(({ text }) => text).join("");
  if (paper) parts.push(headings ? tableOf(headings, paper) : Object.assign(element("pre", "printed", paper), { tabIndex: 0, ariaLabel: "Printed" }));
  parts.push(...(verdicts ?? []).slice(run.results.length, run.results.length + MOST_RESULTS).map((verdict) => element("p", "", verdict)));
  if (printed.cut) parts.push(element("p", "", `The program printed more than this page keeps; ${headings ? "the CSV file has" : "the command gives"} it all.`));
  if (drawing) parts.push(drawingOf(drawing));
  if (parts.length) return parts;
  const cells = Object.entries(run.store).slice(0, MOST_RESULTS).map(([column, value]) => `${column.startsWith("c") ? "" : "v"}${column}\u00a0=\u00a0${value}`);
  return [element("p", "result", element("b", "", cells.join(", ") || "Nothing"), " ", element("span", "", "left on the store"))];
}

/** The paper's edges are at -1000 and 1000, with y upwards. @param {Stroke[]} strokes */
function drawingOf(strokes) {
  /** @param {string} tag @param {Record<string, string>} attributes */
  function svg(tag, attributes) {
    const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
    return made;
  }
  const paper = svg("svg", { viewBox: "-1020 -1020 2040 2040", class: "drawing", role: "img", "aria-label": "What the deck drew" });
  for (const { colour, points } of strokes) {
    paper.append(svg("polyline", { stroke: colour, points: [points[0], ...points].map(([x, y]) => `${x},${-y}`).join(" ") }));
  }
  return paper;
}
