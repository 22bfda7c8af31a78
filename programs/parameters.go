package programs

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/deck"
	"github.com/millwork-sim/millwork/programs/internal/exact"
	"github.com/millwork-sim/millwork/programs/internal/signs"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

var columnName = text.Pattern(`^[vV]_?([0-9]{1,9})$`)

func columnCalled(name string) (_ engine.Column, found bool) {
	match := columnName().FindStringSubmatch(signs.Plain(name))
	if match == nil {
		return 0, false
	}
	number, err := strconv.Atoi(match[1])
	return engine.Column(number), err == nil
}

// FindParameter gives the plain spelling of a name that [Program.With] takes. A
// parameter is a sheet's size, or any column of a deck, such as "v1".
func (p *Program) FindParameter(typed string) (name string, found bool) {
	if p.Kind() == Deck {
		column, found := columnCalled(typed)
		return column.Name(), found
	}
	size, found := p.FindSize(typed)
	return size.Name, found
}

// With gives the program with other values for its parameters, and leaves p as it is.
// They are written as for [Job.Set], and one that is not named keeps its value.
//
// In a deck a value replaces the number on the first number card for its column, and
// is scaled if that card has a point. [Program.Load] refuses a deck with no such card.
func (p *Program) With(values map[string]string) (*Program, error) {
	if p == nil || p.notation == nil {
		return nil, errNoProgram
	} else if n, isDeck := p.notation.(deckNotation); isDeck {
		return p.withNumbers(n.given(), values)
	}
	return p.withSizes(values)
}

// Overrides lists the parameters that have been given other values, as in "n=5".
func (p *Program) Overrides() (settings []string) {
	for _, size := range p.Sizes() {
		if size.Value != size.Default {
			settings = append(settings, fmt.Sprintf("%s=%d", size.Name, size.Value))
		}
	}
	if n, isDeck := p.orEmpty().notation.(deckNotation); isDeck {
		for _, input := range n.given() {
			settings = append(settings, input.Column.Name()+"="+input.Value.Text)
		}
	}
	return settings
}

func (n deckNotation) given() []deck.Input {
	if n.inputs == nil {
		return nil
	}
	return *n.inputs
}

func (p *Program) withNumbers(earlier []deck.Input, values map[string]string) (*Program, error) {
	if len(values) == 0 {
		return p, nil
	}
	var inputs []deck.Input
	at, set := text.Position{File: p.name}, map[engine.Column]bool{}
	for _, name := range slices.Sorted(maps.Keys(values)) {
		column, found := columnCalled(name)
		if !found {
			return nil, errorAt(at, "%s is no column, such as v1", text.Quote(name))
		} else if set[column] {
			return nil, errorAt(at, "%s is set twice", column.Name())
		}
		value, err := exact.ParseValue(values[name])
		if err != nil {
			return nil, errorAt(at, "the value of %s: %v", column.Name(), err)
		}
		set[column], inputs = true, append(inputs, deck.Input{Column: column, Value: value})
	}
	inputs = append(inputs, slices.DeleteFunc(slices.Clone(earlier), func(input deck.Input) bool { return set[input.Column] })...)
	slices.SortFunc(inputs, func(a, b deck.Input) int { return cmp.Compare(a.Column, b.Column) })
	other := *p
	other.notation = deckNotation{&inputs}
	return &other, nil
}

func (d *loadedDeck) inputs() []Input {
	inputs := make([]Input, len(d.Replaced))
	for i, r := range d.Replaced {
		inputs[i] = Input{Name: r.Column.Name(), Columns: []engine.Column{r.Column}, Text: r.Value.Text, Number: r.Number, Constant: true}
	}
	return inputs
}

// setParameter loads the job afresh. It keeps a deck's outputs, and the letters
// that were set and still exist.
func (j *Job) setParameter(name, written string) error {
	if j.running {
		return errRunning
	}
	program, err := j.program.With(map[string]string{name: written})
	if err != nil || program == j.program {
		return err
	}
	fresh, err := program.Load(j.settings)
	if err != nil {
		return err
	}
	places := map[string]InputIndex{}
	for i, input := range fresh.sheet.Inputs {
		places[input.Name] = InputIndex(i)
	}
	for i, v := range j.sheet.values {
		if place, exists := places[j.sheet.Inputs[i].Name]; exists && v.line == 0 && v.refusal == nil {
			fresh.sheet.values[place] = v
		}
	}
	fresh.SetOutput(j.deck.outputs.Printer, j.deck.outputs.Log)
	fresh.deck.progress, fresh.sheet.progress = j.deck.progress, j.sheet.progress // which tell of this job
	*j = *fresh
	if j.cards = &j.sheet; program.kind == Deck {
		j.cards = &j.deck
	}
	return nil
}
