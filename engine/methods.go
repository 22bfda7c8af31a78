package engine

import (
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
)

// Multiplier is the end of the multiplier at which a product begins.
type Multiplier uint8

// The values of plan key multiplier.
const (
	LowestFirst   Multiplier = iota
	HighestFirst             // as in November 1837; without tables, as in January 1836
	AugustProduct            // as in August 1837: lowest first, with a turn to add and a turn to step
)

// Align is when a dividend is stepped into line with its divisor.
type Align uint8

// The values of plan key align.
const (
	AlignAfter      Align = iota // once the table is made
	AlignOverlapped              // while it is being made
	AlignEarly                   // from the second turn of the table
)

// Multiples is how a table of multiples is made.
type Multiples uint8

// The values of plan key multiples.
const (
	NineTurnTable Multiples = iota // by adding
	FiveTurnTable                  // from both ends, as in December 1839
)

// Division is the turns that a figure of a quotient takes.
type Division uint8

// The values of plan key division.
const (
	TwoTurnDivision Division = iota // and one more if the multiple was too large
	OneTurnDivision                 // as in November 1839
)

// TurnLength is which turns are long.
type TurnLength uint8

// The values of plan key turn.
const (
	MixedTurns TurnLength = iota // those that carry
	LongTurns                    // all but a plain transfer
)

// Wind is how many cards are wound past in a turn.
type Wind uint8

// The values of plan key wind.
const (
	WindOne Wind = iota
	WindTwo
)

// Tie is which of two factors of one length is the multiplier.
type Tie uint8

// The values of plan key tie.
const (
	SecondFactor  Tie = iota
	SmallerFactor     // Babbage's rule
)

var (
	tieWords        = words[Tie]{"tie", barrel.Values("tie")}
	multiplierWords = words[Multiplier]{"multiplier", barrel.Values("multiplier")}
	alignWords      = words[Align]{"align", barrel.Values("align")}
	multiplesWords  = words[Multiples]{"multiples", barrel.Values("multiples")}
	divisionWords   = words[Division]{"division", barrel.Values("division")}
	turnWords       = words[TurnLength]{"turn", []string{"mixed", "long"}}
	windWords       = words[Wind]{"wind", []string{"1", "2"}}
)

func (m Multiplier) String() string { return multiplierWords.of(m) }
func (a Align) String() string      { return alignWords.of(a) }
func (m Multiples) String() string  { return multiplesWords.of(m) }
func (d Division) String() string   { return divisionWords.of(d) }
func (t TurnLength) String() string { return turnWords.of(t) }
func (w Wind) String() string       { return windWords.of(w) }
func (t Tie) String() string        { return tieWords.of(t) }

// MarshalText gives the value as a plan spells it.
func (t Tie) MarshalText() ([]byte, error) { return []byte(t.String()), nil }

// UnmarshalText reads it.
func (t *Tie) UnmarshalText(text []byte) error { return tieWords.read(t, text) }

// MarshalText gives the value as a plan spells it.
func (m Multiplier) MarshalText() ([]byte, error) { return []byte(m.String()), nil }

// UnmarshalText reads it.
func (m *Multiplier) UnmarshalText(text []byte) error { return multiplierWords.read(m, text) }

// MarshalText gives the value as a plan spells it.
func (a Align) MarshalText() ([]byte, error) { return []byte(a.String()), nil }

// UnmarshalText reads it.
func (a *Align) UnmarshalText(text []byte) error { return alignWords.read(a, text) }

// MarshalText gives the value as a plan spells it.
func (m Multiples) MarshalText() ([]byte, error) { return []byte(m.String()), nil }

// UnmarshalText reads it.
func (m *Multiples) UnmarshalText(text []byte) error { return multiplesWords.read(m, text) }

// MarshalText gives the value as a plan spells it.
func (d Division) MarshalText() ([]byte, error) { return []byte(d.String()), nil }

// UnmarshalText reads it.
func (d *Division) UnmarshalText(text []byte) error { return divisionWords.read(d, text) }

// MarshalText gives the value as a plan spells it.
func (t TurnLength) MarshalText() ([]byte, error) { return []byte(t.String()), nil }

// UnmarshalText reads it.
func (t *TurnLength) UnmarshalText(text []byte) error { return turnWords.read(t, text) }

// MarshalJSON gives the value as a plan spells it.
func (w Wind) MarshalJSON() ([]byte, error) { return []byte(w.String()), nil }

// UnmarshalJSON reads it.
func (w *Wind) UnmarshalJSON(text []byte) error { return windWords.read(w, text) }

// words are the name of a plan key, and the spellings of its values.
type words[T ~uint8] struct {
	name   string
	values []string
}

func (w words[T]) of(value T) string { return nameOf(value, w.values...) }

func (w words[T]) takes() string { return orList(w.values) }

// orList joins two or more words, as "a, b or c".
func orList(words []string) string {
	return strings.Join(words[:len(words)-1], ", ") + " or " + words[len(words)-1]
}

func (w words[T]) read(value *T, text []byte) error {
	i := slices.Index(w.values, string(text))
	if i < 0 {
		return planKey{name: w.name, takes: w.takes()}.refuse(string(text))
	}
	*value = T(i)
	return nil
}

func (w words[T]) key(field func(*Plan) *T) planKey {
	return planKey{
		w.name, w.takes(), w.values,
		func(p *Plan, v string) { *field(p) = T(slices.Index(w.values, v)) },
		func(p Plan) string { return w.of(*field(&p)) },
		func(p Plan) bool { return int(*field(&p)) < len(w.values) },
	}
}

// nameOf spells a value of an enumeration, or gives its number if it has no name.
func nameOf[T ~uint8](value T, names ...string) string {
	if int(value) < len(names) && names[value] != "" {
		return names[value]
	}
	return fmt.Sprintf("unknown(%d)", uint8(value))
}
