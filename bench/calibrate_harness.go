package bench

import (
	"cmp"
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/millwork-sim/millwork/engine"
)

// A harness is a machine on which single operations are timed. It keeps the first
// failure, so that an experiment reads as a plain list of what is run.
type harness struct {
	randomSource
	ctx      context.Context
	core     engine.Core
	machine  *engine.Machine
	options  engine.Options
	decimals engine.Figures
	index    Cases // of the case in hand
	err      error
}

// Operands stand on the columns from 0, and results go to these.
const (
	resultColumn engine.Column = 20 + iota
	secondResultColumn
)

func newHarness(ctx context.Context, planText string, core engine.Core) (*harness, error) {
	plan, err := engine.ParsePlan(planText)
	if err != nil {
		return nil, err
	}
	machine, err := engine.New(plan, core)
	return &harness{ctx: ctx, core: core, machine: machine}, err
}

func (h *harness) note(err error) { h.err = cmp.Or(h.err, err) }

// operand draws a number of exactly so many figures.
func (h *harness) operand(figures engine.Figures) engine.Number { return h.number(figures, 0) }

// anyOperand draws a length too.
func (h *harness) anyOperand(longest engine.Figures) engine.Number { return h.operand(h.upTo(longest)) }

func (h *harness) terms(count int) []engine.Number {
	terms := make([]engine.Number, count)
	for i := range terms {
		terms[i] = h.anyOperand(h.machine.Plan().Digits - 2)
	}
	return terms
}

func (h *harness) parse(figures string) engine.Number {
	n, err := engine.ParseNumber(figures)
	h.note(err)
	return n
}

func (h *harness) run(cards engine.Program, operands ...engine.Number) engine.Cost {
	h.machine.Reset()
	h.note(h.machine.Load(cards))
	for column, n := range operands {
		h.note(h.machine.Set(engine.Column(column), n))
	}
	h.note(h.machine.Run(h.ctx, h.options))
	return h.machine.Cost()
}

// operate runs one row, from store to store.
func (h *harness) operate(operation engine.Operation, operands ...engine.Number) engine.Cost {
	return h.run(h.row(operation, engine.Column(len(operands))), operands...)
}

func (h *harness) row(operation engine.Operation, operands engine.Column) *engine.Strings {
	cards := &engine.Strings{Decimals: h.decimals, Operations: []engine.OperationCard{{Operation: operation, Calls: engine.Count(operands) + 1}}}
	for column := range operands {
		cards.Variables = append(cards.Variables, engine.VariableCard{Column: column, Role: engine.Supply})
	}
	cards.Variables = append(cards.Variables, engine.VariableCard{Column: resultColumn, Role: engine.Receive})
	return cards
}

// sum runs a row that adds the terms. A term such as "- -3" is subtracted.
func (h *harness) sum(terms ...string) engine.Cost {
	cards := h.row(engine.Sum, engine.Column(len(terms)))
	operands := make([]engine.Number, len(terms))
	for i, term := range terms {
		term, cards.Variables[i].Negate = strings.CutPrefix(term, "- ")
		operands[i] = h.parse(term)
	}
	return h.run(cards, operands...)
}

// heldSaving is how many turns fewer a times c takes by the table that was made
// for a times b.
func (h *harness) heldSaving(a, b, c engine.Number) float64 {
	apart := h.operate(engine.Product, a, b).Turns + h.operate(engine.Product, a, c).Turns
	cards := h.row(engine.Product, 2)
	cards.Operations = append(cards.Operations, engine.OperationCard{Operation: engine.HeldProduct, Calls: 2})
	cards.Variables = append(cards.Variables,
		engine.VariableCard{Column: 2, Role: engine.Supply}, engine.VariableCard{Column: secondResultColumn, Role: engine.Receive})
	return float64(apart) - float64(h.run(cards, a, b, c).Turns)
}

// furtherTerm is the units and the seconds that one more term adds to a sum. The
// terms are positive, since a negative total takes longer to send out.
func (h *harness) furtherTerm() (units, seconds float64) {
	term := h.parse("987654321")
	two, three := h.operate(engine.Sum, term, term), h.operate(engine.Sum, term, term, term)
	return float64(three.Units - two.Units), float64(three.Seconds - two.Seconds)
}

// result reads a short result, for comparison with a worked example.
func (h *harness) result() float64 {
	n, err := strconv.ParseFloat(h.machine.Get(resultColumn).String(), 64)
	h.note(err)
	return n
}

// chain runs cards that no sheet can express, such as those of double length.
func (h *harness) chain(cards []engine.Card, operands ...engine.Number) engine.Cost {
	cost := h.run(&engine.Chain{Cards: cards}, operands...)
	if cost.Great > 0 && h.machine.Get(resultColumn).IsZero() {
		h.note(fmt.Errorf("the mill gave no result for %v", operands))
	}
	return cost
}

func minutes(cost engine.Cost) float64 { return float64(cost.Seconds) / 60 }

// figureSum adds up the figures of a number, for the closed forms.
func figureSum(n engine.Number) (sum float64) {
	for _, figure := range n.AppendFigures(nil) {
		sum += float64(figure - '0')
	}
	return sum
}
