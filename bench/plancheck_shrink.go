package bench

import (
	"context"
	"iter"
	"math/big"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/engine"
)

// shrinkingTurns bounds the search for a smaller case, in which a barrel may go round for a long time.
const shrinkingTurns engine.Turns = 3_000_000

// shrink simplifies a trial that misses, for as long as it still misses.
func shrink(ctx context.Context, plan engine.Plan, t trial) (*PlanMiss, error) {
	miss, turns, err := t.run(ctx, plan, nil)
	for smaller := true; smaller && err == nil; {
		smaller = false
		for candidate := range t.simpler() {
			found, made, err := candidate.run(ctx, plan, nil)
			if turns += made; err != nil || turns > shrinkingTurns {
				return miss, err
			} else if found != nil {
				t, miss, smaller = candidate, found, true
				break
			}
		}
	}
	return miss, err
}

// simpler yields the trials that differ by one simplification, the greatest first.
func (t trial) simpler() iter.Seq[trial] {
	return func(yield func(trial) bool) {
		var all []trial
		with := func(operations []trialOperation, decimals engine.Figures) {
			all = append(all, trial{operations, decimals, t.onGears})
		}
		for i := 0; i < len(t.operations) && len(t.operations) > 1; i++ {
			with(without(t.operations, i), t.decimals)
		}
		for _, decimals := range smallerCounts(int(t.decimals)) {
			with(t.operations, engine.Figures(decimals))
		}
		for i, operation := range t.operations {
			for _, simpler := range operation.simpler() {
				with(replacing(t.operations, i, simpler), t.decimals)
			}
		}
		slices.Values(all)(yield)
	}
}

func (o trialOperation) simpler() (all []trialOperation) {
	with := func(change func(*trialOperation)) {
		changed := o
		change(&changed)
		all = append(all, changed)
	}
	for i := len(o.operands) - 1; i >= 0 && len(o.operands) > trialKinds[o.kind].least; i-- {
		with(func(c *trialOperation) { c.operands = without(o.operands, i) })
	}
	if o.twoReceivers {
		with(func(c *trialOperation) { c.twoReceivers = false })
	}
	if o.clears {
		with(func(c *trialOperation) { c.clears = false })
	}
	if o.moves {
		with(func(c *trialOperation) { c.moves = false })
	}
	for i, count := range o.counts {
		for _, smaller := range smallerCounts(count) {
			with(func(c *trialOperation) { c.counts[i] = smaller })
		}
	}
	for i, operand := range o.operands {
		for _, simpler := range operand.simpler() {
			with(func(c *trialOperation) { c.operands = replacing(o.operands, i, simpler) })
		}
	}
	return all
}

func (o trialOperand) simpler() (all []trialOperand) {
	if o.handling != spent {
		all = append(all, trialOperand{o.value, o.negated, spent})
	}
	if o.negated {
		all = append(all, trialOperand{o.value, false, o.handling})
	}
	for _, value := range smallerValues(o.value) {
		all = append(all, trialOperand{value, o.negated, o.handling})
	}
	return all
}

func smallerCounts(n int) []int {
	return slices.DeleteFunc(slices.Compact([]int{0, 1, n / 2, n - 1}), func(smaller int) bool { return smaller < 0 || smaller >= n })
}

// smallerValues drops the sign, then figures from either end, and then makes single figures 0 or 1.
func smallerValues(n *big.Int) (values []*big.Int) {
	figures, negative := strings.CutPrefix(n.String(), "-")
	if negative {
		values = append(values, new(big.Int).Abs(n))
	}
	length := len(figures)
	texts := []string{"", "1", figures[:length/2], figures[length/2:], figures[:length-1], figures[1:]}
	for i := range length {
		texts = append(texts, figures[:i]+"0"+figures[i+1:], figures[:i]+"1"+figures[i+1:])
	}
	for _, text := range texts {
		if value, _ := new(big.Int).SetString("0"+text, 10); value.CmpAbs(n) < 0 {
			if negative {
				value.Neg(value)
			}
			values = append(values, value)
		}
	}
	return values
}

func replacing[T any](list []T, i int, item T) []T {
	list = slices.Clone(list)
	list[i] = item
	return list
}
