// The menu of drafts and catalogue programs, and the buttons that create, rename and delete drafts.
/** @import {Menu} from "./types.js" */
/** @import {Workbench} from "./workbench.js" */
import { newWork } from "./address.js";
import { byId, element, fieldById } from "./dom.js";
import { notify } from "./files.js";

const DRAFT = "draft:";
const STARTER = "given v1 a = 6\ngiven v2 b = 7\nv3 = v1 * v2\nresult x v3 = a*b\n";

/** @param {string} label @param {HTMLOptionElement[]} options */
const group = (label, options) => Object.assign(element("optgroup", "", ...options), { label });

/** @param {Workbench} bench @param {HTMLOptGroupElement} own the drafts' part of the menu */
function show({ keeper, work }, own) {
  const { draft, drafts, untouched } = keeper;
  const options = drafts.list().map(({ id, title }) => new Option(title, DRAFT + id));
  if (options.length !== own.children.length || options.some((option, i) => !option.isEqualNode(own.children[i]))) own.replaceChildren(...options);
  own.hidden = options.length === 0;
  fieldById("catalogue").value = draft ? DRAFT + draft.id : untouched ? work.name : "";
  fieldById("catalogue").value ||= "";
  byId("name").textContent = draft?.title ?? work.name;
  byId("kept").textContent = !draft ? "Edit to make your own draft" : drafts.refused.has(draft.id) ? "Draft, not kept" : "Draft, kept in this browser";
  byId("rename").hidden = byId("delete").hidden = !draft;
  byId("deleted").hidden = drafts.deleted.length === 0;
  byId("deleted-title").textContent = drafts.deleted.at(-1)?.title ?? "";
  byId("unkept").hidden = drafts.refused.size === 0;
  byId("unkept-titles").textContent = [...drafts.refused.values()].map(({ title }) => `“${title}”`).join(", ");
}

/** @param {Workbench} bench */
function offerRenaming(bench) {
  const dialog = /** @type {HTMLDialogElement} */ (byId("renamer"));
  byId("rename").addEventListener("click", () => {
    fieldById("draft-title").value = bench.keeper.draft?.title ?? "";
    dialog.showModal();
    fieldById("draft-title").select();
  });
  byId("cancel-rename").addEventListener("click", () => dialog.close());
  dialog.addEventListener("submit", (event) => {
    event.preventDefault();
    dialog.close();
    bench.keeper.rename(fieldById("draft-title").value.trim());
    bench.changed();
  });
}

/** @param {Workbench} bench @param {Menu} menu */
export function offerPrograms(bench, { programs }) {
  const { keeper } = bench;
  const own = group("Your drafts", []);
  byId("catalogue").append(own);
  for (const author of new Set(programs.map((listed) => listed.author))) {
    byId("catalogue").append(group(author, programs.filter((listed) => listed.author === author).map(({ name, title }) => new Option(`${name}: ${title}`, name))));
  }
  keeper.addEventListener("change", () => show(bench, own));
  keeper.addEventListener("fork", () => notify(`Another tab has changed this draft. Both versions are kept, and this one is now “${keeper.draft?.title}”.`));
  addEventListener("storage", ({ key }) => !key?.startsWith("millwork place ") && show(bench, own));
  byId("catalogue").addEventListener("change", () => {
    const { value } = fieldById("catalogue");
    const listed = programs.find(({ name }) => name === value);
    if (listed) bench.open(newWork(listed.name, listed.text));
    else bench.openDraft(keeper.drafts.get(value.slice(DRAFT.length)));
  });
  byId("new").addEventListener("click", () => {
    bench.open(newWork("untitled", STARTER), "Untitled");
    bench.editor.view.focus();
  });
  byId("delete").addEventListener("click", () => {
    if (keeper.draft) keeper.drafts.delete(keeper.draft);
    bench.openDraft(keeper.drafts.lastEdited());
    byId("undelete").focus();
  });
  byId("undelete").addEventListener("click", () => {
    bench.openDraft(keeper.drafts.undelete());
    byId("catalogue").focus();
  });
  offerRenaming(bench);
}
