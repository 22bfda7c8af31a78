package sheet

import (
	"slices"

	"github.com/millwork-sim/millwork/engine"
)

// rowNumber counts rows from 1, with every pass. Row 0 is the time before the run.
type rowNumber int32

func (r rowNumber) index() engine.CardIndex { return engine.CardIndex(r - 1) }

// state tells whether a column has a number, and if not, why not.
type state uint8

const (
	neverSet state = iota
	full
	givenOff // it was read, and not put back
	cleared  // by a "clear"
)

// A filler is what puts a number on a column.
type filler uint8

const (
	byResult filler = iota
	byGiven
	bySet
	byKeep
	byMove
	byCopy
	byComplement
)

// word is that of the filler in a sheet. The result of a row has none.
func (f filler) word() string {
	return [...]string{"", "given", "set", "keep", "move", "copy", "complement"}[f]
}

// A cardAt is one variable card of one row.
type cardAt struct {
	punchedCard
	row      rowNumber
	keepable bool // it is an operand of the mill, which alone can be put back
	through  bool // a number only passes through its column
}

// An inputNumber counts the Inputs from 1.
type inputNumber int32

// content is what is known of a column without a run. Once the column is empty it
// still describes the number that was lost.
type content struct {
	input      inputNumber // 0 unless it is an input, at most copied, complemented or moved
	filledBy   rowNumber   // the row of its filler
	emptiedBy  rowNumber   // the row at which the column lost it
	lastRead   cardAt      // which would have to put it back for another reader
	restoredBy cardAt      // the operand of the "restore" that made this complement of a plain number
	filler     filler
	state      state
	complement bool
}

// extendContent serves a [shortcut]. A row that a column remembers must either have
// stayed, or have moved on by the whole stretch.
func extendContent(before, after *content, rows, stretches rowNumber) (content, bool) {
	moved, extended := *before, *after
	later := extended.rows()
	for i, row := range moved.rows() {
		if *later[i] == *row+rows {
			*row += rows
			*later[i] += stretches * rows
		}
	}
	return extended, moved == *after
}

func (h *content) rows() [4]*rowNumber {
	return [...]*rowNumber{&h.filledBy, &h.emptiedBy, &h.lastRead.row, &h.restoredBy.row}
}

// contents follows every column down the cards of a sheet. The warnings, their
// advice, "keep as needed" and the wording of stops all draw on it.
type contents struct {
	sheet    *Sheet
	cursor   *Cursor
	row      *Row // being obeyed
	columns  byColumn[content]
	shortcut shortcut[content]
	// saidEmpty has the row's operands with the upper index 0.
	saidEmpty map[engine.Column]bool

	// Each hook, if set, is called before the card acts. A card reads a column if
	// its row uses the number there, and fills one that must be empty. Neither is
	// called in a pass that would only repeat earlier calls.
	onRead func(at cardAt, held *content)
	onFill func(at cardAt, held *content, by filler)
}

func newContents(s *Sheet) *contents {
	highest, _ := s.HighestColumn()
	c := &contents{sheet: s, cursor: s.Cursor(), columns: make(byColumn[content], carriages+highest+1), shortcut: shortcut[content]{extend: extendContent}}
	for i := range s.Inputs {
		for _, column := range s.Inputs[i].Columns {
			*c.of(column) = content{state: full, filler: byGiven, input: inputNumber(i + 1)}
		}
	}
	return c
}

func (c *contents) of(column engine.Column) *content { return c.columns.of(column) }

// card gives one of the row being obeyed.
func (c *contents) card(at cardAt) *engine.VariableCard { return &c.row.Cards[at.card] }

// follow obeys the rows from the first to the one given.
func (c *contents) follow(last rowNumber) {
	for cursor := c.cursor; cursor.read < last; {
		if row, _ := cursor.Next(); row != nil {
			c.obey(cursor.row())
		} else {
			c.shortcut.take(&cursor.place, c.columns, last)
		}
	}
}

func (c *contents) obey(row *Row) {
	c.row, c.saidEmpty = row, c.sheet.saidEmptyIn(row)
	inMill := row.Operation != engine.Transfer && !OnCarriages(row.Operation)
	var passing content // the number last given off
	var giver cardAt
	for e := range row.Effects() {
		at := cardAt{punchedCard: punchedCard{row.Line, int32(e.Index)}, row: c.cursor.read}
		switch e.Action {
		case engine.TakesNumber:
			c.fill(at, &content{input: inputNumber(e.Number + 1)}, bySet)
		case engine.GivesOff:
			at.keepable = inMill && !e.Moved
			giver, passing = at, c.giveOff(at, &e)
		case engine.TakesCopy:
			c.fill(at, &passing, fillerOf(&e, byCopy))
		case engine.TakesComplement:
			c.fill(at, new(passing.reversed()), byComplement)
		case engine.PassesThrough:
			at.through = true
			c.fill(at, new(passing.reversed()), fillerOf(&e, byKeep))
			way := c.of(e.Column)
			way.state, way.emptiedBy, way.lastRead = givenOff, at.row, at
		case engine.TakesResult:
			c.receive(at, giver, &passing)
		case engine.IsCleared:
			c.of(e.Column).clear(at.row)
		case engine.Misplaced: // no sheet has such a card
		}
	}
}

func fillerOf(e *engine.Effect, unlessMoved filler) filler {
	if e.Moved {
		return byMove
	}
	return unlessMoved
}

func (s *Sheet) saidEmptyIn(row *Row) map[engine.Column]bool {
	places := s.saidEmpty[row.Line]
	if places == nil {
		return nil
	}
	columns, operands := map[engine.Column]bool{}, row.operands()
	for _, nth := range places {
		columns[row.Cards[operands[nth]].Column] = true
	}
	return columns
}

func (c *contents) read(at cardAt) *content {
	column := c.card(at).Column
	held := c.of(column)
	if held.state != full && c.saidEmpty[column] {
		// The row starts the column afresh, as if it had put a zero there.
		c.fill(at, &content{}, byResult)
	}
	if c.onRead != nil {
		c.onRead(at, held)
	}
	return held
}

func (c *contents) giveOff(at cardAt, e *engine.Effect) (passing content) {
	if c.row.onlyClears() {
		c.of(e.Column).clear(at.row)
		return content{}
	}
	held := c.read(at)
	if held.state == full {
		passing = *held
		held.state, held.emptiedBy = givenOff, at.row
	} else {
		// Zero is its own complement, so it is whatever the row takes it for.
		passing.complement = e.Reversed || !e.Moved && c.row.Operation == engine.Transfer
	}
	if !e.Kept {
		held.lastRead = at
	} else if passing.state == full {
		held.state, held.filler, held.filledBy = full, byKeep, at.row
	}
	return passing
}

func (c *contents) receive(at, giver cardAt, passing *content) {
	var number content
	switch c.row.Operation {
	case engine.Transfer:
		if number = passing.reversed(); number.complement {
			number.restoredBy = giver
		}
	case engine.CarriageTransfer:
		number.input = passing.input
	case engine.CarriageSubtraction:
		// Subtracting from an empty column is how the carriages pass a number on.
		if c.of(c.card(at).Column).state == full {
			*c.read(at) = content{state: full, filledBy: at.row}
			return
		}
	case engine.Sum, engine.Product, engine.HeldProduct, engine.Quotient, engine.Print:
	}
	c.fill(at, &number, byResult)
}

func (c *contents) fill(at cardAt, number *content, by filler) {
	held := c.of(c.card(at).Column)
	if c.onFill != nil {
		c.onFill(at, held, by)
	}
	*held = content{state: full, filler: by, filledBy: at.row, input: number.input, complement: number.complement, restoredBy: number.restoredBy}
}

func (h content) reversed() content {
	h.complement, h.restoredBy = !h.complement, cardAt{}
	return h
}

func (h *content) clear(row rowNumber) {
	if h.state != neverSet {
		h.state, h.emptiedBy = cleared, row
	}
}

// onlyClears tells "clear c1", whose carriage gives off to nothing.
func (r *Row) onlyClears() bool {
	return r.Operation == engine.CarriageTransfer && !slices.ContainsFunc(r.Cards, func(c engine.VariableCard) bool { return c.Role == engine.Receive })
}

// operands gives their places among the cards.
func (r *Row) operands() (places []int32) {
	for i, card := range r.Cards {
		if card.Role == engine.Supply {
			places = append(places, int32(i))
		}
	}
	return places
}
