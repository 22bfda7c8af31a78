package search

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/millwork-sim/millwork/engine"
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
		for place, t := range v.terms {
			if g.needed[id] {
				uses[t.value] = append(uses[t.value], use{valueID(id), place})
			}
		}
	}
	return uses
}

// staying tells which values need a column of their own, whatever is joined.
func (g *Graph) staying() []bool {
	stays := make([]bool, len(g.values))
	for _, id := range g.results {
		stays[id] = true
	}
	for id, v := range g.values {
		stays[id] = stays[id] || v.kind != sum
		for _, t := range v.terms {
			stays[t.value] = stays[t.value] || g.needed[id] && v.kind != sum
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
		for place, t := range g.values[id].terms {
			switch {
			case len(terms) > maxTerms:
				return terms
			case g.values[t.value].kind == sum && chosen(t.value, use{id, place}):
				counted[t.value] = true
				terms = expand(terms, t.value, minus != t.minus)
			default:
				terms = append(terms, term{t.value, minus != t.minus})
			}
		}
		return terms
	}
	// Only the sums that remain are written out, since a long chain would fill the memory.
	wanted := make([]bool, len(g.values))
	for _, id := range g.results {
		wanted[id] = true
	}
	for id, v := range slices.Backward(g.values) {
		if !wanted[id] {
			continue
		}
		if v.kind == sum {
			if v.terms = expand(nil, valueID(id), false); len(v.terms) > maxTerms {
				return nil
			}
			next.values[id] = v
		}
		for _, t := range v.terms {
			wanted[t.value] = true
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
	return g.needed[repeat] && (g.needed[earlier] || g.values[repeat].kind == set)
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
		if instead[id] = id; !g.needed[id] && v.kind != given {
			continue
		}
		if slices.ContainsFunc(v.terms, func(t term) bool { return instead[t.value] != t.value }) {
			v.terms = slices.Clone(v.terms)
			for place, t := range v.terms {
				v.terms[place].value = instead[t.value]
			}
		}
		if v.isTransfer() {
			instead[id] = v.terms[0].value
			g.transfers++
		} else if instead[id] = replace(id); instead[id] != id && v.kind >= sum {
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

func (v *value) isTransfer() bool { return v.kind == sum && len(v.terms) == 1 && !v.terms[0].minus }

// key is the same for the same work, however its factors or terms are ordered, and
// for the same number, whether it is given or set.
func (v *value) key() string {
	if v.kind < sum {
		return string(binary.AppendVarint([]byte{byte(given)}, int64(v.number)))
	}
	ranks := make([]valueID, len(v.terms))
	for i, t := range v.terms {
		if ranks[i] = t.value; t.minus {
			ranks[i] = -t.value
		}
	}
	if v.kind != quotient {
		slices.Sort(ranks)
	}
	key := binary.AppendVarint([]byte{byte(v.kind)}, int64(len(ranks)))
	for _, rank := range ranks {
		key = binary.AppendVarint(key, int64(rank))
	}
	return string(key)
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
		if family[id] = id; !g.needed[id] && v.kind != given {
			continue
		}
		for _, t := range v.terms {
			if of := family[t.value]; v.kind == sum && g.values[of].kind == sum {
				for _, inner := range flat[of] {
					flat[id] = append(flat[id], term{inner.value, inner.minus != t.minus})
				}
			} else {
				flat[id] = append(flat[id], term{of, t.minus})
			}
			if len(flat[id]) > maxTerms {
				return nil, false
			}
		}
		if v.terms = flat[id]; v.isTransfer() {
			family[id] = v.terms[0].value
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
	loose := slices.IndexFunc(g.results, func(id valueID) bool { return g.values[id].kind == set && uses[id] == nil })
	if loose >= 0 {
		last = g.results[loose]
	}
	if g.hasRows() && (loose < 0 || !forColumns) {
		return g
	}
	next := g.clone()
	transfer := next.add(value{kind: sum, terms: []term{{value: last}}})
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
	return slices.ContainsFunc(g.results, func(id valueID) bool { return g.values[id].kind >= sum })
}
