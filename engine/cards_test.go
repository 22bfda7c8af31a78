package engine_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	et "github.com/millwork-sim/millwork/engine/internal/enginetest"
)

func TestCardsThatCannotBeObeyedAreRefused(t *testing.T) {
	sheet := func(op engine.Operation, cards ...engine.VariableCard) *et.Sheet {
		return new(et.Sheet).Row(op, cards...)
	}
	for want, program := range map[string]engine.Program{
		"no cards are loaded":            (*engine.Chain)(nil),
		"41 decimals do not fit":         &engine.Strings{Decimals: 41},
		"more variable cards than":       &engine.Strings{Operations: []engine.OperationCard{{Operation: engine.Sum, Calls: 1}}},
		"calls for the last 1":           &engine.Strings{Variables: []engine.VariableCard{{}}},
		"column 100 is beyond the store": sheet(engine.Sum, et.From(100)),
		"cannot take 0 operands":         sheet(engine.Sum, et.Onto(1)),
		"cannot take 1 operands":         sheet(engine.Quotient, et.From(1)),
		"no operation 9":                 sheet(9, et.From(1)),
		"no table is held":               sheet(engine.HeldProduct, et.From(1)),
		"only a term of a sum":           sheet(engine.Product, et.From(1), engine.VariableCard{Negate: true}),
		"no role here":                   sheet(engine.Sum, engine.VariableCard{Role: engine.Copy}, et.From(1)),
		"a transfer cannot keep":         sheet(engine.Transfer, engine.VariableCard{Keep: true}),
		"v1 would be put in gear twice":  sheet(engine.Transfer, et.From(1), et.Onto(1)),
		"v2 would be put in gear twice":  sheet(engine.Sum, et.From(2), engine.VariableCard{Column: 2, Role: engine.Copy}),
		"v3 would be put in gear twice":  sheet(engine.Sum, et.From(2), et.Onto(3), et.Onto(3)),
		"card 2: column -1 is beyond":    et.ChainOf(et.Op(engine.AddCard), et.Load(-1)),
		"no such number":                 et.ChainOf(et.Op(engine.NumberCard)),
		"has 41 figures":                 &engine.Chain{Cards: []engine.Card{{}}, Numbers: []engine.Number{et.Number(power(40).String())}},
		"0 to 120 places":                et.ChainOf(et.With(engine.StepUpCard, 121)),
		"no such card to wind to":        et.ChainOf(et.With(engine.WindCard, 2)),
		"no kind of card 99":             et.ChainOf(et.Op(99)),
	} {
		m, err := engine.New(engine.SheetPlan(), engine.Fast)
		require.NoError(t, err)
		require.ErrorContains(t, m.Load(program), want)
	}
}

func TestLaterCardsThatCannotBeObeyedAreRefused(t *testing.T) {
	sheet := func(op engine.Operation, cards ...engine.VariableCard) *et.Sheet {
		return new(et.Sheet).Row(op, cards...)
	}
	looped := func(cards ...engine.LoopCard) *et.Sheet {
		s := sheet(engine.Sum, et.From(0))
		s.Loops = cards
		return s
	}
	open := engine.LoopCard{Kind: engine.BeginLoop, Before: 0, Passes: 1, Cards: 1}
	for want, program := range map[string]engine.Program{
		"no such number":             sheet(engine.Sum, et.As(engine.Set, 1), et.From(0)),
		"v1 is needed again":         sheet(engine.Product, et.From(1), et.As(engine.Through, 2), et.From(1)),
		"v2 is needed again":         sheet(engine.Product, et.From(0), et.As(engine.Through, 2), et.From(1), et.As(engine.Through, 2)),
		"v0 is needed again":         sheet(engine.Sum, et.From(0), et.As(engine.Through, 2), et.As(engine.Clear, 0)),
		"a move needs":               sheet(engine.Sum, et.From(0), et.As(engine.Move, 1), et.As(engine.Into, 2)),
		"v1 would be put in gear":    sheet(engine.Sum, et.From(0), et.As(engine.Move, 1), et.As(engine.Through, 1), et.As(engine.Into, 2)),
		"or a dividend negated":      sheet(engine.Quotient, et.From(0), engine.VariableCard{Negate: true}),
		"c1 is a carriage":           sheet(engine.Sum, et.From(engine.C1)),
		"c2 would be put in gear":    sheet(engine.CarriageSubtraction, et.From(engine.C2), et.Onto(engine.C2)),
		"only gives, receives":       sheet(engine.CarriageSubtraction, engine.VariableCard{Keep: true}, et.Onto(engine.C2)),
		"cannot take 2 operands":     sheet(engine.CarriageSubtraction, et.From(0), et.From(engine.C1)),
		"only to carriages":          sheet(engine.CarriageTransfer, et.From(0), et.Onto(engine.C1), et.Onto(1)),
		"the mill needs":             sheet(engine.CarriageTransfer, et.From(0), et.Onto(engine.C1)).Row(engine.Sum, et.From(1)),
		"so it cannot receive":       sheet(engine.CarriageTransfer, et.From(0), et.Onto(engine.C1)).Row(engine.CarriageTransfer, et.From(1), et.Onto(engine.C1)),
		"no loop is open":            looped(engine.LoopCard{Kind: engine.EndPass, Before: 1, Passes: 0, Cards: 1}),
		"lacks its last 1 passes":    looped(open),
		"cannot be punched":          looped(engine.LoopCard{Kind: engine.Condition, Before: 0, Passes: 2, Cards: 1}),
		"not in the order":           looped(engine.LoopCard{Kind: engine.Condition, Before: 2, Passes: 1, Cards: 1}),
		"4 sets of combinatorial wh": looped(open, open, open, open, open),
	} {
		m, err := engine.New(engine.SheetPlan(), engine.Fast)
		require.NoError(t, err)
		require.ErrorContains(t, m.Load(program), want)
	}
}
