// The editor. It leaves Tab alone, so that the keyboard can always leave it.
/** @import {Problem} from "./types.js" */
import { defaultKeymap, history, historyKeymap, insertNewline } from "@codemirror/commands";
import { diagnosticCount, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { Compartment } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { byId } from "./dom.js";
import { colours, LANGUAGES } from "./languages.js";
import { margin, setCurrent } from "./margin.js";

export class Editor {
  #language = new Compartment();
  #history = new Compartment();
  #replacing = false;

  /** @param {() => void} edited @param {() => void} [toggled] a breakpoint, if it has any @param {string} [parent] @param {string} [label] */
  constructor(edited, toggled, parent = "editor", label = "The program") {
    this.view = new EditorView({
      parent: byId(parent),
      extensions: [
        // In a deck an indented line is a comment, so a new line is never indented.
        keymap.of([{ key: "Enter", run: insertNewline }, ...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap, ...lintKeymap]),
        this.#history.of(history()), colours, margin(toggled), this.#language.of(LANGUAGES.sheet),
        EditorView.contentAttributes.of({ "aria-label": label }),
        EditorView.updateListener.of(({ docChanged }) => docChanged && !this.#replacing && edited()),
      ],
    });
  }

  get text() {
    return this.view.state.doc.toString();
  }

  /** It does not count as an edit. Undo starts afresh, or it would put one draft's text into another. */
  set text(text) {
    this.#replacing = true;
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert: text }, selection: { anchor: 0 }, scrollIntoView: true });
    for (const extension of [[], history()]) this.view.dispatch({ effects: this.#history.reconfigure(extension) });
    this.#replacing = false;
  }

  get kind() {
    const language = this.#language.get(this.view.state);
    return language === LANGUAGES.plan ? "plan" : language === LANGUAGES.deck ? "deck" : "sheet";
  }

  /** @param {keyof typeof LANGUAGES} kind */
  set kind(kind) {
    if (kind !== this.kind) this.view.dispatch({ effects: this.#language.reconfigure(LANGUAGES[kind]) });
  }

  /** @param {Problem[]} problems */
  mark(problems) {
    const { doc } = this.view.state;
    const diagnostics = problems.flatMap(({ line = 0, warning, message }) => {
      if (line < 1 || line > doc.lines) return [];
      const { from, to } = doc.line(line);
      return { from, to, message, severity: /** @type {"warning"|"error"} */ (warning ? "warning" : "error") };
    });
    if (diagnostics.length > 0 || diagnosticCount(this.view.state) > 0) this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  /** @param {number} line */
  goTo(line) {
    const { doc } = this.view.state;
    this.view.dispatch({ selection: { anchor: doc.line(Math.min(line, doc.lines)).from }, scrollIntoView: true });
    this.view.focus();
  }

  /** Marks the line that the wheels are at. It scrolls the editor alone, and not under a typist. @param {number} line 0 for none @param {number} [last] */
  follow(line, last = line) {
    const { view } = this;
    setCurrent(view, line, last);
    if (line < 1 || line > view.state.doc.lines || view.hasFocus) return;
    const [{ top }, { bottom }] = [line, Math.min(last, view.state.doc.lines)].map((n) => view.lineBlockAt(view.state.doc.line(n).from));
    const { scrollTop, clientHeight } = view.scrollDOM;
    if (top < scrollTop || bottom > scrollTop + clientHeight - 20) view.scrollDOM.scrollTop = top - Math.max(0, clientHeight - 20 - (bottom - top)) / 2;
  }
}
