package deck

import (
	"errors"
	"fmt"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// unset is the decimal places of a deck until it sets them.
const unset engine.Figures = -1

func noDecimals(what string) error {
	return fmt.Errorf(`%s needs the decimal places; put "A set decimal places to N" before this card`, what)
}

func (m *mounter) setDecimals(rest string) error {
	rest, down := cutAny(skipSpace(rest), minusSigns)
	rest, up := cutAny(rest, "+")
	written, rest, found := cutCount(rest)
	places := engine.Figures(written)
	switch {
	case !found || up && down:
		return errors.New(`this card needs a number of places, as in "A set decimal places to 10"`)
	case (up || down) && m.decimals == unset:
		return noDecimals("a change by + or -")
	case up:
		places = m.decimals + places
	case down:
		places = m.decimals - places
	}
	// Going on with the nearest setting spares each later card a complaint.
	m.decimals = min(max(places, 0), m.plan.Digits)
	if m.decimals != places {
		return fmt.Errorf("the decimal places must stay between 0 and %d, the figures of a column", m.plan.Digits)
	}
	m.next += m.comment
	return m.takeRemark(rest)
}

// numeral is a number as a card has it.
type numeral struct {
	negative, point bool
	whole, fraction string
}

func (m *mounter) parseNumeral(s string) (numeral, error) {
	var n numeral
	written := skipSpace(s)
	rest, plus := cutAny(written, "+")
	if !plus {
		rest, n.negative = cutAny(rest, minusSigns)
	}
	n.whole, rest = cutFigures(rest)
	if rest, n.point = strings.CutPrefix(rest, "."); n.point {
		n.fraction, rest = cutFigures(rest)
	}
	switch {
	case written == s || n.whole == "" && n.fraction == "":
		return n, errors.New(`a number card has a column, a space and a number, as in "N012 -345"`)
	case strings.HasPrefix(rest, ","):
		return n, fmt.Errorf("the comma in %s could mark thousands or decimals; leave it out, or write a point", text.Quote(written))
	case !isComment(rest):
		return n, fmt.Errorf("%s is not a number; write it out in figures, with at most a sign and a point", text.Quote(written))
	}
	// In "N1 25 000 miles" the remark would swallow the thousands.
	if figures, after := cutFigures(skipSpace(rest)); figures != "" && isComment(after) {
		return n, strayText(strings.TrimSpace(rest))
	}
	return n, m.takeRemark(rest)
}

func (m *mounter) mountNumber(rest string) error {
	column, rest, err := m.cutColumn(rest)
	if err != nil {
		return err
	}
	n, err := m.parseNumeral(rest)
	if err != nil {
		return err
	}
	number, err := m.numberFor(engine.Column(column), n)
	if err != nil {
		return err
	}
	m.add(engine.Card{Kind: engine.NumberCard, Operand: engine.Operand(column), Number: engine.NumberIndex(len(m.Chain.Numbers))})
	m.Chain.Numbers = append(m.Chain.Numbers, number)
	return nil
}

// scale gives the wheels of a numeral at the decimal places now set.
func (m *mounter) scale(n numeral) (engine.Number, error) {
	figures := strings.TrimLeft(n.whole, "0")
	if n.point {
		if m.decimals == unset {
			return engine.Number{}, noDecimals("a number with a point")
		}
		figures = strings.TrimLeft(roundTo(m.decimals, figures, n.fraction), "0")
	}
	switch {
	case figures == "":
		return engine.Number{}, nil
	case len(figures) > int(m.plan.Digits) && n.point:
		return engine.Number{}, fmt.Errorf("at %d decimal places this number has %d figures, and a column has %d; set fewer places",
			m.decimals, len(figures), m.plan.Digits)
	case len(figures) > int(m.plan.Digits):
		return engine.Number{}, fmt.Errorf("this number has %d figures, and a column has %d", len(figures), m.plan.Digits)
	case n.negative:
		figures = "-" + figures
	}
	return engine.ParseNumber(figures)
}

// roundTo joins the parts of a number at so many places, rounding half up.
func roundTo(places engine.Figures, whole, fraction string) string {
	if missing := int(places) - len(fraction); missing >= 0 {
		return whole + fraction + strings.Repeat("0", missing)
	}
	figures := []byte("0" + whole + fraction[:places])
	if fraction[places] >= '5' {
		last := len(figures) - 1
		for ; figures[last] == '9'; last-- {
			figures[last] = '0'
		}
		figures[last]++
	}
	return string(figures)
}
