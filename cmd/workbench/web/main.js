// Starts the engines, and joins the buttons to the workbench.
import { byId } from "./dom.js";
import { Engine, unpackEngine } from "./engine.js";
import { offerFiles } from "./files.js";
import { offerPrograms } from "./programs.js";
import { revealPanels } from "./reveal.js";
import { offerSearches } from "./searches.js";
import { offerTable } from "./table.js";
import { Workbench } from "./workbench.js";

async function start() {
  const parts = await unpackEngine();
  const engine = new Engine(parts);
  const answer = await engine.ask({ want: "menu" });
  if (!answer?.menu) throw new Error(answer?.problems[0]?.message);
  const bench = new Workbench(answer.menu, engine, new Engine(parts));
  offerPrograms(bench, answer.menu);
  offerFiles(bench);
  offerSearches(bench);
  revealPanels();
  offerTable(bench);
  byId("version").textContent = answer.menu.version;
  const runOrStop = () => (bench.status.busy ? bench.stop() : bench.changed());
  byId("run").addEventListener("click", runOrStop);
  addEventListener("keydown", ({ key, ctrlKey, metaKey }) => key === "Enter" && (ctrlKey || metaKey) && runOrStop());
  byId("back").addEventListener("click", () => bench.runToBreakpoint(true));
  byId("forward").addEventListener("click", () => bench.runToBreakpoint(false));
  byId("go").addEventListener("submit", (event) => {
    event.preventDefault();
    bench.goToTyped();
  });
  addEventListener("popstate", () => bench.keeper.navigated && bench.resume());
  await bench.resume();
}

start().catch((error) => {
  byId("status").textContent = `This browser cannot start the engine (${error}). Try a newer one.`;
  throw error;
});
