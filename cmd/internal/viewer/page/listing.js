// The program beside the wheels: Babbage's table or the deck's source, with the
// current row marked, and the current cards.
"use strict";

/** Only so many lines on each side of the current one are in the document at once. */
const LISTED = 150;
/** A table of more columns than this shows only those that the listed rows use. */
const WIDEST_TABLE = 40;

class Listing {
  #card = -1;
  /** @type {Map<number, HTMLElement>} by row, or by line of #file */
  #lines = new Map();
  #file = "";
  #marked = -1;
  #pass = "";

  /** @param {Replay} replay @param {Passes} passes @param {Player} player @param {AbortSignal} signal */
  constructor(replay, passes, player, signal) {
    this.replay = replay;
    this.recording = replay.recording;
    this.passes = passes;
    this.player = player;
    const { sheet } = replay.recording;
    this.outline = sheet?.outline && new Outline(sheet.outline, sheet.rows);
    for (const id of ["listing", "listing-place", "cards"]) byId(id).replaceChildren();
    byId("listing-place").removeAttribute("title");
    whenResized(byId("listing"), () => this.#mark(this.#marked), signal);
  }

  /** @param {Scene} scene */
  show(scene) {
    const { card } = scene;
    if (card !== this.#card) {
      this.#card = card;
      const { sheet, deck } = this.recording;
      if (sheet) this.#showRow(sheet, card);
      if (deck) this.#showCard(deck, card);
    }
    for (const item of byId("cards").querySelectorAll("[data-axis]")) {
      item.setAttribute("aria-current", String(scene.stacks.get(item.getAttribute("data-axis") ?? "")?.inGear ?? false));
    }
  }

  /** @param {Sheet} sheet @param {number} card */
  #showRow(sheet, card) {
    setText(byId("listing-title"), "Babbage’s table");
    const row = this.replay.rows.get(card);
    if (!row) return;
    setText(byId("listing-place"), [row.passes?.map(({ counter, value }) => `${counter}=${value}`).join(" "), row.text].filter(Boolean).join(": "));
    const variables = row.variables.map(({ name, axis, role }) => {
      const made = punchedCard(name, role, "variable");
      made.dataset.axis = axis;
      return made;
    });
    byId("cards").replaceChildren(punchedCard(row.sign || "→", row.operation, "operation"), ...variables);
    const pass = JSON.stringify(row.passes ?? []);
    if (!this.#lines.has(card) || pass !== this.#pass) this.#listRows(sheet, row);
    this.#pass = pass;
    this.#mark(card);
  }

  /** @param {Sheet} sheet @param {Row} current */
  #listRows(sheet, current) {
    const outlined = this.outline?.around(current, LISTED);
    const rows = outlined?.flatMap(({ row }) => row ?? []) ?? sheet.rows.filter((row) => Math.abs(row.card - current.card) <= LISTED);
    const columns = sheet.columns.length <= WIDEST_TABLE ? sheet.columns : sheet.columns.filter(({ column }) => rows.some((row) => column in row.cells)).slice(0, 4 * WIDEST_TABLE);
    const heads = columns.map(({ name, given }) => element("th", "", name, element("i", "", algebra(given))));
    this.#lines = new Map(rows.map((row) => {
      const cells = columns.map(({ column }) => element("td", row.cells[column] === "0" ? "zero" : "", algebra(row.cells[column] ?? "")));
      const made = element("tr", "", element("th", "", String(row.card + 1)), element("th", "", row.sign), ...cells);
      made.title = row.text;
      made.addEventListener("click", () => this.#goTo([row.card], made));
      return [row.card, made];
    }));
    const head = element("tr", "", element("th", "", "Row"), element("th", "", ""), ...heads);
    const lines = outlined?.map(({ statement, row }) => braced((row && this.#lines.get(row.card)) ?? this.#bareLine(statement, current, columns.length), statement));
    const table = element("table", outlined ? "sheet looped" : "sheet", element("thead", "", head), element("tbody", "", ...(lines ?? this.#lines.values())));
    if (outlined) table.style.setProperty("--deepest", String(Math.max(...outlined.map(({ statement }) => statement.depth))));
    byId("listing").replaceChildren(table);
  }

  /** @param {Statement} statement @param {Row} current @param {number} columns */
  #bareLine(statement, current, columns) {
    const made = Outline.lineOf(statement, current, columns);
    made.addEventListener("click", () => this.#goTo(this.outline?.cardsOf(statement) ?? [], made));
    return made;
  }

  /** @param {Deck} deck @param {number} index */
  #showCard(deck, index) {
    setText(byId("listing-title"), "The deck");
    const card = deck.cards[index];
    if (!card) return;
    const place = `${card.file}:${card.line}${card.includer ? `, from ${card.includer}` : ""}`;
    byId("listing-place").replaceChildren(element("bdi", "", place));
    byId("listing-place").title = place;
    const near = [-1, 0, 1, 2, 3].filter((away) => deck.cards[index + away]).map((away) => {
      const [face, ...rest] = deck.cards[index + away].punched.split(" ");
      const made = punchedCard(face, rest.join(" ") || `card ${index + away + 1}`, "chained");
      made.setAttribute("aria-current", String(away === 0));
      return made;
    });
    byId("cards").replaceChildren(...near);
    if (card.file !== this.#file || !this.#lines.has(card.line)) this.#listLines(deck, card);
    this.#mark(card.line);
  }

  /** @param {Deck} deck @param {Card} card */
  #listLines(deck, { file, line: current }) {
    this.#file = file;
    this.#lines = new Map();
    for (let number = current - LISTED; number <= current + LISTED; number++) {
      const text = deck.files[file][number];
      if (text === undefined) continue;
      const made = element("tr", /^[.\s]/.test(text) ? "comment" : "", element("th", "", String(number)), element("td", "", text));
      made.addEventListener("click", () => this.#goTo(cardsAt(deck, file, number), made));
      this.#lines.set(number, made);
    }
    byId("listing").replaceChildren(element("table", "deck", element("tbody", "", ...this.#lines.values())));
  }

  /** Goes to the nearest pass, or else shows that there is none. @param {number[]} cards @param {HTMLElement} clicked */
  #goTo(cards, clicked) {
    const pass = this.passes.nearest(cards, this.player.moment);
    if (pass) this.player.goTo(pass);
    else clicked.classList.add("unread");
    // With the focus, the listing would keep the arrow keys for scrolling.
    byId("listing").blur();
  }

  /** Scrolls the listing alone: scrollIntoView would move the page too. @param {number} key */
  #mark(key) {
    const listing = byId("listing");
    this.#marked = key;
    listing.querySelector("[aria-current]")?.removeAttribute("aria-current");
    const current = this.#lines.get(key);
    if (!current) return;
    current.setAttribute("aria-current", "true");
    const head = listing.querySelector("thead")?.offsetHeight ?? 0;
    listing.scrollTop = current.offsetTop - (listing.clientHeight + head - current.offsetHeight) / 2;
    const written = /** @type {HTMLElement[]} */ ([...current.querySelectorAll("td:not(:empty)")]);
    const last = written.filter((cell) => !cell.className).pop() ?? written.pop();
    if (this.recording.sheet && last) listing.scrollLeft = last.offsetLeft + last.offsetWidth + 8 - listing.clientWidth;
  }
}

/**
 * The cards for which a line stands, in order: its own or those that it includes.
 * A line with neither, such as a comment, stands for the next that has some.
 * @param {Deck} deck @param {string} file @param {number} line
 */
function cardsAt(deck, file, line) {
  const lines = Object.entries(deck.cards).map(([index, card]) => ({
    index: Number(index), at: file === deck.main ? card.mainLine : card.file === file ? card.line : 0,
  }));
  const next = lines.reduce((least, { at }) => (at >= line ? Math.min(least, at) : least), Infinity);
  return lines.filter(({ at }) => at === next).map(({ index }) => index);
}

/** @param {string} face @param {string} note @param {string} kind */
function punchedCard(face, note, kind) {
  const made = element("li", kind, element("b", "", face), element("span", "", note));
  made.title = `${face}: ${note}`;
  return made;
}
