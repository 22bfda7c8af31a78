package compile

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/differences"
	"github.com/millwork-sim/millwork/programs/internal/exact"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

var (
	tableLine = text.Pattern(`(?i)^(?:(for) +\pL|places +-?[0-9])`)
	forLine   = text.Pattern(`(?i)^for +(\S+) +from +(.+?) +to +(.+?)(?: +by +(.+))?$`)
)

const exampleFor = `"for x from 0 to 1.5 by 0.01"`

// tableLines holds the "for" and "places" lines, which ask for a table.
type tableLines struct {
	differences.Request
	forAt, placesAt text.Position
	span            string // the "for" line
}

// IsTable reports whether the problem asks for a table, which [Problem.Table] then describes.
func (p *Problem) IsTable() bool { return p.table.span != "" || p.table.Places != nil }

func (s statement) asksForTable() bool {
	return s.keyword == "" && s.name == "" && tableLine().MatchString(s.body)
}

func (t *tableLines) read(s statement) error {
	if tableLine().FindStringSubmatch(s.body)[1] != "" {
		return t.readFor(s)
	}
	written := strings.TrimSpace(s.body[len("places"):])
	places, err := strconv.Atoi(written)
	if err != nil || places < 0 || places > int(engine.MaxDigits) {
		return fmt.Errorf("expected a number of places from 0 to %d, or more for a polynomial, at %s", differences.MaxPlaces, text.Quote(written))
	} else if t.Places != nil {
		return fmt.Errorf("the places are set at %v already", t.placesAt)
	}
	t.Places, t.placesAt = new(engine.Figures(places)), s.at
	return nil
}

func (t *tableLines) readFor(s statement) error {
	if t.span != "" {
		return fmt.Errorf(`a table has one "for" line, and there is one at %v already`, t.forAt)
	}
	t.span, t.forAt = s.body, s.at
	match := forLine().FindStringSubmatch(s.body)
	if match == nil {
		return errors.New(`write the range of a table as in ` + exampleFor + `; the "by" may be left out for a step of 1`)
	}
	var numbers [3]*big.Rat
	for i, written := range match[2:] {
		value, err := exact.ParseValue(cmp.Or(written, "1"))
		if err != nil {
			return fmt.Errorf("in the range, %w", err)
		}
		numbers[i] = value.Rat()
		if _, ends := numbers[i].FloatPrec(); !ends && i != 1 {
			return fmt.Errorf("%s is not exact in decimals, so the wheels cannot hold it; count in whole numbers, and divide in the formula", text.Quote(written))
		}
	}
	if t.X, t.From, t.Step = match[1], numbers[0], numbers[2]; t.Step.Sign() == 0 {
		return errors.New("the step of a table cannot be 0")
	}
	steps := new(big.Rat).Sub(numbers[1], t.From)
	if steps.Quo(steps, t.Step).Sign() < 0 {
		return fmt.Errorf("steps of %s lead away from %s; swap the ends, or change the sign of the step", text.Shorten(cmp.Or(match[4], "1")), text.Shorten(match[3]))
	} else if steps.Cmp(big.NewRat(differences.MaxEntries, 1)) >= 0 {
		return errors.New("a table is limited to 1,000,000 entries; use a shorter range or a longer step")
	}
	t.Entries = engine.Count(new(big.Int).Quo(steps.Num(), steps.Denom()).Int64() + 1)
	return nil
}

// Table gives the table that the problem asks for, and the line to blame if it cannot be made.
func (p *Problem) Table() (differences.Request, text.Position, error) {
	t := p.table
	if t.span == "" {
		return t.Request, t.placesAt, text.Errorf(t.placesAt, `"places" is for a table, which needs a line such as %s; for one value, set the decimals`, exampleFor)
	}
	var mistakes text.List
	var written string
	for _, s := range p.symbols {
		switch isArgument := s.name == t.X; {
		case s.formula != nil && t.Formula != nil:
			mistakes.Addf(s.at, "a table has one formula, and %s is a second; join them, or compile each by itself", s.name)
		case s.formula != nil && isArgument:
			t.Formula = s.formula
			mistakes.Addf(s.at, `%s is the letter of the "for" line; give the result another name, as in "y = x^2"`, s.name)
		case s.formula != nil:
			t.Y, t.Formula, written = s.name, s.formula, s.written
		case isArgument && s.value != nil:
			mistakes.Addf(s.at, `%s takes its values from the "for" line, and cannot be given one`, s.name)
		case !isArgument && s.value == nil:
			mistakes.Addf(s.at, `%s needs a value, as in "%[1]s=3", because the differences depend on it; only %s varies`, s.name, text.Shorten(t.X))
		default:
			t.Letters = append(t.Letters, differences.Letter{Name: s.name, Value: s.value})
		}
	}
	span, varies := t.span, false
	for _, letter := range t.Letters {
		if varies = varies || letter.Value == nil; letter.Value != nil {
			span += ", " + letter.Name + " = " + letter.Value.Text
		}
	}
	if !varies && mistakes.Err() == nil {
		mistakes.Addf(t.forAt, "the formula has no letter %s", text.Quote(t.X))
	}
	t.Heading = strings.TrimSpace(cmp.Or(p.prose["title"], fmt.Sprintf("title %s = %s %s", t.Y, written, span)) + "\n" + p.prose["source"])
	t.Decimals = p.Decimals
	return t.Request, t.forAt, mistakes.Err()
}
