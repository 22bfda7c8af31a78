package sheet

import (
	"errors"
	"fmt"
	"slices"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// waitingSets are the number cards that go with the next row.
type waitingSets struct {
	cards []engine.VariableCard
	line  text.Line // of the first
	nodes []*Node   // in a sheet with loops
}

// A numberCard is what a set line punches.
type numberCard struct {
	card    engine.VariableCard
	accents int32
}

// A setKey is a set line, with the values of the counters that it names.
type setKey struct {
	line     text.Line
	counters [engine.MaxLoopDepth]int32
}

func keyOf(n *Node, at *counters) setKey {
	key := setKey{line: n.Line}
	for level := range n.level {
		if n.uses.has(level) {
			key.counters[level] = int32(at[level])
		}
	}
	return key
}

// declareSet makes the letter of a set line known before any formula is read.
// Its mistakes are met again by readSet, and reported there.
func (p *parser) declareSet(s statement) (card numberCard, ok bool) {
	if s.rowNumber(); !s.word("set") {
		return card, false
	}
	card, err := p.setInput(&s)
	return card, err == nil
}

// setInput reads "v1 f = -4", where the letter or the value may be left out.
func (p *parser) setInput(s *statement) (card numberCard, err error) {
	if s.atCarriage() {
		return card, errors.New(`a carriage takes no number card; set a column, and pass its number on as in "c1 = v1"`)
	}
	m, err := s.column()
	if err != nil {
		return card, err
	}
	if s.atColumn() {
		return card, errors.New("a letter cannot have the name of a column; set each column on a line of its own")
	}
	input := Input{Line: s.line}
	if input.Name, err = s.name(); err != nil {
		return card, err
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
	return numberCard{engine.VariableCard{Role: engine.Set, Column: m.column, Number: engine.NumberIndex(p.sheet.inputs.spelt[input.Name])}, m.accents}, err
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
	card, err := p.setInput(s)
	if err != nil {
		p.store.unreliable = true
		return err
	}
	return p.addSet(card, s.line)
}

func (p *parser) addSet(number numberCard, line text.Line) error {
	sets, m := &p.store.sets, mention{number.card.Column, number.accents}
	if slices.ContainsFunc(sets.cards, func(c engine.VariableCard) bool { return c.Column == m.column }) {
		return fmt.Errorf("v%d is set twice with no row between; a column holds one number", m.column)
	}
	if len(sets.cards) == 0 {
		sets.line = line
	}
	sets.cards = append(sets.cards, number.card)
	if input := &p.sheet.Inputs[number.card.Number]; !slices.Contains(input.SetColumns, m.column) {
		// An input's line is that of its first set, unless it is also given.
		if input.SetColumns == nil && input.Columns == nil {
			p.sheet.highestInRows.note(m.column, input.Line)
		}
		input.SetColumns = append(input.SetColumns, m.column)
	}
	return p.store.receive(m)
}

// checkNoSetWaits is for the places that a number card cannot be carried past.
func (p *parser) checkNoSetWaits() error {
	sets := &p.store.sets
	if sets.nodes = sets.nodes[:0]; len(sets.cards) == 0 || p.store.unreliable {
		return nil
	}
	column := sets.cards[0].Column
	sets.cards = sets.cards[:0]
	return fmt.Errorf(`the "set" of v%d on line %d has no row straight after it; its number card is read with the next row, so move it to just above one`, column, sets.line)
}
