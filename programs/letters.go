package programs

import (
	"strings"

	"github.com/millwork-sim/millwork/programs/internal/exact"
	"github.com/millwork-sim/millwork/programs/internal/sheet"
	"github.com/millwork-sim/millwork/programs/internal/signs"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// A Letter is the name of an input, with what the sheet says a rival calls it.
// The line "letter d is -c" makes Letter{"d", "c", true}.
type Letter struct {
	Name    string
	Rival   string // empty if the sheet does not say
	Negated bool
}

func letterOf(input sheet.Input) Letter {
	return Letter{Name: input.Name, Rival: input.Rival.Letter, Negated: input.Rival.Negated}
}

// Letters has one for each of [Job.Inputs], in the same order. A deck has none.
func (p *Program) Letters() (letters []Letter) {
	if s, isSheet := p.orEmpty().notation.(sheetNotation); isSheet {
		for _, input := range s.Inputs {
			letters = append(letters, letterOf(input))
		}
	}
	return letters
}

// FindInput is [Job.FindInput] for a program that is not yet loaded.
func (p *Program) FindInput(letter string) (InputIndex, error) {
	if p == nil || p.notation == nil {
		return 0, errNoProgram
	}
	s := p.sheetOrEmpty()
	if p.kind != Sheet {
		return 0, errorAt(text.Position{File: p.name}, "a deck has no letters to set; its numbers are on its N cards, and v1=12 replaces the first for column 1")
	}
	name, rest := signs.CutName(signs.Plain(letter))
	slot, err := s.FindInput(name + rest)
	if err != nil {
		return 0, errorAt(s.At(0), "%v", err)
	}
	return InputIndex(slot), nil
}

// Negate changes the sign of a value as [Job.Set] takes it. Zero, and text that
// is no value, come back as they are.
func Negate(written string) string {
	v, err := exact.ParseValue(written)
	if err != nil || v.Num.Sign() == 0 {
		return written
	}
	if unsigned, negative := strings.CutPrefix(v.Text, "-"); negative {
		return strings.TrimSpace(unsigned)
	}
	return "-" + strings.TrimPrefix(v.Text, "+")
}
