package differences

import (
	"context"
	"fmt"
	"math/big"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/exact"
)

// inPieces makes a table of any formula, with number cards to start each piece.
func (m *maker) inPieces(ctx context.Context) (*Table, error) {
	least := max(*m.Places+leastSpare, m.xPlaces)
	if m.Decimals != nil {
		if *m.Decimals < least {
			return nil, fmt.Errorf("%d places need at least %d decimals on the wheels; raise %s, or leave it out", *m.Places, least, m.Advice.Decimals)
		}
		least = *m.Decimals
	}
	truth, figures, err := m.trueValues(ctx, least)
	if err != nil {
		return nil, err
	}
	if err := m.checkDomain(ctx); err != nil {
		return nil, err
	}
	most := least
	if m.Decimals == nil {
		most = max(least, min(*m.Places+mostSpare, m.Plan.Digits-figures-1))
	}
	p := planner{fitter: newFitter(truth, *m.Places, most, m.Plan.Digits), entries: m.entries}
	if p.prices, err = m.measurePrices(); err != nil {
		return nil, err
	}
	chosen, err := p.choose(ctx)
	if err != nil {
		return nil, err
	}
	// Fewer decimals cost no fewer turns, but they are easier to read and to punch.
	var f *fitter
	for m.decimals = least; ; m.decimals++ {
		if f = newFitter(truth, *m.Places, m.decimals, m.Plan.Digits); m.decimals == most || chosen.fits(f) {
			break
		}
	}
	table := &Table{Prepared: engine.Count(chosen.cards), Orders: [2]engine.Count{engine.Count(maxOrder), 0}, Note: m.note(&p, chosen)}
	for _, s := range chosen.sections {
		table.Pieces += engine.Count(s.pieces)
		table.Orders = [2]engine.Count{min(table.Orders[0], engine.Count(s.order)), max(table.Orders[1], engine.Count(s.order))}
	}
	table.Sheet = m.piecesSheet(table, chosen.sections, f.cards)
	return table, nil
}

// trueValues gives every y in units of the last guard place, and the most figures that
// x or y has before the point.
func (m *maker) trueValues(ctx context.Context, decimals engine.Figures) (truth []*big.Int, figures engine.Figures, _ error) {
	figures, at := m.xFigures()
	if figures+decimals > m.Plan.Digits {
		return nil, 0, m.tooLong(m.X, at, decimals)
	}
	held := *m.Places + guardPlaces
	units, largest := ten(held), new(big.Int)
	full := ten(m.Plan.Digits - decimals + held)
	full.Sub(full, big.NewInt(int64(allowed)))
	var y exact.Fraction
	for i := range m.entries {
		if err := ctx.Err(); err != nil {
			return nil, 0, err
		} else if err := m.evaluate(&y, m.x(i), held); err != nil {
			return nil, 0, err
		}
		value := inUnits(&y.Num, &y.Den, units)
		if value.CmpAbs(full) >= 0 {
			return nil, 0, m.tooLong(m.Y, i, decimals)
		} else if value.CmpAbs(largest) > 0 {
			largest = value
		}
		truth = append(truth, value)
	}
	return truth, max(figures, wholeFigures(new(big.Rat).SetFrac(largest, units))), nil
}

// note says where no order makes four entries for each number card.
func (m *maker) note(p *planner, chosen layout) string {
	first, last, over := entry(-1), entry(0), chosen.cards*entriesPerCard > int(m.entries)
	for i := range m.entries {
		if !p.serves(i, entriesPerCard) {
			if last = i; first < 0 {
				first = i
			}
		}
	}
	switch {
	case over && (first < 0 || m.entries < entriesPerCard*entry(maxOrder+1)):
		return fmt.Sprintf("more than one number card for four entries: the table is too short, or %s bends too fast, to do with fewer", m.Y)
	case over:
		return fmt.Sprintf("more than one number card for four entries: %s bends too fast between %s and %s", m.Y, m.at(first), m.at(last))
	case first >= 0:
		return fmt.Sprintf("%s bends too fast between %s and %s for one number card to four entries, but the whole table keeps to that", m.Y, m.at(first), m.at(last))
	}
	return ""
}
