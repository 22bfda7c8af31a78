package differences

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/exact"
)

// polynomial makes the whole table as one piece, with no number card.
func (m *maker) polynomial(ctx context.Context, degree order) (*Table, error) {
	if degree > m.highestOrder() {
		return nil, fmt.Errorf("a polynomial of degree %d needs a store of %d columns, and the plan has %d; use %s for more",
			degree, int(degree)+int(yColumn)+1, m.Plan.Columns, m.Advice.Plan)
	}
	starts, err := m.exactDifferences(degree)
	if err != nil {
		return nil, err
	}
	yPlaces, isExact := engine.Figures(0), true
	for _, start := range starts {
		places, ends := start.FloatPrec()
		yPlaces, isExact = max(yPlaces, engine.Figures(places)), isExact && ends
	}
	switch {
	case !isExact && m.Places == nil:
		return nil, fmt.Errorf(`the values of %s are not exact in decimals, so they must be rounded; add a line such as "places 7"`, m.Y)
	case !isExact:
		// The rounding of difference k is added up binomial(entries, k) times.
		growth := new(big.Int)
		for k := range int64(degree) + 1 {
			growth.Add(growth, new(big.Int).Binomial(int64(m.entries-1), k))
		}
		yPlaces = *m.Places + 1 + engine.Figures(len(growth.String()))
	}
	needed := max(yPlaces, m.xPlaces, *cmp.Or(m.Places, &yPlaces))
	if m.decimals = *cmp.Or(m.Decimals, &needed); m.decimals < needed {
		return nil, fmt.Errorf("%s needs %d decimals; raise %s, or leave it out", m.Y, needed, m.Advice.Decimals)
	}
	if figures, at := m.xFigures(); figures+m.decimals > m.Plan.Digits {
		return nil, m.tooLong(m.X, at, m.decimals)
	}
	cards := make([]*big.Int, len(starts))
	for k, start := range starts {
		cards[k] = inUnits(start.Num(), start.Denom(), ten(m.decimals))
	}
	if err := m.checkRoom(ctx, cards); err != nil {
		return nil, err
	}
	m.Places = cmp.Or(m.Places, &yPlaces)
	highest := engine.Count(len(cards) - 1)
	return &Table{Sheet: m.polynomialSheet(cards), Pieces: 1, Prepared: highest + 1, Orders: [2]engine.Count{highest, highest}, Exact: isExact}, nil
}

// exactDifferences gives the first value and its differences, without the zeros at their end.
func (m *maker) exactDifferences(degree order) ([]*big.Rat, error) {
	starts := make([]*big.Rat, degree+1)
	for i := range starts {
		var y exact.Fraction
		if err := m.evaluate(&y, m.x(entry(i)), 0); err != nil {
			return nil, err
		}
		starts[i] = y.Rat()
	}
	difference(starts)
	for len(starts) > 1 && starts[len(starts)-1].Sign() == 0 {
		starts = starts[:len(starts)-1]
	}
	return starts, nil
}

// checkRoom finds the first entry at which a column would overflow.
func (m *maker) checkRoom(ctx context.Context, cards []*big.Int) error {
	columns, full := make([]big.Int, len(cards)), ten(m.Plan.Digits)
	for k, card := range cards {
		columns[k].Set(card)
	}
	for i := range m.entries {
		for k := range columns {
			if columns[k].CmpAbs(full) >= 0 {
				return m.tooLong(m.nameOf(order(k)), i, m.decimals)
			}
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		advance(columns)
	}
	return nil
}
