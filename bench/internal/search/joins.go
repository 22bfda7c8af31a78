package search

import (
	"context"
	"maps"
	"slices"
)

const (
	mostOpenJoins = 8  // every choice among so many is tried
	mostFlips     = 32 // beyond that, so many are changed one at a time
)

// A joining is the sums that are written into the sums that read them.
type joining map[valueID]bool

// joinings lists the choices worth trying, the likeliest first, and tells whether
// those are all that could be cheapest.
func (g *Graph) joinings(forColumns bool) (choices []joining, all bool) {
	readers := make([][]valueID, len(g.values))
	stays := make([]bool, len(g.values))
	for _, id := range g.results {
		stays[id] = true
	}
	usual, isOpen := joining{}, map[valueID]bool{}
	var open []valueID
	for i, v := range slices.Backward(g.values) {
		id := valueID(i)
		if !g.needed[id] {
			continue
		}
		for _, t := range v.terms {
			readers[t.value] = append(readers[t.value], id)
			stays[t.value] = stays[t.value] || v.kind != sum
		}
		if v.kind != sum || stays[id] {
			continue
		}
		once := len(readers[id]) == 1
		if once {
			usual[id] = true
		}
		// To join a sum that is read once saves turns, unless its reader is itself written out twice.
		if isOpen[id] = forColumns || !once || isOpen[readers[id][0]]; isOpen[id] {
			open = append(open, id)
		}
	}
	flipped := func(j joining, id valueID) joining {
		j = maps.Clone(j)
		if j[id] = !j[id]; !j[id] {
			delete(j, id)
		}
		return j
	}
	choices, all = []joining{usual}, len(open) <= mostOpenJoins
	for _, id := range open[:min(len(open), mostFlips)] {
		from := choices[:1]
		if all {
			from = choices
		}
		for _, j := range from {
			choices = append(choices, flipped(j, id))
		}
	}
	// With no join there are the fewest terms to hold at once.
	if !slices.ContainsFunc(choices, func(j joining) bool { return len(j) == 0 }) {
		choices = slices.Insert(choices, 1, joining{})
	}
	return choices, all
}

// A stepID is a place among the steps of a task.
type stepID int32

const noStep stepID = -1

// A step is a row that has yet to be given its place.
type step struct {
	value valueID
	kind  kind
	terms []term
	reads []reading
	price price
	least turns // with its share of making a table
	alone bool  // it can neither hold a table nor lend one
}

// A reading is an operand, with how often its row names it.
type reading struct {
	value valueID
	times int
}

func readingsOf(terms []term) (reads []reading) {
	places := map[valueID]int{}
	for _, t := range terms {
		if _, seen := places[t.value]; !seen {
			places[t.value], reads = len(reads), append(reads, reading{value: t.value})
		}
		reads[places[t.value]].times++
	}
	return reads
}

// A task is the rows that one joining leaves to be ordered.
type task struct {
	*Graph
	joins    int
	steps    []step
	stepOf   []stepID   // by value, as are the next three
	readers  [][]stepID // in order, each once
	isResult []bool
	making   []turns // the least that the making of its table adds to a held product
	fixed    turns   // of the number cards
	least    turns   // of all the steps
	givens   Columns // that the rows read
	size     Effort
}

// task is nil if a sum would be too long.
func (g *Graph) task(ctx context.Context, joined joining, prices *Prices) (*task, error) {
	n := len(g.values)
	t := &task{Graph: g, joins: len(joined), stepOf: slices.Repeat([]stepID{noStep}, n), readers: make([][]stepID, n), isResult: make([]bool, n), making: make([]turns, n), size: Effort(n)}
	for _, id := range g.results {
		t.isResult[id] = true
	}
	for i, v := range g.values {
		id := valueID(i)
		if !g.needed[id] || v.kind < sum || joined[id] {
			continue
		}
		s := step{value: id, kind: v.kind, terms: g.expand(nil, id, false, joined), price: prices.of[id]}
		if t.size += Effort(len(s.terms)); len(s.terms) > maxTerms {
			return nil, nil //nolint:nilnil // no task is no fault
		}
		if s.reads = readingsOf(s.terms); v.kind == sum {
			var err error
			if s.price.plain[0], err = prices.sum(ctx, len(s.terms)); err != nil {
				return nil, err
			}
		}
		t.stepOf[id] = stepID(len(t.steps))
		for _, r := range s.reads {
			t.readers[r.value] = append(t.readers[r.value], t.stepOf[id])
		}
		t.steps = append(t.steps, s)
	}
	for id, v := range g.values {
		if v.kind == given && t.readers[id] != nil {
			t.givens++
		} else if v.kind == set && t.readers[id] != nil {
			t.fixed += prices.set
		}
	}
	t.setLeast()
	return t, nil
}

func (g *Graph) expand(terms []term, id valueID, minus bool, joined joining) []term {
	for _, t := range g.values[id].terms {
		switch {
		case len(terms) > maxTerms:
			return terms
		case joined[t.value]:
			terms = g.expand(terms, t.value, minus != t.minus, joined)
		default:
			terms = append(terms, term{t.value, minus != t.minus})
		}
	}
	return terms
}

// setLeast bounds each step from below. A run of products by one table makes it
// once, and at best all the products by that factor share the cost.
func (t *task) setLeast() {
	sharers := make([]turns, len(t.values))
	for _, s := range t.steps {
		if s.kind != product {
			continue
		}
		for first, r := range s.reads {
			extra := max(s.price.lead[first]-s.price.held[first], 0)
			if sharers[r.value]++; sharers[r.value] == 1 || extra < t.making[r.value] {
				t.making[r.value] = extra
			}
		}
	}
	for i := range t.steps {
		s := &t.steps[i]
		s.least, s.alone = s.price.plain[0], true
		if s.kind == product {
			s.least = min(s.least, s.price.plain[1])
			for first, r := range s.reads {
				if sharers[r.value] > 1 {
					s.least = min(s.least, min(s.price.held[first], s.price.lead[first])+t.making[r.value]/sharers[r.value])
					s.alone = false
				}
			}
		}
		t.least += s.least
	}
}
