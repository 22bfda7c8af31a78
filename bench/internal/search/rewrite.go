package search

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/expression"
)

// The changes to a graph's arithmetic are two: to join a sum into another, and to drop
// a repeat. Each gives a new graph, in which the values keep their places.

// A use is a term of a value.
type use struct {
	reader valueID
	place  int
}

// uses lists, for each value, the terms of needed values that read it.
func (g *Graph) uses() [][]use {
	uses := make([][]use, len(g.values))
	for id, v := range g.values {
		for place, t := range v.Terms {
			if g.needed[id] {
				uses[t.Value] = append(uses[t.Value], use{valueID(id), place})
			}
		}
	}
	return uses
}

func (g *Graph) resultSet() []bool {
	isResult := make([]bool, len(g.values))
	for _, id := range g.results {
		isResult[id] = true
	}
	return isResult
}

// staying tells which values need a column of their own, whatever is joined.
func (g *Graph) staying() []bool {
	stays := g.resultSet()
	for id, v := range g.values {
		stays[id] = stays[id] || v.Kind != expression.Sum
		for _, t := range v.Terms {
			stays[t.Value] = stays[t.Value] || g.needed[id] && v.Kind != expression.Sum
		}
	}
	return stays
}

// joined writes sums into the sums that read them, at the uses chosen. It is nil if a
// sum would be too long.
func (g *Graph) joined(chosen func(inner valueID, at use) bool) *Graph {
	next := g.clone()
	counted := map[valueID]bool{}
	var expand func(terms []term, id valueID, minus bool) []term
	expand = func(terms []term, id valueID, minus bool) []term {
		for place, t := range g.values[id].Terms {
			switch {
			case len(terms) > maxTerms:
				return terms
			case g.values[t.Value].Kind == expression.Sum && chosen(t.Value, use{id, place}):
				counted[t.Value] = true
				terms = expand(terms, t.Value, minus != t.Minus)
			default:
				terms = append(terms, t.Times(minus))
			}
		}
		return terms
	}
	// Only the sums that remain are written out, since a long chain would fill the memory.
	wanted := g.resultSet()
	for id, v := range slices.Backward(g.values) {
		if !wanted[id] {
			continue
		}
		if v.Kind == expression.Sum {
			if v.Terms = expand(nil, valueID(id), false); len(v.Terms) > maxTerms {
				return nil
			}
			next.values[id] = v
		}
		for _, t := range v.Terms {
			wanted[t.Value] = true
		}
	}
	next.joins += engine.Count(len(counted))
	next.needed = wanted
	next.settle(func(id valueID) valueID { return id })
	return next
}

// without drops a value, whose readers take an earlier one that it repeats.
func (g *Graph) without(repeat, earlier valueID) *Graph {
	next := g.clone()
	next.settle(func(id valueID) valueID {
		if id == repeat {
			return earlier
		}
		return id
	})
	return next
}

// withoutRepeats drops every repeat that is chosen, and so too the repeats that this makes.
func (g *Graph) withoutRepeats(chosen func(valueID) bool) *Graph {
	next, firsts := g.clone(), map[string]valueID{}
	next.settle(func(id valueID) valueID {
		key := next.values[id].key()
		first, found := firsts[key]
		if found && chosen(id) && g.canStandFor(first, id) {
			return first
		} else if !found || !g.needed[first] && g.needed[id] {
			firsts[key] = id
		}
		return id
	})
	return next
}

// canStandFor tells whether anything is gained if a value takes the place of its repeat.
// A given number that nothing reads can save a number card, but not another given number.
func (g *Graph) canStandFor(earlier, repeat valueID) bool {
	return g.needed[repeat] && (g.needed[earlier] || g.values[repeat].Kind == expression.Set)
}

func (g *Graph) clone() *Graph {
	next := *g
	next.values, next.results = slices.Clone(g.values), slices.Clone(g.results)
	return &next
}

// settle visits the values in order, and puts in the place of each the one that replace
// gives. It also drops a sum that joining has made a mere transfer.
func (g *Graph) settle(replace func(valueID) valueID) {
	instead := make([]valueID, len(g.values))
	for i := range g.values {
		id, v := valueID(i), &g.values[i]
		if instead[id] = id; !g.needed[id] && v.Kind != expression.Given {
			continue
		}
		if slices.ContainsFunc(v.Terms, func(t term) bool { return instead[t.Value] != t.Value }) {
			v.Terms = slices.Clone(v.Terms)
			for place, t := range v.Terms {
				v.Terms[place].Value = instead[t.Value]
			}
		}
		if v.isTransfer() {
			instead[id] = v.Terms[0].Value
			g.transfers++
		} else if instead[id] = replace(id); instead[id] != id && v.Kind >= expression.Sum {
			g.repeatedRows++
		} else if instead[id] != id {
			g.repeatedNumbers++
		}
	}
	for i, id := range g.results {
		g.results[i] = instead[id]
	}
	g.markNeeded()
}

func (v *value) isTransfer() bool {
	return v.Kind == expression.Sum && len(v.Terms) == 1 && !v.Terms[0].Minus
}

// key is the same for the same work, however its factors or terms are ordered, and
// for the same number, whether it is given or set.
func (v *value) key() string {
	if v.Kind < expression.Sum {
		return string(binary.AppendVarint([]byte{byte(expression.Given)}, int64(v.number)))
	}
	return v.Key()
}

// key is the same for graphs with the same rows and results.
func (g *Graph) key() string {
	var key []byte
	for _, id := range g.results {
		key = binary.AppendVarint(key, int64(id))
	}
	for id := range g.values {
		if g.needed[id] {
			key = append(binary.AppendVarint(key, int64(id)), g.values[id].key()...)
		}
	}
	return string(key)
}

// families gives each needed value the first that it could ever repeat, or become a
// transfer of. That is the same value when every sum is joined.
func (g *Graph) families() (family []valueID, ok bool) {
	family = make([]valueID, len(g.values))
	flat, firsts := make([][]term, len(g.values)), map[string]valueID{}
	for i, v := range g.values {
		id := valueID(i)
		if family[id] = id; !g.needed[id] && v.Kind != expression.Given {
			continue
		}
		for _, t := range v.Terms {
			if of := family[t.Value]; v.Kind == expression.Sum && g.values[of].Kind == expression.Sum {
				for _, inner := range flat[of] {
					flat[id] = append(flat[id], inner.Times(t.Minus))
				}
			} else {
				flat[id] = append(flat[id], term{Value: of, Minus: t.Minus})
			}
			if len(flat[id]) > maxTerms {
				return nil, false
			}
		}
		if v.Terms = flat[id]; v.isTransfer() {
			family[id] = v.Terms[0].Value
		} else {
			key := v.key()
			firsts[key] = cmp.Or(firsts[key], id)
			family[id] = firsts[key]
		}
	}
	return family, true
}

// closed adds a transfer where a sheet cannot do without: a sheet needs a row, and a number
// card needs a row after it. For turns any row will do, but one of its own can save a column.
func (g *Graph) closed(forColumns bool) *Graph {
	uses, last := g.uses(), g.results[0]
	loose := slices.IndexFunc(g.results, func(id valueID) bool { return g.values[id].Kind == expression.Set && uses[id] == nil })
	if loose >= 0 {
		last = g.results[loose]
	}
	if g.hasRows() && (loose < 0 || !forColumns) {
		return g
	}
	next := g.clone()
	transfer := next.values.Add(value{Node: expression.Node{Kind: expression.Sum, Terms: []term{{Value: last}}}})
	for i, id := range next.results {
		if id == last {
			next.results[i] = transfer
		}
	}
	next.transfers -= min(next.transfers, 1)
	next.markNeeded()
	return next
}

func (g *Graph) hasRows() bool {
	return slices.ContainsFunc(g.results, func(id valueID) bool { return g.values[id].Kind >= expression.Sum })
}
