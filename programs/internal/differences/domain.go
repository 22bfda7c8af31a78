package differences

import (
	"context"
	"fmt"
	"math/big"
	"strconv"

	"github.com/millwork-sim/millwork/programs/internal/exact"
	"github.com/millwork-sim/millwork/programs/internal/transcend"
)

const (
	// A step is halved so often in search of a pole, and so often in search of a
	// negative number under a root.
	poleHalvings, rootHalvings = 44, 20
	// mostHalves and mostSamples bound the whole search.
	mostHalves, mostSamples = 4_000_000, 20_000
)

// A domainSearch looks between the entries for an x at which the formula has no value.
// It halves every interval on which the formula cannot be bounded.
type domainSearch struct {
	*maker
	halves, samples int
}

func (m *maker) checkDomain(ctx context.Context) error {
	s := domainSearch{maker: m}
	return s.amongEntries(ctx, 0, m.entries-1)
}

func (m *maker) bounded(from, to *big.Rat, roots exact.Roots) bool {
	a, _ := from.Float64()
	b, _ := to.Float64()
	m.letters[m.argument] = transcend.Interval{Low: transcend.Around(min(a, b)).Low, High: transcend.Around(max(a, b)).High}
	return m.Formula.Enclose(m.letters, roots).Bounded()
}

func (s *domainSearch) amongEntries(ctx context.Context, first, last entry) error {
	switch {
	case first == last || s.bounded(s.x(first), s.x(last), exact.DoubtRoots):
		return ctx.Err()
	case last == first+1:
		return s.within(ctx, first, s.x(first), s.x(last), 0)
	}
	middle := (first + last) / 2
	if err := s.amongEntries(ctx, first, middle); err != nil {
		return err
	}
	return s.amongEntries(ctx, middle, last)
}

// within searches a part of the step that follows an entry.
func (s *domainSearch) within(ctx context.Context, after entry, from, to *big.Rat, halvings int) error {
	if s.halves++; ctx.Err() != nil || s.bounded(from, to, exact.DoubtRoots) {
		return ctx.Err()
	}
	middle := new(big.Rat).Add(from, to)
	middle.Quo(middle, big.NewRat(2, 1))
	if s.bounded(from, to, exact.TrustRoots) {
		// No pole is here. Bounds cannot tell a root of 0 from that of a number just below it.
		if s.samples++; halvings >= rootHalvings || s.samples > mostSamples {
			return nil
		}
	} else if halvings >= poleHalvings || s.halves > mostHalves {
		for _, i := range [...]entry{after, after + 1} {
			if x := s.x(i); !s.bounded(x, x, exact.TrustRoots) { // though it has a value
				return fmt.Errorf("at %s, a part of the formula is too large or too close to 0 for the search between entries; simplify the formula, or choose a range without it", s.at(i))
			}
		}
		near, _ := middle.Float64()
		return fmt.Errorf("%s has a pole or no value near %s = %s, between %s and %s, or comes too close to tell; choose a range without it",
			s.Y, s.X, strconv.FormatFloat(near, 'g', 9, 64), s.at(after), s.at(after+1))
	}
	if !s.bounded(middle, middle, exact.DoubtRoots) {
		if err := s.evaluate(new(exact.Fraction), middle, 0); err != nil {
			return fmt.Errorf("between %s and %s, %w", s.at(after), s.at(after+1), err)
		}
	}
	if err := s.within(ctx, after, from, middle, halvings+1); err != nil {
		return err
	}
	return s.within(ctx, after, middle, to, halvings+1)
}
