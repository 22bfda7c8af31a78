package sheet

import (
	"slices"

	"github.com/millwork-sim/millwork/engine"
)

// rowNumber counts rows from 1. Row 0 is the time before the run.
type rowNumber int32

// state tells whether a column has a number, and if not, why not.
type state uint8

const (
	neverSet state = iota
	full
	givenOff // it was read, and not put back
	cleared  // by a "clear"
)

// A filler is what puts a number on a column, by its word in a sheet. The result
// of a row has none.
type filler string

const (
	byResult filler = ""
	byGiven  filler = "given"
	bySet    filler = "set"
	byKeep   filler = "keep"
	byMove   filler = "move"
)

// A cardAt is one variable card of one row.
type cardAt struct {
	row  rowNumber
	card int32
}

type columnInRow struct {
	row    rowNumber
	column engine.Column
}

// content is what is known of a column without a run. Once the column is empty it
// still describes the number that was lost.
type content struct {
	input      *Input    // nil unless it is an input, at most copied, complemented or moved
	filler     filler    // what put it here
	filledBy   rowNumber // the row of that filler
	emptiedBy  rowNumber // the row at which the column lost it
	lastRead   cardAt    // which would have to put it back for another reader
	restoredBy rowNumber // the "restore" that made this complement of a plain number
	state      state
	complement bool
}

// contents follows every column down the cards of a sheet. The warnings, their
// advice, "keep as needed" and the wording of stops all draw on it.
type contents struct {
	sheet     *Sheet
	columns   []content
	carriages [3]content

	// Each hook, if set, is called before the card acts. A card reads a column if
	// its row uses the number there, and fills one that must be empty.
	onRead func(at cardAt, held *content)
	onFill func(at cardAt, held *content, by filler)
}

func newContents(s *Sheet) *contents {
	highest, _ := s.HighestColumn()
	c := &contents{sheet: s, columns: make([]content, highest+1)}
	for i := range s.Inputs {
		for _, column := range s.Inputs[i].Columns {
			*c.of(column) = content{state: full, filler: byGiven, input: &s.Inputs[i]}
		}
	}
	return c
}

func (c *contents) of(column engine.Column) *content {
	if column.IsCarriage() {
		return &c.carriages[column-engine.C1]
	}
	return &c.columns[column]
}

func (s *Sheet) row(number rowNumber) *Row { return &s.Rows[number-1] }

func (s *Sheet) card(at cardAt) *engine.VariableCard { return &s.row(at.row).Cards[at.card] }

func (s *Sheet) lastRow() rowNumber { return rowNumber(len(s.Rows)) }

// follow obeys the rows from the first to the one given.
func (c *contents) follow(last rowNumber) {
	for row := range last {
		c.obey(row + 1)
	}
}

func (c *contents) obey(number rowNumber) {
	row := c.sheet.row(number)
	var passing content // the number last given off
	moving := false
	for i, card := range row.Cards {
		at := cardAt{number, int32(i)}
		switch card.Role {
		case engine.Set:
			c.fill(at, content{input: &c.sheet.Inputs[card.Number]}, bySet)
		case engine.Supply, engine.Move:
			moving, passing = card.Role == engine.Move, c.giveOff(at)
		case engine.Copy:
			c.fill(at, passing, filler(card.Role.String()))
		case engine.Complement:
			c.fill(at, passing.reversed(), filler(card.Role.String()))
		case engine.Through:
			by := byMove
			if !moving {
				by = byKeep
			}
			c.fill(at, passing.reversed(), by)
			way := c.of(card.Column)
			way.state, way.emptiedBy, way.lastRead = givenOff, number, at
		case engine.Into:
			c.fill(at, passing, byMove)
		case engine.Receive:
			c.receive(at, passing)
		case engine.Clear:
			c.of(card.Column).clear(number)
		}
	}
}

func (c *contents) read(at cardAt) *content {
	column := c.sheet.card(at).Column
	held := c.of(column)
	if held.state != full && c.sheet.saidEmpty[columnInRow{at.row, column}] {
		// The row starts the column afresh, as if it had put a zero there.
		c.fill(at, content{}, byResult)
	}
	if c.onRead != nil {
		c.onRead(at, held)
	}
	return held
}

func (c *contents) giveOff(at cardAt) (passing content) {
	row, card := c.sheet.row(at.row), c.sheet.card(at)
	if row.onlyClears() {
		c.of(card.Column).clear(at.row)
		return content{}
	}
	held := c.read(at)
	if held.state == full {
		passing = *held
		held.state, held.emptiedBy = givenOff, at.row
	} else {
		// Zero is its own complement, so it is whatever the row takes it for.
		passing.complement = card.Reversed || card.Role == engine.Supply && row.Operation == engine.Transfer
	}
	if !row.putsBack(at.card) {
		held.lastRead = at
	} else if passing.state == full {
		held.state, held.filler, held.filledBy = full, byKeep, at.row
	}
	return passing
}

func (c *contents) receive(at cardAt, passing content) {
	switch c.sheet.row(at.row).Operation {
	case engine.Transfer:
		if passing = passing.reversed(); passing.complement {
			passing.restoredBy = at.row
		}
		c.fill(at, passing, byResult)
	case engine.CarriageTransfer:
		c.fill(at, content{input: passing.input}, byResult)
	case engine.CarriageSubtraction:
		// Subtracting from an empty column is how the carriages pass a number on.
		if c.of(c.sheet.card(at).Column).state == full {
			*c.read(at) = content{state: full, filledBy: at.row}
		} else {
			c.fill(at, content{}, byResult)
		}
	case engine.Sum, engine.Product, engine.HeldProduct, engine.Quotient:
		c.fill(at, content{}, byResult)
	}
}

func (c *contents) fill(at cardAt, number content, by filler) {
	held := c.of(c.sheet.card(at).Column)
	if c.onFill != nil {
		c.onFill(at, held, by)
	}
	*held = content{state: full, filler: by, filledBy: at.row, input: number.input, complement: number.complement, restoredBy: number.restoredBy}
}

func (h content) reversed() content {
	h.complement, h.restoredBy = !h.complement, 0
	return h
}

// putsBack tells an operand that is kept, plainly or through another column.
func (r *Row) putsBack(card int32) bool {
	for _, next := range r.Cards[card+1:] {
		if next.Role == engine.Through {
			return r.Cards[card].Role == engine.Supply
		} else if next.Role != engine.Copy && next.Role != engine.Complement {
			break
		}
	}
	return r.Cards[card].Keep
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

// canKeep tells an operand of the mill, which alone can be put back.
func (s *Sheet) canKeep(at cardAt) bool {
	operation := s.row(at.row).Operation
	return s.card(at).Role == engine.Supply && operation != engine.Transfer && !OnCarriages(operation)
}
