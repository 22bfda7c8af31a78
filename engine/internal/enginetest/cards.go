package enginetest

import (
	"github.com/millwork-sim/millwork/engine"
)

// A Sheet is a program of Strings that a test writes row by row.
type Sheet struct{ engine.Strings }

// Row appends an operation card with its variable cards, and returns the sheet.
func (s *Sheet) Row(op engine.Operation, cards ...engine.VariableCard) *Sheet {
	s.Operations = append(s.Operations, engine.OperationCard{Operation: op, Calls: engine.Count(len(cards))})
	s.Variables = append(s.Variables, cards...)
	return s
}

// From supplies an operand from a column.
func From(c engine.Column) engine.VariableCard { return engine.VariableCard{Column: c} }

// Onto receives a result on a column.
func Onto(c engine.Column) engine.VariableCard {
	return engine.VariableCard{Column: c, Role: engine.Receive}
}

// As gives a column any role.
func As(role engine.Role, c engine.Column) engine.VariableCard {
	return engine.VariableCard{Column: c, Role: role}
}

// BinaryRow is v2 = v0 op v1.
func BinaryRow(op engine.Operation, decimals engine.Figures) *Sheet {
	return (&Sheet{Strings: engine.Strings{Decimals: decimals}}).Row(op, From(0), From(1), Onto(2))
}

// Op is a card of a chain that takes no operand.
func Op(kind engine.CardKind) engine.Card { return engine.Card{Kind: kind} }

// With is a card of a chain with its operand.
func With(kind engine.CardKind, o engine.Operand) engine.Card {
	return engine.Card{Kind: kind, Operand: o}
}

// Primed is With, for a primed axis.
func Primed(kind engine.CardKind, o engine.Operand) engine.Card {
	return engine.Card{Kind: kind, Operand: o, Primed: true}
}

// Load loads a column into the mill.
func Load(c engine.Operand) engine.Card { return With(engine.LoadCard, c) }

// Store stores a result on a column.
func Store(c engine.Operand) engine.Card { return With(engine.StoreCard, c) }

// ChainOf makes a chain that has no numbers.
func ChainOf(cards ...engine.Card) *engine.Chain { return &engine.Chain{Cards: cards} }

// Countdown divides v2 by v3 and multiplies back, v0 times; v1 holds 1.
func Countdown() *engine.Chain {
	return ChainOf(
		Op(engine.DivideCard), Load(2), With(engine.StepUpCard, 3), Load(3), Primed(engine.StoreCard, 4),
		Op(engine.MultiplyCard), Load(4), Load(3), With(engine.StepDownCard, 3), Store(5),
		Op(engine.SubtractCard), Load(0), Load(1), Store(0), Load(7), Load(0),
		With(engine.WindIfCard, 0),
	)
}
