package fast_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	et "github.com/millwork-sim/millwork/engine/internal/enginetest"
	"github.com/millwork-sim/millwork/engine/internal/fast"
	"github.com/millwork-sim/millwork/engine/internal/fast/generated"
)

// Some kernels are used only for long factors, after a long chain of carries has been made.
func TestKernelsAgreeOnLongProductsAfterALongCarry(t *testing.T) {
	chain := et.ChainOf(et.Op(engine.AddCard), et.Load(2), et.Load(3), et.Store(4),
		et.Op(engine.MultiplyCard), et.Load(0), et.Load(1), et.Store(5), et.Primed(engine.StoreCard, 6))
	plan := et.Plan(t, "1838,digits=60,columns=8")
	for seed := range uint64(5000) {
		g := et.Seeded(seed)
		givens := append(g.Numbers(2, 60), et.Number(strings.Repeat("9", 28+g.IntN(6))), et.Number("1"))
		var ends [2][]et.Moment
		for i, kernels := range []*fast.KernelSet{&generated.Portable, generated.Best()} {
			m := et.Loaded(t, plan, engine.Fast, chain, givens...)
			et.Driver(m).Fast.Kernels = kernels
			ends[i] = []et.Moment{et.Look(m, fmt.Sprint(m.Run(t.Context(), engine.Options{})))}
		}
		et.RequireSame(t, ends[0], ends[1], fmt.Sprint(givens))
	}
}

// Whole words of the remainder stand at 9, though no carry is made.
func TestNinesInARemainderAreNoChainOfCarries(t *testing.T) {
	chain := et.ChainOf(et.Op(engine.DivideCard), et.Load(0), et.Load(1), et.Primed(engine.StoreCard, 2))
	dividend, divisor := et.Number(strings.Repeat("9", 50)), et.Number("1"+strings.Repeat("0", 49))
	for _, division := range []engine.Division{engine.TwoTurnDivision, engine.OneTurnDivision} {
		et.OnBothCores(t, func(t *testing.T, core engine.Core) {
			cost := et.CostOf(t, et.Plan(t, "1864,division=%v", division), core, chain, dividend, divisor)
			require.Zero(t, cost.Carries)
			require.Zero(t, cost.LongestCarry)
		})
	}
}
