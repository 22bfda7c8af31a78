// Package differences plans and writes a sheet that prints a table by the method of
// differences. It works out the starting differences, as Babbage's mathematicians
// would have done; every printed entry is left to the engine.
// docs/making-tables.md describes the method.
package differences

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/exact"
	"github.com/millwork-sim/millwork/programs/internal/text"
	"github.com/millwork-sim/millwork/programs/internal/transcend"
)

const (
	// MaxEntries limits the lines of a table.
	MaxEntries = 1_000_000
	// MaxPlaces limits the places of a table that is no polynomial.
	MaxPlaces engine.Figures = 12

	entriesPerCard = 4
	maxCards       = 100_000
	// Beyond its places, a table in pieces needs so many decimals, and uses no more than so many.
	leastSpare, mostSpare engine.Figures = 2, 24
)

// An entry numbers the lines of a table from 0, or counts them.
type entry int

// An order is the highest difference that a piece uses.
type order int

// A Request is a table that is wanted.
type Request struct {
	Heading string // title and source lines
	X, Y    string // the names of the argument and the value
	Formula *exact.Formula
	// Letters has the formula's letters by slot. The value of the argument is nil.
	Letters    []Letter
	From, Step *big.Rat // both decimal fractions
	Entries    engine.Count
	Places     *engine.Figures // nil for the exact values of a polynomial
	Decimals   *engine.Figures // nil to have them chosen
	Plan       engine.Plan
	Advice     text.Advice
	// Turns runs a short sheet on the plan, to price its rows.
	Turns func(sheet string) (engine.Turns, error)
}

// A Letter is a name in the formula.
type Letter struct {
	Name  string
	Value *exact.Value
}

// A Table is a sheet, with what went into it.
type Table struct {
	Sheet string
	// Prepared counts the starting values and differences of y.
	Pieces, Prepared engine.Count
	Orders           [2]engine.Count // the lowest and the highest
	Exact            bool
	// Note says where one number card does not serve four entries.
	Note string
}

// A maker holds a request while it is worked on.
type maker struct {
	Request
	entries   entry
	argument  exact.Slot
	values    []*exact.Fraction    // of the letters, with x among them
	letters   []transcend.Interval // the same, between floats
	evaluator exact.Evaluator
	xPlaces   engine.Figures
	decimals  engine.Figures
}

// Make gives the sheet for a request, or says at which x it cannot be met.
func Make(ctx context.Context, r Request) (*Table, error) {
	m := &maker{Request: r, entries: entry(r.Entries), xPlaces: max(placesOf(r.From), placesOf(r.Step))}
	for slot, letter := range r.Letters {
		if letter.Value == nil {
			m.argument, m.values = exact.Slot(slot), append(m.values, new(exact.Fraction))
		} else {
			m.values = append(m.values, &letter.Value.Fraction)
		}
		m.letters = append(m.letters, m.values[slot].Interval())
	}
	if r.Decimals != nil && *r.Decimals < m.xPlaces {
		return nil, fmt.Errorf("%s needs %d decimals; raise %s, or leave it out", r.X, m.xPlaces, r.Advice.Decimals)
	}
	if degree, isPolynomial := r.Formula.Degree(m.argument); isPolynomial {
		table, err := m.polynomial(ctx, order(min(degree, int(m.entries)-1)))
		if err == nil || r.Places == nil || *r.Places > MaxPlaces || ctx.Err() != nil {
			return table, err
		}
	}
	switch {
	case r.Places == nil:
		return nil, fmt.Errorf(`%s is no polynomial with exact decimal values, so it must be rounded; add a line such as "places 7"`, r.Y)
	case *r.Places > MaxPlaces:
		return nil, fmt.Errorf("a table that is no polynomial is limited to %d places, and this one asks for %d", MaxPlaces, *r.Places)
	}
	return m.inPieces(ctx)
}

func placesOf(x *big.Rat) engine.Figures {
	places, _ := x.FloatPrec()
	return engine.Figures(places)
}

// decimal writes a decimal fraction in full.
func decimal(x *big.Rat) string { return exact.SpellNumber(x).Text }

func (m *maker) x(i entry) *big.Rat {
	x := big.NewRat(int64(i), 1)
	return x.Add(x.Mul(x, m.Step), m.From)
}

// at names an entry, as in "x = 1.5".
func (m *maker) at(i entry) string { return m.X + " = " + text.Shorten(decimal(m.x(i))) }

// evaluate gives y to within a unit of so many places.
func (m *maker) evaluate(y *exact.Fraction, x *big.Rat, places engine.Figures) error {
	m.values[m.argument].SetRat(x)
	err := m.evaluator.Approximate(y, m.Formula, m.values, places)
	if errors.Is(err, transcend.ErrRange) || errors.Is(err, exact.ErrUnsettled) && m.bounded(x, x, exact.DoubtRoots) {
		return fmt.Errorf("at %s = %s, %s or a part of its formula is too large to work out; choose a range without it", m.X, text.Shorten(decimal(x)), m.Y)
	} else if err != nil {
		return fmt.Errorf("%s has no value at %s = %s: %w; choose a range without it", m.Y, m.X, text.Shorten(decimal(x)), err)
	}
	return nil
}

// wholeFigures counts the figures before the point.
func wholeFigures(x *big.Rat) engine.Figures {
	whole := new(big.Int).Quo(x.Num(), x.Denom())
	if whole.Sign() == 0 {
		return 0
	}
	return engine.Figures(len(whole.Abs(whole).String()))
}

// xFigures is the most figures that x or its step has before the point, and where.
// A sheet may take x one step beyond its last entry.
func (m *maker) xFigures() (figures engine.Figures, at entry) {
	beyond := wholeFigures(m.x(m.entries))
	if beyond > wholeFigures(m.From) {
		at = m.entries - 1
	}
	return max(beyond, wholeFigures(m.From), wholeFigures(m.Step)), at
}

func (m *maker) tooLong(what string, i entry, decimals engine.Figures) error {
	return fmt.Errorf("at %s, %s does not fit a column of %d figures with %d decimals; ask for a shorter range or fewer places, or use %s for more digits",
		m.at(i), what, m.Plan.Digits, decimals, m.Advice.Plan)
}

var errTooManyCards = errors.New("a table is limited to 100,000 number cards, and this one needs more; ask for a smaller step, a shorter range or fewer places")

// inUnits rounds num/den to the nearest whole number of units, where so many units make 1.
func inUnits(num, den, units *big.Int) *big.Int {
	n := new(big.Int).Mul(num, units)
	n.Add(n.Lsh(n, 1), den)
	return n.Rsh(n.Div(n, den), 1)
}

func ten(power engine.Figures) *big.Int { return exact.PowerOfTen(int(power)) }

// advance takes a value and its differences to the next entry, as the sheet's rows do.
func advance(columns []big.Int) {
	for k := range len(columns) - 1 {
		columns[k].Add(&columns[k], &columns[k+1])
	}
}

// difference turns successive values into the first value and its differences.
func difference[T interface{ Sub(x, y T) T }](values []T) {
	for k := 1; k < len(values); k++ {
		for i := len(values) - 1; i >= k; i-- {
			values[i].Sub(values[i], values[i-1])
		}
	}
}
