package sheet

import (
	"errors"
	"fmt"
	"slices"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/exact"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// waitingSets are the number cards that go with the next row.
type waitingSets struct {
	cards []engine.VariableCard
	line  text.Line // of the first
}

// declareSet makes the letter of a set line known before any formula is read.
// Its mistakes are met again by readSet, and reported there.
func (p *parser) declareSet(s statement) {
	if s.rowNumber(); s.word("set") {
		_, _, _ = p.setInput(&s)
	}
}

// setInput reads "v1 f = -4", where the letter or the value may be left out.
func (p *parser) setInput(s *statement) (m mention, slot exact.Slot, err error) {
	if s.atCarriage() {
		return m, 0, errors.New(`a carriage takes no number card; set a column, and pass its number on as in "c1 = v1"`)
	}
	if m, err = s.column(); err != nil {
		return m, 0, err
	}
	if s.atColumn() {
		return m, 0, errors.New("a letter cannot have the name of a column; set each column on a line of its own")
	}
	input := Input{Line: s.line}
	if input.Name, err = s.name(); err != nil {
		return m, 0, err
	}
	input.Lettered = input.Name != ""
	if s.sign("=") {
		input.Value, err = p.scope.Value(s.rest)
	} else if s.rest != "" || !input.Lettered {
		err = s.expected(`"=" and a value`)
	}
	if !input.Lettered {
		input.Name = p.nameConstant(m.column, input)
	}
	err = errors.Join(err, p.addInput(input))
	return m, p.sheet.inputs.spelt[input.Name], err
}

// nameConstant names a number by its column and line, and by its value too if
// an earlier pass of that line set another.
func (p *parser) nameConstant(column engine.Column, input Input) string {
	name := fmt.Sprintf("v%d (line %d)", column, input.Line)
	if slot, taken := p.sheet.inputs.spelt[name]; taken && input.Value != nil {
		if first, value := p.sheet.Inputs[slot].Value, input.Value.Rat(); first != nil && first.Rat().Cmp(value) != 0 {
			return fmt.Sprintf("v%d (line %d, as %s)", column, input.Line, value.RatString())
		}
	}
	return name
}

func (p *parser) readSet(s *statement) error {
	m, slot, err := p.setInput(s)
	if err != nil {
		p.store.unreliable = true
		return err
	}
	sets := &p.store.sets
	if slices.ContainsFunc(sets.cards, func(c engine.VariableCard) bool { return c.Column == m.column }) {
		return fmt.Errorf("v%d is set twice with no row between; a column holds one number", m.column)
	}
	if len(sets.cards) == 0 {
		sets.line = s.line
	}
	sets.cards = append(sets.cards, engine.VariableCard{Role: engine.Set, Column: m.column, Number: engine.NumberIndex(slot)})
	return p.store.receive(m)
}

// checkNoSetWaits is for the places that a number card cannot be carried past.
func (p *parser) checkNoSetWaits() error {
	sets := &p.store.sets
	if len(sets.cards) == 0 || p.store.unreliable {
		return nil
	}
	column := sets.cards[0].Column
	sets.cards = sets.cards[:0]
	return fmt.Errorf(`the "set" of v%d on line %d has no row straight after it; its number card is read with the next row, so move it to just above one`, column, sets.line)
}

// SetColumns gives the columns on which set lines put each input. The number
// cards of a sheet have the places of its Inputs.
func (s *Sheet) SetColumns() map[exact.Slot][]engine.Column {
	var set map[exact.Slot][]engine.Column
	for _, card := range s.Variables {
		if slot := exact.Slot(card.Number); card.Role == engine.Set && !slices.Contains(set[slot], card.Column) {
			if set == nil {
				set = map[exact.Slot][]engine.Column{}
			}
			set[slot] = append(set[slot], card.Column)
		}
	}
	return set
}

// numberCards are blank, and are punched for each run.
func (s *Sheet) numberCards() []engine.Number {
	if !slices.ContainsFunc(s.Variables, func(c engine.VariableCard) bool { return c.Role == engine.Set }) {
		return nil
	}
	return make([]engine.Number, len(s.Inputs))
}
