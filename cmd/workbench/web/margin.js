// The editor's margin: breakpoints, each line's turns, and the line that the wheels are at.
import { RangeSet, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, gutter, GutterMarker, keymap, lineNumbers } from "@codemirror/view";
import { element, grouped } from "./dom.js";

class TextMarker extends GutterMarker {
  /** @param {string} text @param {string} kind */
  constructor(text, kind) {
    super();
    this.text = text;
    this.kind = kind;
  }

  /** @param {TextMarker} other */
  eq(other) {
    return this.text === other.text && this.kind === other.kind;
  }

  toDOM() {
    return element("span", this.kind, this.text);
  }
}

/**
 * Marks that keep to their lines as the text is edited, until they are replaced.
 * @template {import("@codemirror/state").RangeValue} T
 * @param {RangeSet<T>} none
 */
function lineMarks(none) {
  /** @type {import("@codemirror/state").StateEffectType<RangeSet<T>>} */
  const replace = StateEffect.define();
  const field = StateField.define({
    create: () => none,
    update: (marks, change) => change.effects.findLast((effect) => effect.is(replace))?.value ?? marks.map(change.changes),
  });
  /** @param {EditorView} view @param {[line: number, mark: T][]} marks */
  function set(view, marks) {
    const { doc } = view.state;
    const ranges = marks.filter(([line]) => line >= 1 && line <= doc.lines).map(([line, mark]) => mark.range(doc.line(line).from));
    // Each dispatch lays the page out, so one that would change nothing is left out.
    const old = view.state.field(field);
    const cursor = old.iter();
    const same = old.size === ranges.length && ranges.every(({ from, value }) => {
      const kept = cursor.from === from && cursor.value?.eq(value);
      cursor.next();
      return kept;
    });
    if (!same) view.dispatch({ effects: replace.of(RangeSet.of(ranges, true)) });
  }
  return { field, set };
}

const breakpoints = lineMarks(/** @type {RangeSet<GutterMarker>} */ (RangeSet.empty));
const turns = lineMarks(/** @type {RangeSet<GutterMarker>} */ (RangeSet.empty));
const current = lineMarks(Decoration.none);
const BREAKPOINT = new TextMarker("●", "breakpoint");
const CURRENT = Decoration.line({ class: "current" });

/** @param {EditorView} view */
export function breakpointsOf({ state }) {
  const lines = new Set();
  state.field(breakpoints.field).between(0, state.doc.length, (from) => void lines.add(state.doc.lineAt(from).number));
  return /** @type {number[]} */ ([...lines]);
}

/** @param {EditorView} view @param {number[]} lines */
export const setBreakpoints = (view, lines) => breakpoints.set(view, lines.map((line) => [line, BREAKPOINT]));

/** @param {EditorView} view @param {Record<number, number>} byLine */
export const setTurns = (view, byLine) =>
  turns.set(view, Object.entries(byLine).filter(([, count]) => count > 0).map(([line, count]) => [Number(line), new TextMarker(grouped(count), "turns")]));

/** @param {EditorView} view @param {number} line 0 for none @param {number} last */
export const setCurrent = (view, line, last) => current.set(view, Array.from({ length: last - line + 1 }, (_, i) => [line + i, CURRENT]));

/** @param {() => void} [toggled] without it there are no breakpoints */
export function margin(toggled) {
  /** @param {EditorView} view @param {{from: number}} at */
  function toggle(view, { from }) {
    const [line, lines] = [view.state.doc.lineAt(from).number, breakpointsOf(view)];
    setBreakpoints(view, lines.includes(line) ? lines.filter((other) => other !== line) : [...lines, line]);
    toggled?.();
    return true;
  }
  const domEventHandlers = toggled && { click: toggle };
  const always = [
    turns.field, current.field,
    EditorView.decorations.from(current.field),
    lineNumbers({ domEventHandlers }),
    gutter({ class: "line-turns", markers: (view) => view.state.field(turns.field), domEventHandlers }),
  ];
  if (!toggled) return always;
  return [
    breakpoints.field,
    gutter({ class: "breakpoints", markers: (view) => view.state.field(breakpoints.field), initialSpacer: () => BREAKPOINT, domEventHandlers }),
    always,
    keymap.of(["F9", "Mod-b"].map((key) => ({ key, run: (view) => toggle(view, view.state.selection.main) }))),
  ];
}
