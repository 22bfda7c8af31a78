// What does not change with the moment: the heading, the notices, and the results
// and cost, in the words of "millwork run".
"use strict";

/** @param {Replay} replay */
function showHeading({ recording, windowed, reachesEnd }) {
  const { run, source, plan, from, to } = recording;
  const parts = [run.title && run.program, source, `Analytical Engine, plan ${plan}, ${run.plan.digits} figures`];
  setText(byId("provenance"), parts.filter(Boolean).join(" · "));
  const notices = [];
  if (windowed) notices.push(`This page shows turns ${grouped(from)} to ${grouped(to)} of ${grouped(run.cost.turns)}. A page made with --from and --to shows others. The results and cost are those of the whole run.`);
  if (run.stopped) notices.push(`The engine stops after turn ${grouped(run.cost.turns)}${reachesEnd ? ", and is shown up to there" : ""}.`);
  setText(byId("notice"), notices.join(" "));
  byId("notice").hidden = notices.length === 0;
}

/** @param {Run} run */
function costInWords({ cost }) {
  return `${grouped(cost.turns)} turn${cost.turns === 1 ? "" : "s"}, ${(cost.seconds / 60).toFixed(2)} minutes`;
}

/** @param {Recording} recording @returns {HTMLElement[]} */
function resultsOf(recording) {
  const { run, verdicts } = recording;
  const checks = (verdicts ?? []).slice(run.results.length).map((verdict) => element("p", "", verdict));
  const printed = recording.printed.items.length > 0 || run.results.length === 0 ? [...leavingsOf(recording), ...checks] : [];
  return printed.concat(run.results.map((result, i) =>
    element("p", "result", element("b", "", `${result.name} = ${result.value}`), element("span", "", [result.exact && `exactly ${result.exact}`, verdicts[i]].filter(Boolean).join("; ")))));
}

/** What a run without results leaves: its printing, its drawing, or else its store. @param {Recording} recording */
function leavingsOf({ run, printed, drawing }) {
  const leavings = [];
  if (printed.items.length) {
    const paper = element("pre", "", printed.items.map((item) => item.text).join(""));
    paper.tabIndex = 0;
    leavings.push(paper);
  }
  if (printed.cut) leavings.push(element("p", "", "The program printed more than a page can hold; “millwork run” gives it all."));
  if (drawing) leavings.push(drawingOf(drawing));
  if (leavings.length) return leavings;
  const cells = Object.entries(run.store).map(([column, value]) => `${column.startsWith("c") ? "" : "v"}${column}\u00a0=\u00a0${value}`);
  return [element("p", "result", element("b", "", cells.join(", ") || "Nothing"), element("span", "", "left on the store"))];
}

/** @param {NonNullable<Recording["drawing"]>} strokes */
function drawingOf(strokes) {
  const canvas = /** @type {HTMLCanvasElement} */ (element("canvas", "drawing"));
  canvas.role = "img";
  canvas.ariaLabel = "The curve that the deck drew";
  paintCurve(canvas, strokes, Infinity);
  return canvas;
}

/** @param {Recording} recording */
function showOutcome(recording) {
  const { run, ledger, halt } = recording;
  const entries = [{ label: "given", items: run.inputs.map((input) => `${input.name} = ${input.written}`) }, ...ledger];
  const rows = entries.filter(({ items }) => items?.length).map(({ label, items }) => element("tr", "", element("th", "", label), element("td", "", items?.join(", ") ?? "")));
  while (byId("so-far").nextSibling) byId("so-far").nextSibling?.remove();
  if (run.stopped) byId("outcome").append(element("p", "fault", `Stopped: ${run.stopped.message}`));
  if (halt) byId("outcome").append(element("p", "halt", halt));
  const results = resultsOf(recording);
  const papers = results.filter((part) => part.matches("pre, canvas"));
  if (papers.length) byId("outcome").append(element("details", "", element("summary", "", "All that the run prints or draws"), ...papers));
  byId("outcome").append(...results.filter((part) => !papers.includes(part)), element("table", "ledger", element("tbody", "", ...rows)));
  for (const note of recording.citation ?? []) byId("outcome").append(element("p", "citation", note));
}
