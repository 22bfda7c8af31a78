package search

import (
	"context"
	"slices"

	"github.com/millwork-sim/millwork/programs/expression"
)

// A stepID is a place among the steps of a task.
type stepID int32

const noStep stepID = -1

// A step is a row that has yet to be given its place.
type step struct {
	expression.Node
	value valueID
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
		if _, seen := places[t.Value]; !seen {
			places[t.Value], reads = len(reads), append(reads, reading{value: t.Value})
		}
		reads[places[t.Value]].times++
	}
	return reads
}

// A task is the rows of one graph, to be ordered.
type task struct {
	*Graph
	steps    []step
	stepOf   []stepID   // by value, as are the next three
	readers  [][]stepID // in order, each once
	isResult []bool
	making   []turns   // the least that the making of its table adds to a held product
	fixed    turns     // of the number cards
	least    turns     // of all the steps
	givens   Columns   // that the rows read
	loose    []valueID // results that are number cards, and that no row reads
	size     Effort
}

func (g *Graph) task(ctx context.Context, prices *Prices) (*task, error) {
	n := len(g.values)
	t := &task{Graph: g, stepOf: slices.Repeat([]stepID{noStep}, n), readers: make([][]stepID, n), isResult: g.resultSet(), making: make([]turns, n), size: Effort(n)}
	for i, v := range g.values {
		id := valueID(i)
		if !g.needed[id] || v.Kind < expression.Sum {
			continue
		}
		s := step{Node: v.Node, value: id, reads: readingsOf(v.Terms)}
		if t.size += Effort(len(s.Terms)); v.Kind == expression.Sum {
			var err error
			if s.price.plain[0], err = prices.sum(ctx, len(s.Terms)); err != nil {
				return nil, err
			}
		} else {
			s.price = prices.of[id]
		}
		t.stepOf[id] = stepID(len(t.steps))
		for _, r := range s.reads {
			t.readers[r.value] = append(t.readers[r.value], t.stepOf[id])
		}
		t.steps = append(t.steps, s)
	}
	for id, v := range g.values {
		if v.Kind == expression.Given && t.readers[id] != nil {
			t.givens++
		} else if v.Kind == expression.Set && g.needed[id] {
			if t.fixed += prices.set; t.readers[id] == nil {
				t.loose = append(t.loose, valueID(id))
			}
		}
	}
	t.setLeast()
	return t, nil
}

// setLeast bounds each step from below. A run of products by one table makes it
// once, and at best all the products by that factor share the cost.
func (t *task) setLeast() {
	sharers := make([]turns, len(t.values))
	for _, s := range t.steps {
		if s.Kind != expression.Product {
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
		if s.Kind == expression.Product {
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
