package deck

import (
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/exact"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// An Input takes the place of the number on the first number card for its column.
// The cards of the built-in library are passed over.
type Input struct {
	Column engine.Column
	Value  *exact.Value
}

// A Replacement is an Input with what it put on its card.
type Replacement struct {
	Input
	Number engine.Number
}

// numberFor gives the wheels of a number card, or of the input that replaces it.
func (m *mounter) numberFor(column engine.Column, written numeral) (engine.Number, error) {
	i := slices.IndexFunc(m.inputs, func(input Input) bool { return input.Column == column })
	if i < 0 || m.inclusions[m.at.inclusion].source.builtIn {
		return m.scale(written)
	}
	input := m.inputs[i]
	m.inputs = slices.Delete(m.inputs, i, i+1)
	setting, value := column.Name()+"="+text.Shorten(input.Value.Text), input.Value.Rat()
	n, figures := numeral{negative: value.Sign() < 0, point: written.point || !value.IsInt()}, value.FloatString(0)
	if n.point {
		figures = value.FloatString(int(max(m.decimals, 0)))
	}
	n.whole, n.fraction, _ = strings.Cut(strings.TrimPrefix(figures, "-"), ".")
	number, err := m.scale(n)
	switch {
	case err != nil:
		return number, fmt.Errorf("with %s, %w", setting, err)
	case number.IsZero() && value.Sign() != 0:
		m.warn(m.at, "%s is 0 at %d decimal places", setting, m.decimals)
	case n.point && !written.point:
		m.warn(m.at, "%s is scaled to %d decimal places, though this card has no point and is not; if the column holds decimals, give the card a point", setting, m.decimals)
	}
	if m.rewritten == nil {
		m.rewritten = map[place]string{}
	}
	m.rewritten[m.at] = fmt.Sprintf("N%03d %s", column, figures)
	m.Replaced = append(m.Replaced, Replacement{input, number})
	return number, nil
}

func (m *mounter) reportUnusedInputs() {
	if m.mistakes.Err() != nil {
		return
	}
	for _, input := range m.inputs {
		m.mistakes.Addf(m.position(place{}), `%s cannot be set, since the deck has no number card for column %d; add one, such as "N%[2]d 0"`, input.Column.Name(), input.Column)
	}
}
