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
func countAsIn1840(row *Row) (n ledger.Count) {
	var canName bool // the last operand's card names no receiving column yet
	for e := range row.Effects() {
		switch {
		case e.Action == TakesNumber, e.Action == PassesThrough:
		case e.Moved, e.Action == IsCleared:
			n++
		case e.Action == GivesOff:
			if n, canName = n+1, !e.Kept; e.Kept {
				n++
			}
		default:
			if !canName || e.Action == TakesResult && row.Operation < Transfer {
				n++
			}
			canName = false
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

func likenessOf(row *Row) likeness {
	operation := row.Operation
	if operation == HeldProduct {
		operation = Product
	}
	return likeness{operation, true, slices.ContainsFunc(row.Cards, func(c VariableCard) bool { return c.Negate })}
}
