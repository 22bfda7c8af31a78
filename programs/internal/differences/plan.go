package differences

import (
	"cmp"
	"context"
	"iter"
	"math"
	"slices"
)

const (
	maxOrder order = 12
	// maxPieces keeps the list of a pick short, since every pass reads the whole of it.
	maxPieces = 32
	// sectionWorth is the turns that a section must save to be worth its dozen lines.
	sectionWorth = 30
	// Where an order makes so many entries for each card, no higher order is tried.
	ampleEntries = 16
	// Every row of sections is weighed in a table of up to shortTable entries, and in
	// one of up to middlingTable that would otherwise exceed its allowance of cards.
	shortTable, middlingTable entry = 250, 5000
)

// A section is a row of pieces with one order and length, which share a loop.
type section struct {
	piece  // the first
	pieces int
}

func (s section) entries() entry { return s.length * entry(s.pieces) }

func (s section) cards() int { return s.pieces * int(s.order+1) }

func (s section) each() iter.Seq[piece] {
	return func(yield func(piece) bool) {
		for p := s.piece; p.first < s.first+s.entries(); p.first += p.length {
			if !yield(p) {
				return
			}
		}
	}
}

// A price has the turns of a section of one order: once, for each piece, and for each
// entry after a piece's first. The prices only guide the choice, and are never reported.
type price struct{ section, piece, entry float64 }

func (p price) of(s section) float64 {
	return p.section + float64(s.pieces)*(p.piece+p.entry*float64(s.length-1))
}

// A layout is a whole table.
type layout struct {
	sections []section
	cards    int
	turns    float64
}

func (l layout) fits(f *fitter) bool {
	for _, s := range l.sections {
		for p := range s.each() {
			if !f.fits(p, allowed) {
				return false
			}
		}
	}
	return true
}

// A planner chooses the sections of a table.
type planner struct {
	*fitter
	entries entry
	prices  []price // by order
	// reach has, for each order and entry, the length that a piece from there is expected to have at most.
	reach [][]int32
}

// choose gives the cheapest layout that it finds, with every piece tried in full.
func (p *planner) choose(ctx context.Context) (layout, error) {
	for o := range order(len(p.prices)) {
		if err := p.measureReach(ctx, o); err != nil {
			return layout{}, err
		}
	}
	sound := map[piece]bool{}
	for round := entry(0); ctx.Err() == nil; round++ {
		chosen, failed := p.cheapest(), false
		if chosen.cards > maxCards {
			return layout{}, errTooManyCards
		}
		for _, s := range chosen.sections {
			for each := range s.each() {
				if sound[each] = sound[each] || each.length == 1 || p.fits(each, allowed); !sound[each] {
					failed = true
					p.shorten(each, each.length*max(30-round, 0)/32)
				}
			}
		}
		if !failed {
			return chosen, nil
		}
	}
	return layout{}, ctx.Err()
}

func (p *planner) shorten(failed piece, length entry) {
	reach := p.reach[failed.order]
	for i := failed.first; i < failed.first+failed.length; i++ {
		reach[i] = min(reach[i], int32(length))
	}
}

// serves reports whether any order makes so many entries for each card, from an entry on.
func (p *planner) serves(i entry, perCard int) bool {
	for o, reach := range p.reach {
		if int(reach[i]) >= perCard*(o+1) {
			return true
		}
	}
	return false
}

// measureReach cuts the table into the longest pieces of one order.
func (p *planner) measureReach(ctx context.Context, o order) error {
	reach := make([]int32, p.entries)
	var previous entry
	for i := entry(0); i < p.entries && ctx.Err() == nil; {
		if p.serves(i, ampleEntries) {
			i, previous = i+1, 0
			continue
		}
		length := p.longest(i, o, previous)
		end := min(i+max(length, entry(o)+1), p.entries)
		if end == p.entries {
			length = max(length, previous) // the table cut it short
		}
		for k := i - previous + 1; k < i; k++ {
			reach[k] = min(reach[k], int32(length)) // a piece from there runs into this one
		}
		for previous = length; i < end; i++ {
			reach[i] = int32(length)
		}
	}
	p.reach = append(p.reach, reach)
	return ctx.Err()
}

// cheapest lays the table out with number cards valued at more and more turns, and takes
// the quickest layout that keeps to the allowance of cards. If none does, the allowance
// is an eighth more than the fewest.
func (p *planner) cheapest() layout {
	var layouts []layout
	for cardWorth := 1.0; cardWorth < 5000; cardWorth *= 1.125 {
		layouts = append(layouts, p.layOut(cardWorth))
	}
	allowance := min(int(p.entries)/entriesPerCard, maxCards)
	byCards := func(a, b layout) int { return cmp.Compare(a.cards, b.cards) }
	if p.entries <= shortTable || p.entries <= middlingTable && slices.MinFunc(layouts, byCards).cards > allowance {
		for cardWorth := 16.0; cardWorth < 5000; cardWorth *= 1.5 {
			layouts = append(layouts, p.layOutBest(cardWorth))
		}
	}
	if fewest := slices.MinFunc(layouts, byCards).cards; fewest > allowance {
		allowance = max(fewest, min(fewest+fewest/8, maxCards))
	}
	layouts = slices.DeleteFunc(layouts, func(l layout) bool { return l.cards > allowance })
	return slices.MinFunc(layouts, func(a, b layout) int { return cmp.Compare(a.turns, b.turns) })
}

// join makes a layout of the sections that next gives, each from the end of the last.
func (p *planner) join(next func(first entry) section) (l layout) {
	for i := entry(0); i < p.entries; {
		s := next(i)
		l.sections, l.cards, l.turns = append(l.sections, s), l.cards+s.cards(), l.turns+p.prices[s.order].of(s)
		i += s.entries()
	}
	return l
}

func (p *planner) cost(s section, cardWorth float64) float64 {
	return p.prices[s.order].of(s) + sectionWorth + float64(cardWorth*float64(s.cards()))
}

// layOut takes one section after another, with no thought for those to come.
func (p *planner) layOut(cardWorth float64) layout {
	return p.join(func(first entry) section { return p.nextSection(first, cardWorth) })
}

// layOutBest finds the row of sections with the least cost, working back from the end.
func (p *planner) layOutBest(cardWorth float64) layout {
	best, rest := make([]section, p.entries), make([]float64, p.entries+1)
	for i := p.entries - 1; i >= 0; i-- {
		rest[i] = math.Inf(1)
		for s := range p.sectionsFrom(i) {
			if cost := p.cost(s, cardWorth) + rest[i+s.entries()]; cost < rest[i] {
				best[i], rest[i] = s, cost
			}
		}
	}
	return p.join(func(first entry) section { return best[first] })
}

// nextSection takes the section with the least cost for each entry. The quickest way
// of all is to copy entries from number cards, which is not to compute a table. So a
// piece has at least twice as many entries as cards, wherever some order allows it.
func (p *planner) nextSection(first entry, cardWorth float64) (best section) {
	bestRate, bestComputes := math.Inf(1), false
	for s := range p.sectionsFrom(first) {
		rate, computes := p.cost(s, cardWorth)/float64(s.entries()), s.length >= 2*entry(s.order+1)
		if computes && !bestComputes || computes == bestComputes && rate < bestRate {
			best, bestRate, bestComputes = s, rate, computes
		}
	}
	return best
}

// sectionsFrom gives, for each order and number of pieces, the longest section from an
// entry. In a table too long for layOutBest, a run of pieces that are short for their
// cards ends where far better ones can start.
func (p *planner) sectionsFrom(first entry) iter.Seq[section] {
	return func(yield func(section) bool) {
		left := p.entries - first
		for o, reach := range p.reach {
			s := section{piece: piece{first, left, order(o)}}
			for s.pieces = 1; s.pieces <= maxPieces && entry(s.pieces) <= left; s.pieces++ {
				s.length = min(s.length, left/entry(s.pieces))
				s.length = max(1, min(s.length, entry(reach[first+s.entries()-s.length])))
				if o > 0 && s.length <= entry(o)+1 {
					break
				}
				if !yield(s) {
					return
				}
				if next := first + s.entries(); p.entries > middlingTable && next < p.entries && s.isDear() && p.outgrown(s.piece, next) {
					break
				}
			}
		}
	}
}

// isDear reports whether a piece takes more than its share of number cards.
func (p piece) isDear() bool { return p.length < entriesPerCard*entry(p.order+1) }

// outgrown reports whether a piece from an entry could be twice as long as an earlier
// one, or could compute where that only copied.
func (p *planner) outgrown(earlier piece, i entry) bool {
	return entry(p.reach[earlier.order][i]) >= 2*earlier.length || earlier.length == 1 && p.serves(i, 2)
}
