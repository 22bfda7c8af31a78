package engine

import "iter"

// A Row is an operation card with the variable cards for which it calls, in the
// order that [OperationCard] gives.
type Row struct {
	Operation Operation
	Cards     []VariableCard
}

// An Action is what happens to a column.
type Action uint8

// The actions. A column that takes a number must be empty, except in a
// CarriageSubtraction, whose receivers have the operand taken from them.
const (
	TakesNumber     Action = iota // from a number card
	GivesOff                      // its number, and is left empty unless the effect is Kept
	TakesCopy                     // of what the Giver gave off
	TakesComplement               // of what the Giver gave off
	PassesThrough                 // takes that complement, gives it off again, and is left empty
	TakesResult                   // of the operation, which has all its operands by now
	IsCleared
	Misplaced // the card has no meaning where it stands, and no machine loads the row
)

func (a Action) String() string {
	return nameOf(a, "takes number", "gives off", "takes copy", "takes complement", "passes through", "takes result", "is cleared", "misplaced")
}

// An Effect is what one variable card does to its column.
type Effect struct {
	VariableCard
	Index  int    // of the card in its row
	Giver  Column // for TakesCopy, TakesComplement and PassesThrough
	Action Action
	// Kept tells that an operand which is given off is put back, directly or through another column.
	Kept bool
	// Moved tells the effects of a move, whose number goes to another column and not to the operation.
	Moved bool
}

// Effects yields what each card does, in order. It is the one reading of the roles:
// the engine mounts its rows from it, and whatever follows the columns of a sheet uses it.
func (r Row) Effects() iter.Seq[Effect] {
	return func(yield func(Effect) bool) {
		w := effectWalk{cards: r.Cards, operand: -1, move: -moveCards}
		for i := range r.Cards {
			action, giver, kept, moved := w.read(i)
			if !yield(Effect{r.Cards[i], i, giver, action, kept, moved}) {
				return
			}
		}
	}
}

// moveCards counts a Move, its Through and its Into.
const moveCards = 3

// An effectWalk remembers the places of the last Supply and the last Move.
type effectWalk struct {
	cards         []VariableCard
	operand, move int
}

var actions = [...]Action{
	Complement: TakesComplement, Copy: TakesCopy, Receive: TakesResult, Clear: IsCleared,
	Set: TakesNumber, Through: PassesThrough, Into: TakesCopy,
}

func (w *effectWalk) read(i int) (_ Action, giver Column, kept, moved bool) {
	card, rest := &w.cards[i], w.cards[i+1:]
	switch card.Role {
	case Supply:
		w.operand = i
		return GivesOff, 0, card.Keep || goesThrough(rest), false
	case Move:
		if len(rest) < moveCards-1 || rest[0].Role != Through || rest[1].Role != Into {
			return Misplaced, 0, false, true
		}
		w.move = i
		return GivesOff, 0, false, true
	case Complement, Copy, Through, Into:
		if i < w.move+moveCards {
			return actions[card.Role], w.cards[w.move].Column, false, true
		} else if w.operand >= 0 && card.Role != Into {
			return actions[card.Role], w.cards[w.operand].Column, false, false
		}
	case Receive, Clear, Set:
		return actions[card.Role], 0, false, false
	}
	return Misplaced, 0, false, false
}

// goesThrough tells from the cards after an operand whether it is kept through another column.
func goesThrough(after []VariableCard) bool {
	for i := range after {
		if role := after[i].Role; role != Complement && role != Copy {
			return role == Through
		}
	}
	return false
}
