// Opening, saving and sharing.
/** @import {Workbench} from "./workbench.js" */
import { LONGEST_TEXT, newWork } from "./address.js";
import { PLAN_FILE } from "./design.js";
import { byId, download, element, fieldById } from "./dom.js";

/** Shows a message above the editor, until it is closed or other work is opened. @param {...(Node|string)} parts none to close it */
export function notify(...parts) {
  byId("notice").hidden = parts.length === 0;
  byId("notice-words").replaceChildren(...parts);
}

/** @param {Workbench} bench @param {File} file */
async function textOf(bench, file) {
  if (file.size > LONGEST_TEXT) throw new Error(`${file.name} is longer than the 1 MiB that the workbench takes; the command can run it.`);
  const bytes = btoa(Array.from(new Uint8Array(await file.arrayBuffer()), (byte) => String.fromCharCode(byte)).join(""));
  const answer = await bench.second.ask({ want: "decode", bytes });
  if (!answer) throw new Error(`Reading ${file.name} was interrupted. Open it again.`);
  if (answer.problems.length) throw new Error(`${file.name}: ${answer.problems[0].message}`);
  return answer.text ?? "";
}

/** A plan file by itself is tried on the program in hand. @param {Workbench} bench @param {File[]} files */
async function openFiles(bench, files) {
  const plans = files.filter(({ name }) => /\.plan$/i.test(name));
  const [program, ...others] = files.filter((file) => !plans.includes(file));
  if (plans.length > 1 || others.length > 0) throw new Error("Open takes one program, one plan file, or one of each.");
  const work = program ? newWork(program.name.slice(0, 100), await textOf(bench, program)) : structuredClone(bench.work);
  if (plans.length > 0) Object.assign(work, { planText: await textOf(bench, plans[0]), plan: "", keys: "" });
  bench.open(work, program ? work.name : `${work.name} on ${plans[0].name}`);
}

/** @param {string} word */
const shellWord = (word) => (/^[\w.,=/+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/** A file holds the text alone, so the page names the fields that it leaves out. @param {Workbench} bench */
function save({ work, editor }) {
  const name = work.name.replace(/[\\/:*?"<>|,=]/g, "_").replace(/^[-.\s]+/, "") || "program";
  const file = /\.\w+$/.test(name) ? name : `${name}.${editor.kind === "deck" ? "ae" : "sheet"}`;
  const planFile = work.planText.trim() ? PLAN_FILE : "";
  download(file, work.text);
  if (planFile) download(planFile, work.planText);

  const inputs = [...byId("inputs").querySelectorAll("input")].filter(({ value }) => value.trim()).map(({ dataset, value }) => `${dataset.input}=${value.trim()}`);
  const [plan, keys] = [planFile ? "" : work.plan, work.keys.trim()];
  const decimals = editor.kind === "deck" ? "" : work.decimals.trim();
  const left = [...inputs, plan && `plan ${plan}`, keys, decimals && `${decimals} decimals`, work.maxTurns && `the stop at turn ${work.maxTurns}`].filter(Boolean);
  const ownPlan = byId("plan").firstElementChild?.textContent?.split(" ")[0];
  const flags = { plan: [planFile || plan || (keys && ownPlan), keys].filter(Boolean).join(","), decimals, "max-turns": work.maxTurns };
  const command = ["millwork", "run", file, ...inputs, ...Object.entries(flags).flatMap(([flag, value]) => (value ? [`--${flag}`, String(value)] : []))];
  const saved = planFile ? `Saved ${file} and ${planFile}. To open them again, choose both together.` : `Saved ${file}.`;
  const leaves = left.length ? ` Saving leaves out what you set in the fields: ${left.join(", ")}.` : "";
  notify(`${saved}${leaves} To get the figures shown here, run `, element("code", "", command.map(shellWord).join(" ")));
}

/** @param {Workbench} bench */
async function share(bench) {
  const link = `${location.href.split("#")[0]}#${await bench.keeper.keep()}`;
  const copied = await navigator.clipboard?.writeText(link).then(() => true, () => false);
  const reach = location.protocol === "file:"
    ? " This page is a file on your disk, so the link works only on this computer. Someone else can add the part from “#” onwards to the address of their own copy of the page."
    : "";
  notify(`${copied ? "The link is copied." : "Copy the address of this page."} It holds the program, its inputs, the plan and this moment.${reach}`);
}

/** @param {Workbench} bench */
export function offerFiles(bench) {
  byId("open").addEventListener("click", () => byId("file").click());
  byId("file").addEventListener("change", () => {
    const files = [...(fieldById("file").files ?? [])];
    if (files.length) openFiles(bench, files).catch((error) => notify(error.message)).finally(() => (fieldById("file").value = ""));
  });
  /** For each draft, when it had last been edited as it was saved. @type {Map<string, number>} */
  const savedAsOf = new Map();
  for (const id of ["save", "save-unkept"]) {
    byId(id).addEventListener("click", () => {
      save(bench);
      if (bench.keeper.draft) savedAsOf.set(bench.keeper.draft.id, bench.keeper.draft.edited);
    });
  }
  addEventListener("beforeunload", (event) => {
    if ([...bench.keeper.drafts.refused.values()].some(({ id, edited }) => savedAsOf.get(id) !== edited)) event.preventDefault();
  });
  byId("share").addEventListener("click", () => share(bench));
  byId("close-notice").addEventListener("click", () => {
    notify();
    byId("new").focus();
  });
}
