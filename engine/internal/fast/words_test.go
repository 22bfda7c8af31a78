package fast_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	et "github.com/millwork-sim/millwork/engine/internal/enginetest"
)

// The built-in barrels never store a minus zero, but a plan file may. An operation on it can leave
// its sign on an ingress axis, and the short sum that follows must clear that.
func TestAShortSumFollowsAnOperationOnMinusZero(t *testing.T) {
	const minusZero, seven, zero = 0, 1, 3
	const storesMinusZero = "start deck-product\nnext odd/minus\nbarrel odd\nvertical minus\nphase store\nclear ingress\nsend a minus sign to egress\n"
	divide := et.Op(engine.DivideCard)
	operations := map[string][]engine.Card{
		"term":       {et.Op(engine.AddCard), et.Load(seven), et.Load(minusZero)},
		"divisor":    {divide, et.Load(seven), et.Load(minusZero)},
		"dividend":   {divide, et.Load(minusZero), et.Load(seven)},
		"upper half": {divide, et.Load(seven), et.Primed(engine.LoadCard, minusZero), et.Load(seven)},
	}
	for name, operation := range operations {
		t.Run(name, func(t *testing.T) {
			for _, base := range []string{"1837", "1838", "1840"} {
				p, err := engine.ReadPlan("odd.plan", "from "+base+"\ncolumns = 8\n"+storesMinusZero)
				require.NoError(t, err)
				deck := et.ChainOf(et.Op(engine.MultiplyCard), et.Load(seven), et.Load(seven), et.Store(minusZero),
					et.With(engine.WindCard, 6), et.With(engine.WindCard, 7), et.With(engine.WindCard, 5)) // back a card, so that the rest is decoded
				deck.Cards = append(append(deck.Cards, operation...), et.Op(engine.AddCard), et.Load(seven), et.Load(zero), et.Store(2))
				var seen [2][]et.Moment
				for core := range seen {
					m := et.Ran(t, p, engine.Core(core), deck, et.Number("0"), et.Number("7"))
					require.EqualValues(t, 1, et.Driver(m).Get(minusZero).Sign)
					seen[core] = []et.Moment{et.Look(m, "the end")}
				}
				et.RequireSame(t, seen[engine.Gears], seen[engine.Fast], fmt.Sprint("from ", base))
			}
		})
	}
}

// The carry of a negative difference crosses the whole head. Here it is shorter than that of the sum before it, as long, and longer.
func TestAShortDifferenceMayHaveTheLongestCarry(t *testing.T) {
	p := et.Plan(t, "1838,columns=8,digits=18")
	deck := et.ChainOf(et.With(engine.WindCard, 2), et.With(engine.WindCard, 3), et.With(engine.WindCard, 1),
		et.Op(engine.AddCard), et.Load(0), et.Load(1), et.Op(engine.SubtractCard), et.Load(2), et.Load(3))
	for nines := 1; nines < 18; nines++ {
		for zeros := range 15 {
			givens := []engine.Number{et.Number(strings.Repeat("9", nines)), et.Number("1"), et.Number("0"), et.Number("1" + strings.Repeat("0", zeros))}
			require.Equal(t, et.CostOf(t, p, engine.Gears, deck, givens...), et.CostOf(t, p, engine.Fast, deck, givens...), "%v", givens)
		}
	}
}
