package sheet

import (
	"cmp"
	"fmt"

	"github.com/millwork-sim/millwork/engine"
)

// store counts the numbers of each column as the rows are read, to check accents
// and to see that the carriages are free. What the columns hold is for [contents].
type store struct {
	columns   []history
	carriages [3]history
	sets      waitingSets
	// unreliable is set after a row that could not be read: accents from there on
	// would only repeat that mistake.
	unreliable bool
}

type history struct {
	numbers   int32     // how many the column has held, the present one included
	emptiedBy rowNumber // 0 while it is full or untouched
}

func (h *history) full() bool { return h.numbers > 0 && h.emptiedBy == 0 }

func (s *store) column(c engine.Column) *history {
	if c.IsCarriage() {
		return &s.carriages[c-engine.C1]
	}
	if missing := int(c) + 1 - len(s.columns); missing > 0 {
		s.columns = append(s.columns, make([]history, missing)...)
	}
	return &s.columns[c]
}

// checkHeld checks the accents of a column that is read.
func (s *store) checkHeld(m mention) error {
	return s.checkAccents(m, max(s.column(m.column).numbers-1, 0))
}

func (s *store) receive(m mention) error {
	h := s.column(m.column)
	before := h.numbers
	*h = history{numbers: before + 1}
	return s.checkAccents(m, before)
}

func (s *store) checkAccents(m mention, before int32) error {
	if m.accents == 0 || m.accents == before || s.unreliable {
		return nil
	}
	return fmt.Errorf("%v should be %v here: a column takes one accent for each number that it held before, or none at all", m, mention{m.column, before})
}

// follow takes the store through the row just added, in the engine's order of
// events, and returns its first wrong accent.
func (p *parser) follow() (err error) {
	r, row := &p.row, rowNumber(len(p.sheet.Rows))
	for _, m := range r.kept {
		err = cmp.Or(err, p.store.checkHeld(m))
	}
	laid := r.layingsBySource()
	for _, o := range r.operands {
		err = cmp.Or(err, p.store.checkHeld(o.mention))
		if o.zero {
			p.sheet.saidEmpty[columnInRow{row, o.column}] = true
		}
		kept := r.keeps(o.column)
		for _, l := range laid[o.column] {
			if err = cmp.Or(err, p.store.checkHeld(l.from), p.store.receive(l.to)); l.returns() {
				kept = true
				p.store.empty(l.to.column, row)
			}
		}
		if delete(laid, o.column); !kept {
			p.store.empty(o.column, row)
		}
	}
	for _, m := range r.receivers {
		err = cmp.Or(err, p.store.receive(m))
	}
	for _, m := range r.cleared {
		err = cmp.Or(err, p.store.checkHeld(m))
		p.store.empty(m.column, row)
	}
	for _, m := range r.moves {
		err = cmp.Or(err, p.store.checkHeld(m.from), p.store.receive(m.through))
		p.store.empty(m.from.column, row)
		err = cmp.Or(err, p.store.receive(m.into))
		p.store.empty(m.through.column, row)
	}
	return err
}

func (s *store) empty(c engine.Column, row rowNumber) {
	if h := s.column(c); h.full() {
		h.emptiedBy = row
	}
}
