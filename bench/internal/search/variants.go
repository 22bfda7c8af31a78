package search

import (
	"iter"
	"slices"

	"github.com/millwork-sim/millwork/programs/expression"
)

const (
	mostVariants = 20_000
	mostGuesses  = 32 // that are searched before the other variants
)

// variants lists the graphs worth arranging, the likely ones apart, and tells whether those
// are all that could be cheapest. One change can open the way to another, as when two sums
// are alike once joined, so the changes are made over and over until nothing new comes.
func (g *Graph) variants(forColumns bool, effort Effort) (likely, others []*Graph, all bool) {
	seen := map[string]bool{}
	unseen := func(graphs ...*Graph) (fresh []*Graph) {
		for _, next := range graphs {
			if key := next.key(); !seen[key] {
				seen[key], fresh = true, append(fresh, next)
			}
		}
		return fresh
	}
	// With no join there are the fewest terms to hold at once.
	unjoined := g.withoutRepeats(always)
	likely = append(unseen(unjoined.usual(nothing), unjoined), unseen(unjoined.guesses(forColumns)...)...)
	others, all = g.reachable(forColumns, effort)
	return likely, unseen(others...), all
}

func always(valueID) bool { return true }

// usual joins the sums that are read once, with one exception, and drops the repeats.
func (g *Graph) usual(except valueID) *Graph {
	for {
		uses, stays := g.uses(), g.staying()
		next := g.joined(func(inner valueID, _ use) bool { return inner != except && !stays[inner] && len(uses[inner]) == 1 })
		if next == nil || next.joins == g.joins {
			return g
		}
		g = next.withoutRepeats(always)
	}
}

// guesses differ from the usual graph in one sum.
func (g *Graph) guesses(forColumns bool) (graphs []*Graph) {
	usual, stays := g.usual(nothing), g.staying()
	for i := len(g.values) - 1; i > 0 && len(graphs) < mostGuesses; i-- {
		switch id := valueID(i); {
		case !g.needed[id] || stays[id]:
		case usual.needed[id]:
			if next := usual.joined(everyUseOf(id)); next != nil {
				graphs = append(graphs, next.withoutRepeats(always))
			}
		case forColumns:
			graphs = append(graphs, g.usual(id))
		}
	}
	return graphs
}

func everyUseOf(id valueID) func(valueID, use) bool {
	return func(inner valueID, _ use) bool { return inner == id }
}

// reachable lists all that the changes can make of a graph, unless that takes more than the
// effort. For turns it leaves out graphs that are sure to be no cheaper than one listed.
func (g *Graph) reachable(forColumns bool, effort Effort) (graphs []*Graph, all bool) {
	family, ok := g.families()
	if !ok {
		return nil, false
	}
	seen := map[string]bool{}
	add := func(next *Graph) bool {
		if next != nil && !forColumns {
			next = next.withSureSavings(family)
		}
		if next == nil {
			return false
		}
		key := next.key()
		if !seen[key] {
			seen[key], graphs = true, append(graphs, next)
		}
		effort -= Effort(len(key)/8 + len(next.values)/8)
		return effort > 0 && len(graphs) <= mostVariants
	}
	if !add(g) {
		return nil, false
	}
	for i := 0; i < len(graphs); i++ {
		for next := range graphs[i].changed(forColumns, family) {
			if !add(next) {
				return nil, false
			}
		}
	}
	return graphs, true
}

// changed yields the graphs that are one change away, with nil for one that is too large.
func (g *Graph) changed(forColumns bool, family []valueID) iter.Seq[*Graph] {
	return func(yield func(*Graph) bool) {
		uses, stays, nearRepeat := g.uses(), g.staying(), g.nearRepeats(family)
		alike := map[string][]valueID{}
		for i, v := range g.values {
			id := valueID(i)
			if !g.needed[id] && v.Kind != expression.Given {
				continue
			}
			key := v.key()
			for _, earlier := range alike[key] {
				if g.canStandFor(earlier, id) && !yield(g.without(id, earlier)) {
					return
				}
			}
			if alike[key] = append(alike[key], id); v.Kind != expression.Sum {
				continue
			}
			if !stays[id] && len(uses[id]) > 0 && !yield(g.joined(everyUseOf(id))) {
				return
			}
			// A join that leaves the row standing can save turns only by making a repeat.
			for _, at := range uses[id] {
				useful := g.values[at.reader].Kind == expression.Sum && (stays[id] || len(uses[id]) > 1) && (forColumns || nearRepeat[at.reader])
				if useful && !yield(g.joined(func(_ valueID, u use) bool { return u == at })) {
					return
				}
			}
		}
	}
}

// nearRepeats tells which sums could come to repeat another value, or be joined into one that could.
func (g *Graph) nearRepeats(family []valueID) []bool {
	members, near := make([]int, len(g.values)), make([]bool, len(g.values))
	for id := range g.values {
		if g.needed[id] {
			members[family[id]]++
		}
	}
	for id, v := range slices.Backward(g.values) {
		if !g.needed[id] || v.Kind != expression.Sum {
			continue
		}
		near[id] = near[id] || members[family[id]] > 1
		for _, t := range v.Terms {
			near[t.Value] = near[t.Value] || near[id]
		}
	}
	return near
}

// withSureSavings makes the changes that save turns whatever else is changed.
func (g *Graph) withSureSavings(family []valueID) *Graph {
	for {
		// Two sums that are alike are both kept if each might come to repeat a different third.
		forms, mixed := make([]string, len(g.values)), make([]bool, len(g.values))
		for id, v := range g.values {
			if of := family[id]; g.needed[id] && v.Kind == expression.Sum {
				key := v.key()
				forms[of], mixed[of] = key, mixed[of] || forms[of] != "" && forms[of] != key
			}
		}
		next := g.withoutRepeats(func(id valueID) bool { return g.values[id].Kind != expression.Sum || !mixed[family[id]] })
		// To join a sum that is read once saves turns, unless its reader is itself written out twice.
		uses, stays, near := next.uses(), next.staying(), next.nearRepeats(family)
		sure := make([]bool, len(g.values))
		for id := range slices.Backward(next.values) {
			if !stays[id] && !near[id] && len(uses[id]) == 1 {
				sure[id] = stays[uses[id][0].reader] || sure[uses[id][0].reader]
			}
		}
		next = next.joined(func(inner valueID, _ use) bool { return sure[inner] })
		if next == nil || slices.Equal(next.needed, g.needed) {
			return next
		}
		g = next
	}
}

// fewestColumns is a number that no variant can go below: every variant reads these given numbers.
func (g *Graph) fewestColumns() Columns {
	read := map[numberID]bool{}
	for id, v := range g.values {
		for _, t := range v.Terms {
			if operand := g.values[t.Value]; g.needed[id] && len(v.Terms) > 1 && operand.Kind == expression.Given {
				read[operand.number] = true
			}
		}
	}
	return Columns(max(len(read), 1))
}
