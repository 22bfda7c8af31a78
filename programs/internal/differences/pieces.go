package differences

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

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

// note says if the table exceeds its allowance of cards, and where the function is the cause.
func (m *maker) note(p *planner, chosen layout) string {
	bends := ""
	if m.entries >= entriesPerCard*entry(maxOrder+1) { // or else the higher orders have no room
		bends = m.describeBends(p.bends(chosen))
	}
	const excess = "more than one number card for four entries, as the search found no way to keep to that"
	switch over := chosen.cards*entriesPerCard > int(m.entries); {
	case over && bends != "":
		return excess + ": " + bends
	case over:
		return excess
	case bends != "":
		return bends + " for one number card to four entries, but the whole table keeps to that"
	}
	return ""
}

// A stretch is a run of entries, with both its ends.
type stretch struct{ first, last entry }

// describeBends names the longest stretch, and counts the others.
func (m *maker) describeBends(bends []stretch) string {
	if len(bends) == 0 {
		return ""
	}
	longest := slices.MaxFunc(bends, func(a, b stretch) int { return cmp.Compare(a.last-a.first, b.last-b.first) })
	where := fmt.Sprintf("between %s and %s", m.at(longest.first), m.at(longest.last))
	if longest.first == longest.last {
		where = "at " + m.at(longest.first)
	}
	if len(bends) > 1 {
		where += fmt.Sprintf(" (the longest of %d such stretches)", len(bends))
	}
	return m.Y + " bends too fast " + where
}

// bends finds the stretches in which the layout spends more than a card on four entries,
// and no order is expected to do better. Since reach is an estimate, their ends are tried in full.
func (p *planner) bends(chosen layout) (found []stretch) {
	for _, s := range chosen.sections {
		for i := s.first; s.isDear() && i < s.first+s.entries(); i++ {
			if p.serves(i, entriesPerCard) {
				continue
			}
			if n := len(found); n > 0 && found[n-1].last == i-1 {
				found[n-1].last = i
			} else {
				found = append(found, stretch{i, i})
			}
		}
	}
	for k := range found {
		b := &found[k]
		for b.first <= b.last && p.thriftyAt(b.first) {
			b.first++
		}
		for b.first < b.last && p.thriftyAt(b.last) {
			b.last--
		}
	}
	return slices.DeleteFunc(found, func(b stretch) bool { return b.first > b.last })
}

// thriftyAt reports whether a piece with four entries to a card can start or end at an entry.
func (p *planner) thriftyAt(i entry) bool {
	for o := range order(len(p.reach)) {
		length := entriesPerCard * entry(o+1)
		for _, first := range [...]entry{i, i + 1 - length} {
			if first >= 0 && first+length <= p.entries && p.fits(piece{first, length, o}, allowed) {
				return true
			}
		}
	}
	return false
}
