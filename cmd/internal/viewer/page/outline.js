// @ts-check
// A sheet with loops, listed with each line once and filled in for the current pass.
"use strict";
/* exported Outline, braced */

class Outline {
  /** The rows that each line makes, in order. @type {Map<number, Row[]>} */
  #rows = new Map();

  /** @param {Statement[]} statements @param {Row[]} rows */
  constructor(statements, rows) {
    this.statements = statements;
    for (const row of rows) {
      if (!this.#rows.has(row.line)) this.#rows.set(row.line, []);
      this.#rows.get(row.line)?.push(row);
    }
  }

  /**
   * The lines round a row, each with the row that it makes in the same pass, if any.
   * @param {Row} current @param {number} reach lines on each side @returns {{statement: Statement, row?: Row}[]}
   */
  around(current, reach) {
    const at = this.statements.findIndex(({ line }) => line === current.line);
    return this.statements.slice(Math.max(0, at - reach), at + reach + 1).map((statement) => {
      // A line above shows its last pass so far, and a line below its next.
      const rows = this.#rows.get(statement.line) ?? [];
      const row = statement.line <= current.line ? rows.findLast(({ card }) => card <= current.card) : rows.find(({ card }) => card > current.card);
      return { statement, row: row && inOnePass(row, current) ? row : undefined };
    });
  }

  /** Every row that a line makes; for a repeat or an if, those of the first line within. @param {Statement} statement */
  cardsOf(statement) {
    const first = this.statements.find(({ line, opens }) => line >= statement.line && !opens);
    return (this.#rows.get(first?.line ?? 0) ?? []).map(({ card }) => card);
  }

  /**
   * A line of the table that has no cells: a repeat, an if, or a row that this pass does not read.
   * @param {Statement} statement @param {Row} current @param {number} columns
   */
  static lineOf(statement, current, columns) {
    const pass = current.passes?.find(({ line }) => line === statement.line);
    const words = element("span", "", statement.text, pass ? element("b", "", `pass ${pass.pass} of ${pass.of}, ${pass.counter} = ${pass.value}`) : "");
    const cell = element("td", "", words);
    cell.setAttribute("colspan", String(columns));
    return element("tr", statement.opens ? "opening" : "skipped", element("th", "", ""), element("th", "", ""), cell);
  }
}

/** Whether two rows are in the same pass of every repeat that holds both. @param {Row} a @param {Row} b */
function inOnePass(a, b) {
  return (a.passes ?? []).every(({ line, pass }, i) => b.passes?.[i]?.line !== line || b.passes[i].pass === pass);
}

/** Draws a bar beside a line for each repeat or if that holds it. @param {HTMLElement} line @param {Statement} statement */
function braced(line, { depth }) {
  line.style.setProperty("--depth", String(depth));
  return line;
}
