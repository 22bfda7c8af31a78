package engine

import (
	"fmt"
	"strings"

	"github.com/millwork-sim/millwork/engine/internal/control"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/mechanism"
)

// A Number is the signed integer on the wheels of a column. The wheels have no
// decimal point; Decimal puts one in. Numbers can be compared with ==, and the
// zero Number is 0.
type Number struct {
	figures  mechanism.Packed
	negative bool
}

// ParseNumber reads an optional sign and at most MaxDigits figures, not
// counting leading zeros.
func ParseNumber(s string) (Number, error) {
	figures, negative := strings.CutPrefix(s, "-")
	if !negative {
		figures = strings.TrimPrefix(s, "+")
	}
	if figures == "" || strings.ContainsFunc(figures, func(r rune) bool { return r < '0' || r > '9' }) {
		return Number{}, fmt.Errorf("%.40q is not a whole number", s)
	}
	figures = strings.TrimLeft(figures, "0")
	if Figures(len(figures)) > MaxDigits {
		return Number{}, fmt.Errorf("a number of %d figures is longer than any column, which has at most %d", len(figures), MaxDigits)
	}
	n := Number{negative: negative && figures != ""}
	for i := range len(figures) {
		n.figures.SetDigit(mechanism.Cage(len(figures)-1-i), mechanism.Digit(figures[i]-'0'))
	}
	return n, nil
}

// Figures is the length of the number without leading zeros: 0 for zero.
func (n Number) Figures() Figures { return Figures(n.figures.Figures()) }

// IsZero reports whether the number is 0.
func (n Number) IsZero() bool { return n == Number{} }

// Negative reports whether the number is below 0.
func (n Number) Negative() bool { return n.negative }

// AppendFigures appends the figures, without a sign or leading zeros. Zero is "0".
func (n Number) AppendFigures(text []byte) []byte {
	for cage := max(n.figures.Figures(), 1) - 1; cage >= 0; cage-- {
		text = append(text, '0'+byte(n.figures.Digit(cage)))
	}
	return text
}

// String gives the number as an integer.
func (n Number) String() string { return n.Decimal(0) }

// Decimal gives the number with its lowest figures after a point, as in "-0.50".
// Fewer decimals than 0 count as 0, and more than MaxDigits as MaxDigits.
func (n Number) Decimal(decimals Figures) string {
	point := mechanism.Cage(min(max(decimals, 0), MaxDigits))
	text := make([]byte, 0, MaxDigits+3)
	if n.negative {
		text = append(text, '-')
	}
	for cage := max(n.figures.Figures()-1, point); cage >= 0; cage-- {
		if cage == point-1 {
			text = append(text, '.')
		}
		text = append(text, '0'+byte(n.figures.Digit(cage)))
	}
	return string(text)
}

// MarshalText gives the number as an integer. In JSON it is a string, since most
// readers would round a number of so many figures.
func (n Number) MarshalText() ([]byte, error) { return []byte(n.String()), nil }

// UnmarshalText reads what ParseNumber does.
func (n *Number) UnmarshalText(text []byte) error {
	parsed, err := ParseNumber(string(text))
	if err == nil {
		*n = parsed
	}
	return err
}

func (n *Number) sign() mechanism.Digit {
	if n.negative {
		return 1
	}
	return 0
}

func (n *Number) positions() core.Positions {
	return core.Positions{Figures: n.figures, Sign: n.sign()}
}

func numberCards(numbers []Number) control.NumberCards {
	cards := control.NumberCards{Numbers: make([]core.Positions, len(numbers))}
	for i := range numbers {
		cards.Numbers[i] = numbers[i].positions()
	}
	return cards
}

// numberOf reads any odd sign wheel as minus, except on zero.
func numberOf(r core.Positions) Number {
	return Number{r.Figures, r.Sign&1 == 1 && r.Figures != mechanism.Packed{}}
}
