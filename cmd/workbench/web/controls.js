// The fields for the plan, the decimals, the sizes and the inputs.
/** @import {Checked, Problem, Work} from "./types.js" */
import { byId, element, fieldById } from "./dom.js";

const SETTINGS = /** @type {const} */ (["plan", "keys", "decimals"]);

export class Controls {
  /** The inputs that have fields, which are made again only when these change. */
  #offered = "";

  /** @param {string[]} plans @param {() => Work} work @param {() => void} changed */
  constructor(plans, work, changed) {
    this.work = work;
    byId("plan").append(...plans.map((plan) => new Option(plan)));
    byId("controls").addEventListener("submit", (event) => event.preventDefault());
    byId("controls").addEventListener("input", ({ target }) => {
      if (byId("more-inputs").contains(/** @type {Node} */ (target))) return;
      const { value, dataset } = /** @type {HTMLInputElement} */ (target);
      if (dataset.input) work().inputs = { ...work().inputs, [dataset.input]: value };
      for (const name of SETTINGS) work()[name] = fieldById(name).value;
      changed();
    });
  }

  /** Shows the values of new work. */
  fill() {
    for (const name of SETTINGS) fieldById(name).value = this.work()[name];
    this.#offered = "";
    byId("inputs").replaceChildren();
  }

  /** A program that cannot be read keeps the fields that it had. @param {Checked} checked */
  offer({ kind, plan, decimals, controls, runs }) {
    if (!kind) return;
    const fields = [...byId("inputs").querySelectorAll("input")];
    const names = (controls ?? []).map(({ name }) => name);
    /** @type {HTMLOptionElement} */ (byId("plan").firstElementChild).text = `${plan} (its own)`;
    Object.assign(fieldById("decimals"), { disabled: kind === "deck", placeholder: kind === "deck" ? "on its cards" : String(decimals) });
    if (!runs && names.every((name) => fields.some(({ dataset }) => dataset.input === name))) return;
    if (this.#offered !== JSON.stringify(names)) {
      this.#offered = JSON.stringify(names);
      this.#layOut(names, fields);
    }
    byId("inputs").querySelectorAll("input").forEach((field, i) => (field.placeholder = controls?.[i].value ?? ""));
  }

  /** A field that stays is not moved, so that it keeps the focus. @param {string[]} names @param {HTMLInputElement[]} fields */
  #layOut(names, fields) {
    const stay = fields.findIndex(({ dataset }, i) => dataset.input !== names[i]);
    const kept = stay < 0 ? fields.length : stay;
    for (const field of fields.slice(kept)) field.parentElement?.remove();
    const values = new Map(Object.entries(this.work().inputs));
    for (const name of names.slice(kept)) {
      const field = element("input", "");
      Object.assign(field, { id: `input ${name}`, value: values.get(name) ?? "", autocomplete: "off", spellcheck: false });
      field.dataset.input = name;
      byId("inputs").append(element("label", "", element("i", "", name), field));
    }
  }

  /** @param {Problem[]} problems */
  mark(problems) {
    for (const field of byId("controls").querySelectorAll("input")) field.ariaInvalid = String(problems.some(({ control }) => control === field.id));
  }
}
