package sheet

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/signs"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

var (
	errNotOnCarriages = errors.New(`a carriage can only be named in a row on the carriages, such as "c1, v7 -= v2", "v8 = c1" or "clear c1"`)
	errOneGiver       = errors.New(`a row on the carriages has one column or carriage on its right and no sign, as in "c1, v7 -= v2"`)
)

// OnCarriages tells the operations for which the mill is idle.
func OnCarriages(operation engine.Operation) bool {
	return operation == engine.CarriageSubtraction || operation == engine.CarriageTransfer
}

func (m mention) isCarriage() bool { return m.column.IsCarriage() }

// atCarriage is true of any c with figures, so that c4 is refused for what it is.
func (s *scanner) atCarriage() bool {
	if s.rest == "" || s.rest[0] != 'c' && s.rest[0] != 'C' {
		return false
	}
	name, _ := signs.CutName(s.rest)
	figures, accents := signs.CutFigures(name[1:])
	return figures != "" && strings.Trim(accents, "'") == ""
}

func (s *scanner) columnOrCarriage() (mention, error) {
	if !s.atCarriage() {
		return s.column()
	}
	name, rest := signs.CutName(s.rest)
	s.advance(rest)
	for c := engine.C1; c <= engine.C3; c++ {
		if strings.EqualFold(name, c.Name()) {
			return mention{column: c}, nil
		}
	}
	return mention{}, fmt.Errorf("there is no carriage %s; they are c1, c2 and c3, and take no accents", text.Shorten(name))
}

// storeColumn is for the places at which a carriage cannot stand.
func (s *scanner) storeColumn() (mention, error) {
	if s.atCarriage() {
		return mention{}, errNotOnCarriages
	}
	return s.column()
}

// subtractsFrom takes "-=", which print may have parted with a space.
func (s *scanner) subtractsFrom() bool {
	ahead := *s
	found := ahead.sign("-") && ahead.sign("=")
	if found {
		*s = ahead
	}
	return found
}

func (r *parsedRow) readGiver(s *scanner, operation engine.Operation) error {
	if s.atSign() || s.sign("~") || s.word("restore") || s.word("held") {
		return errOneGiver
	}
	m, err := s.columnOrCarriage()
	if err != nil {
		return err
	}
	if s.atSign() || s.times() {
		return errOneGiver
	}
	r.operation, r.operands = operation, append(r.operands, operand{mention: m})
	return r.countCard()
}

// readClearing reads "clear c1 c2": a row in which the first carriage gives off
// to nothing.
func (r *parsedRow) readClearing(s *scanner) error {
	if err := r.collect(s, &r.cleared); err != nil {
		return err
	}
	first := slices.IndexFunc(r.cleared, mention.isCarriage)
	if first < 0 {
		return errors.New(`only a carriage is cleared by a row of its own; for a column, add "; clear v1" to the row before`)
	}
	r.operation, r.operands = engine.CarriageTransfer, append(r.operands, operand{mention: r.cleared[first]})
	r.cleared = slices.Delete(r.cleared, first, first+1)
	return r.readClauses(s)
}

func (r *parsedRow) checkOnCarriages() error {
	giver := r.operands[0].column
	toStore := slices.ContainsFunc(r.receivers, func(m mention) bool { return !m.isCarriage() })
	switch {
	case len(r.kept)+len(r.layings)+len(r.moves) > 0:
		return errors.New("a row on the carriages is one turn, and takes no clause but clear")
	case r.received.has(giver):
		return fmt.Errorf("%s cannot receive while it gives off; name it on one side only", giver.Name())
	case r.emptied.has(giver):
		return errClearsGiver(giver)
	case r.operation == engine.CarriageTransfer && toStore && !giver.IsCarriage():
		return fmt.Errorf("v%d passes its number unchanged only to carriages; let a carriage pass it to the store in the next row", giver)
	}
	return nil
}

// checkCarriagesFree refuses a row that needs a carriage which holds a number.
func (p *parser) checkCarriagesFree() error {
	r := &p.row
	if p.store.unreliable || r.operation == engine.Transfer || r.operation == engine.Print || r.operation == engine.CarriageSubtraction {
		return nil
	}
	for c := engine.C1; c <= engine.C3; c++ {
		switch {
		case !p.store.column(c).full:
		case r.operation != engine.CarriageTransfer:
			clear(p.store.columns[:min(int(carriages), len(p.store.columns))]) // or every later row would repeat this
			return fmt.Errorf(`%s still holds a number, and the mill needs that carriage; put "clear %[1]s" before this row`, c.Name())
		case slices.Contains(r.receivers, mention{column: c}):
			return fmt.Errorf(`%s still holds a number, so it cannot receive; add "; clear %[1]s" to an earlier row`, c.Name())
		}
	}
	return nil
}
