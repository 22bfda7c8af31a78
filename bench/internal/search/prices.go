package search

import (
	"context"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
	"github.com/millwork-sim/millwork/programs/expression"
)

// turns is signed, since the search takes differences.
type turns int64

// A price is what an operation takes in all the runs. The index is the operand that
// goes first; a quotient has only plain[0].
type price struct {
	plain [2]turns
	lead  [2]turns // when the next row holds its table
	held  [2]turns
}

// Prices are the turns of every way to make each value, read off an engine.
type Prices struct {
	machine  *engine.Machine
	decimals engine.Figures
	runs     turns
	of       []price // by value
	sums     map[int]turns
	set      turns
	keep     turns
}

// Measure makes every product and quotient of the graph in every way, for each
// list of inputs. The original must run on them all.
func (g *Graph) Measure(ctx context.Context, core engine.Core, runs [][]engine.Number) (*Prices, error) {
	plan := g.job.Plan()
	plan.Columns = maxTerms + 1
	machine, err := engine.New(plan, core)
	if err != nil {
		return nil, err
	}
	p := &Prices{machine: machine, decimals: g.job.Decimals(), runs: turns(len(runs)), of: make([]price, len(g.values)), sums: map[int]turns{}}
	numbers := make([]engine.Number, len(g.values))
	for _, inputs := range runs {
		for id, v := range g.values {
			if v.Kind == expression.Given || v.Kind == expression.Set {
				numbers[id] = inputs[v.input]
			} else if g.needed[id] {
				if numbers[id], err = p.measure(ctx, v, numbers, &p.of[id]); err != nil {
					return nil, err
				}
			}
		}
	}
	return p, p.measureClauses(ctx)
}

// A probe is a row or two, whose operands stand from column 1 up. The last result is on column 0.
type probe struct {
	engine.Strings
	operands []engine.Number
}

func (p *probe) row(operation engine.Operation, receiver engine.Column, terms []term, numbers []engine.Number) *probe {
	for _, t := range terms {
		p.operands = append(p.operands, numbers[t.Value])
		p.Variables = append(p.Variables, engine.VariableCard{Role: engine.Supply, Column: engine.Column(len(p.operands)), Negate: t.Minus})
	}
	p.Variables = append(p.Variables, engine.VariableCard{Role: engine.Receive, Column: receiver})
	p.Operations = append(p.Operations, engine.OperationCard{Operation: operation, Calls: engine.Count(len(terms) + 1)})
	return p
}

// run adds the turns of each row to its total.
func (p *Prices) run(ctx context.Context, rows *probe, totals ...*turns) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	rows.Decimals = p.decimals
	p.machine.Reset()
	if err := p.machine.Load(&rows.Strings); err != nil {
		return err
	}
	for i, n := range rows.operands {
		if err := p.machine.Set(engine.Column(i+1), n); err != nil {
			return err
		}
	}
	return p.machine.Run(ctx, engine.Options{AfterStep: func(row engine.CardIndex, cost *engine.Cost) error {
		*totals[row] += turns(cost.Turns)
		return nil
	}})
}

func (p *Prices) measure(ctx context.Context, v value, numbers []engine.Number, total *price) (engine.Number, error) {
	if v.Kind != expression.Product {
		operation := engine.Sum
		if v.Kind == expression.Quotient {
			operation = engine.Quotient
		}
		err := p.run(ctx, new(probe).row(operation, 0, v.Terms, numbers), &total.plain[0])
		return p.machine.Get(0), err
	}
	for first := range 2 {
		factors := []term{v.Terms[first], v.Terms[1-first]}
		if err := p.run(ctx, new(probe).row(engine.Product, 0, factors, numbers), &total.plain[first]); err != nil {
			return engine.Number{}, err
		}
		pair := new(probe).row(engine.Product, 1, factors, numbers).row(engine.HeldProduct, 0, factors[1:], numbers)
		if err := p.run(ctx, pair, &total.lead[first], &total.held[first]); err != nil {
			return engine.Number{}, err
		}
	}
	return p.machine.Get(0), nil
}

func sumOfZeros(terms int) *probe {
	return new(probe).row(engine.Sum, 0, make([]term, terms), []engine.Number{{}})
}

// sum is the price of a sum, which its numbers do not affect.
func (p *Prices) sum(ctx context.Context, terms int) (turns, error) {
	if _, measured := p.sums[terms]; !measured {
		var once turns
		if err := p.run(ctx, sumOfZeros(terms), &once); err != nil {
			return 0, err
		}
		p.sums[terms] = once * p.runs
	}
	return p.sums[terms], nil
}

// measureClauses finds what a keep and a number card add to a row.
func (p *Prices) measureClauses(ctx context.Context) error {
	plain, err := p.sum(ctx, 2)
	if err != nil {
		return err
	}
	keeping, setting := sumOfZeros(2), sumOfZeros(2)
	keeping.Variables[0].Keep = true
	setting.Variables = append([]engine.VariableCard{{Role: engine.Set, Column: 1}}, setting.Variables...)
	setting.Numbers = []engine.Number{{}}
	setting.Operations[0].Calls++
	if err := p.run(ctx, keeping, &p.keep); err != nil {
		return err
	}
	err = p.run(ctx, setting, &p.set)
	p.keep, p.set = p.keep*p.runs-plain, p.set*p.runs-plain
	return err
}

// Numbers gives a job's inputs as Measure takes them.
func Numbers(job *programs.Job) (numbers []engine.Number) {
	for _, input := range job.Inputs() {
		numbers = append(numbers, input.Number)
	}
	return numbers
}
