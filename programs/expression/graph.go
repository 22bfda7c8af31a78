// Package expression holds the arithmetic of a sheet as a graph, without the order of its
// rows or the choice of its columns. The compiler in package programs builds such a graph
// from formulas, and the optimizer in package bench builds one from rows. Both then use it
// to find repeated work and values that nothing needs.
//
// No function of those packages takes or returns these types. To compile formulas or
// optimize a sheet, call programs.Compile or bench.Optimize.
package expression

import (
	"encoding/binary"
	"slices"
)

// An ID is a place in a [Graph]. Place 0 stands for zero, and is never subtracted.
type ID int32

// A Kind tells where a number comes from.
type Kind uint8

// The kinds. A row makes a value if its kind is Sum or greater. The zero Kind is none of these.
const (
	Given Kind = iota + 1 // on a column at the start
	Set                   // by the sheet itself: a number card, or a formula's constant
	Sum
	Product
	Quotient
)

// A Term is an operand with its sign.
type Term struct {
	Value ID
	Minus bool
}

// Times negates the term if minus is true.
func (t Term) Times(minus bool) Term { return Term{t.Value, t.Minus != minus} }

// Sign is what a row writes before the term: "" or "-" before the first, and an operator
// such as " * " before any other. The kind must be Sum, Product or Quotient.
func (t Term) Sign(of Kind, first bool) string {
	switch {
	case first && t.Minus:
		return "-"
	case first:
		return ""
	case t.Minus:
		return " - "
	}
	return [...]string{Sum: " + ", Product: " * ", Quotient: " / "}[of]
}

// A Node is an input, or what one row makes.
type Node struct {
	Kind  Kind
	Terms []Term
}

func (n Node) operands() []Term { return n.Terms }

// Key is the same for rows that do the same work, however their factors or terms are ordered.
func (n Node) Key() string {
	ranks := make([]ID, len(n.Terms))
	for i, t := range n.Terms {
		if ranks[i] = t.Value; t.Minus {
			ranks[i] = -t.Value
		}
	}
	if n.Kind != Quotient {
		slices.Sort(ranks)
	}
	key := binary.AppendVarint([]byte{byte(n.Kind)}, int64(len(ranks)))
	for _, rank := range ranks {
		key = binary.AppendVarint(key, int64(rank))
	}
	return string(key)
}

// A Graph lists values that embed a [Node]. Operands come before their readers.
type Graph[V interface{ operands() []Term }] []V

// Add appends a value, and returns its place.
func (g *Graph[V]) Add(v V) ID {
	*g = append(*g, v)
	return ID(len(*g) - 1)
}

// Reads counts how often each value is read, by the results and by the rows that they need.
func (g Graph[V]) Reads(results []ID) []int {
	reads := make([]int, len(g))
	for _, id := range results {
		reads[id]++
	}
	for id, v := range slices.Backward(g) {
		for _, t := range v.operands() {
			reads[t.Value] += min(reads[id], 1)
		}
	}
	return reads
}
