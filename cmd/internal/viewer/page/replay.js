// An index over the recording, so that any moment can be shown at once.
//
// A moment is the number of units gone since the window opened. One that falls
// between two turns belongs to the turn that has just ended.
"use strict";

class Replay {
  /** @param {Recording} recording */
  constructor(recording) {
    this.recording = recording;
    /** The moment at which each turn begins, and last the end. */
    this.turnStarts = [0];
    /** The turn with which each row or card begins, and last the number of turns. @type {number[]} */
    this.rowTurns = [];
    /** For each axis, the turns in which it is in gear, and those in which it moves. */
    this.histories = new Map(recording.axes.map((axis) => [axis.name, {
      inGear: /** @type {number[]} */ ([]), moved: /** @type {number[]} */ ([]), moves: /** @type {Move[]} */ ([]),
    }]));
    recording.turns.forEach((turn, index) => this.#enter(turn, index));
    this.rowTurns.push(recording.turns.length);
    this.rowStarts = this.rowTurns.map((turn) => this.turnStarts[turn]);
    this.end = this.turnStarts[recording.turns.length];
    this.reachesEnd = recording.to === recording.run.cost.turns;
    this.windowed = recording.from > 1 || !this.reachesEnd;
    this.rows = new Map(recording.sheet?.rows.map((row) => [row.card, row]));
    this.givens = new Map(recording.from === 1 ? recording.sheet?.columns.map(({ column, given }) => [column, given]) : []);
    this.rowWord = recording.deck ? "card" : "row";
  }

  /** @param {Turn} turn @param {number} index */
  #enter(turn, index) {
    const units = this.verticalOf(index).clock.reduce((sum, stretch) => sum + stretch.units, 0);
    this.turnStarts.push(this.turnStarts[index] + units);
    if (turn.card !== this.recording.turns[index - 1]?.card) this.rowTurns.push(index);
    for (const name of this.axesInGear(index)) this.histories.get(name)?.inGear.push(index);
    for (const move of turn.moves ?? []) {
      const history = this.historyOf(move.axis);
      history.moved.push(index);
      history.moves.push(move);
    }
  }

  /** @param {string} name of one of the recording's axes */
  historyOf(name) {
    const history = this.histories.get(name);
    if (!history) throw new Error(`the recording has no axis ${name}`);
    return history;
  }

  /** @param {number} turn */
  verticalOf(turn) {
    return this.recording.verticals[this.recording.turns[turn].vertical];
  }

  /** @param {number} turn @returns {Gearing} */
  gearingOf(turn) {
    return turn < 0 ? { trains: [], phrases: [] } : this.recording.gearings[this.recording.turns[turn].gearing];
  }

  /** @param {number} turn */
  axesInGear(turn) {
    return new Set(this.gearingOf(turn).trains.flatMap((train) => [train.from, train.to ?? train.from]));
  }

  /** @param {number} moment @returns {number} the index of its turn, or -1 before the first */
  turnAt(moment) {
    return countBelow(this.turnStarts, moment) - 1;
  }

  /** @param {number} turn @returns {[number, number]} the first and last turn of its row */
  rowAround(turn) {
    const row = countBelow(this.rowTurns, Math.max(turn, 0) + 1) - 1;
    return [this.rowTurns[row], (this.rowTurns[row + 1] ?? 1) - 1];
  }

  /** The row or card to mark. At the end it may be one that made no turn. @param {number} moment */
  cardAt(moment) {
    const { turns, lastCard } = this.recording;
    if (this.isOver(moment)) return lastCard;
    return turns[Math.max(this.turnAt(moment), 0)]?.card ?? 0;
  }

  /** Whether the whole run, not only the window, has ended. @param {number} moment */
  isOver(moment) {
    return this.reachesEnd && moment === this.end;
  }

  /** @param {Axis} axis @param {number} turn @returns {Reading} its wheels as that turn begins */
  readingBefore(axis, turn) {
    const history = this.historyOf(axis.name);
    return history.moves[countBelow(history.moved, turn) - 1] ?? axis;
  }

  /** The cell of the row that last moved a column, without the marks of how it came there. @param {Axis} axis @param {number} turn */
  lettersOn(axis, turn) {
    const column = Number(axis.name.slice(1));
    const { moved, moves } = this.historyOf(axis.name);
    const last = countBelow(moved, turn) - 1;
    if (last < 0) return this.givens.get(column) ?? "";
    const { card } = this.recording.turns[moved[last]];
    // A column that is set, or passed through, holds one thing after another in a row.
    const held = (this.rows.get(card)?.cells[column] ?? "0").split("→");
    const cell = held[this.recording.turns[moved[last + 1]]?.card === card ? 0 : held.length - 1];
    return cell === "0" || moves[last].figures === "0" ? "" : cell.replace(/^(0\/|=)/, "");
  }

  /** How many turns lie between a stretch and the nearest use of an axis. @param {Axis} axis @param {[number, number]} stretch */
  distanceToUse(axis, [first, last]) {
    const uses = this.historyOf(axis.name).inGear;
    const next = countBelow(uses, first);
    const never = this.recording.turns.length + 1;
    return Math.min(next > 0 ? first - uses[next - 1] : never, next < uses.length ? Math.max(0, uses[next] - last) : never);
  }
}
