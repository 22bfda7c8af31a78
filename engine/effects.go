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
		var e Effect
		for i := range r.Cards {
			if w.read(&e, i); !yield(e) {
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
	Supply: GivesOff, Complement: TakesComplement, Copy: TakesCopy, Receive: TakesResult, Clear: IsCleared,
	Set: TakesNumber, Through: PassesThrough, Move: GivesOff, Into: TakesCopy,
}

func (w *effectWalk) read(e *Effect, i int) {
	card, rest := &w.cards[i], w.cards[i+1:]
	*e = Effect{VariableCard: *card, Index: i, Action: Misplaced}
	switch card.Role {
	case Supply:
		w.operand, e.Kept = i, card.Keep || goesThrough(rest)
	case Move:
		if e.Moved = true; len(rest) < moveCards-1 || rest[0].Role != Through || rest[1].Role != Into {
			return
		}
		w.move = i
	case Complement, Copy, Through, Into:
		switch {
		case i < w.move+moveCards:
			e.Giver, e.Moved = w.cards[w.move].Column, true
		case w.operand >= 0 && card.Role != Into:
			e.Giver = w.cards[w.operand].Column
		default:
			return
		}
	case Receive, Clear, Set:
	default:
		return
	}
	e.Action = actions[card.Role]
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
