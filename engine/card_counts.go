package engine

import (
	"slices"

	"github.com/millwork-sim/millwork/engine/internal/ledger"
)

// CountCards is what some variable cards add to Cost.VariableCards. A Set is a
// number card, and a Move is one card with its Through.
func CountCards(cards []VariableCard) (n Count) {
	for _, card := range cards {
		if card.Role != Set && card.Role != Move {
			n++
		}
	}
	return n
}

// countAsIn1840 counts the cards of a row as BAB L19 to L22 list them. A card
// there names a giver and a receiver, of which one may be the mill. So the card of
// an operand can also lay it on one column, and another brings it back if it is kept.
func countAsIn1840(operation Operation, cards []VariableCard) (n ledger.Count) {
	var canName bool // the last operand's card names no receiving column yet
	for i, card := range cards {
		switch card.Role {
		case Supply:
			rest := cards[i+1:]
			if next := slices.IndexFunc(rest, func(c VariableCard) bool { return c.Role != Complement && c.Role != Copy }); next >= 0 {
				card.Keep = card.Keep || rest[next].Role == Through
			}
			if n, canName = n+1, !card.Keep; card.Keep {
				n++
			}
		case Complement, Copy, Receive:
			if !canName || card.Role == Receive && operation < Transfer {
				n++
			}
			canName = false
		case Clear, Move, Into:
			n++
		case Set, Through:
		}
	}
	return n
}

// A likeness is what one operation card can order for a run of rows, as in
// Menabrea's table: held products are products, and sums differ from differences.
type likeness struct {
	operation       Operation
	some, subtracts bool
}

func likenessOf(operation Operation, cards []VariableCard) likeness {
	if operation == HeldProduct {
		operation = Product
	}
	return likeness{operation, true, slices.ContainsFunc(cards, func(c VariableCard) bool { return c.Negate })}
}
