package expression

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestKeyIgnoresOrderExceptInAQuotient(t *testing.T) {
	a, b := Term{Value: 1}, Term{Value: 2}
	key := func(kind Kind, terms ...Term) string { return Node{kind, terms}.Key() }
	assert.Equal(t, key(Product, a, b), key(Product, b, a))
	assert.Equal(t, key(Sum, a, b.Times(true)), key(Sum, b.Times(true), a))
	assert.NotEqual(t, key(Sum, a, b.Times(true)), key(Sum, b, a.Times(true)))
	assert.NotEqual(t, key(Quotient, a, b), key(Quotient, b, a))
	assert.NotEqual(t, key(Sum, a, b), key(Product, a, b))
}

func TestReadsLeavesOutRowsThatNoResultNeeds(t *testing.T) {
	g := Graph[Node]{{}}
	a, b := Term{Value: g.Add(Node{Kind: Given})}, Term{Value: g.Add(Node{Kind: Given})}
	square := g.Add(Node{Product, []Term{a, a}})
	g.Add(Node{Sum, []Term{{Value: square}, b}})
	assert.Equal(t, []int{0, 2, 0, 1, 0}, g.Reads([]ID{square}))
}
