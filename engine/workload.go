package engine

import (
	"slices"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
)

// KeysThatMatter takes some plan keys, and leaves out those that cannot change the cost of the
// cards that are loaded, whatever values all of them have. For example, multiplier is left
// out if no card orders a product. A key that it keeps may still make no difference.
func (m *Machine) KeysThatMatter(keys []string) []string {
	if !m.built() || m.cards == nil {
		return nil
	}
	file, _ := m.plan.file() // New has read it
	chosen := m.plan.methods()
	open := barrel.MethodsWhere(func(method barrel.Method) bool { return slices.Contains(keys, method.Key()) })
	own := file.layers(chosen)[len(barrel.Builtin(chosen)):]
	felt := barrel.Felt(chosen, open, own, m.workload)
	return slices.DeleteFunc(slices.Clone(keys), func(key string) bool {
		if key == windWords.name {
			return !m.workload.Entries.Has(barrel.EnterWind) && !m.workload.Entries.Has(barrel.EnterLoop)
		}
		methods := barrel.MethodsWhere(func(method barrel.Method) bool { return method.Key() == key })
		return methods != 0 && methods&felt == 0
	})
}

// workload takes the small operations to be there, and looks for the rest.
func (s *Strings) workload() (w barrel.Workload) {
	w.Add(barrel.EnterRowSum, barrel.EnterTransfer, barrel.EnterGiven, barrel.EnterSubtraction, barrel.EnterPassing)
	for _, card := range s.Operations {
		switch card.Operation {
		case Product:
			w.Add(barrel.EnterRowProduct)
		case HeldProduct:
			w.Add(barrel.EnterRowHeldProduct)
		case Quotient:
			w.Add(barrel.EnterRowQuotient)
		case Sum, Transfer, CarriageSubtraction, CarriageTransfer:
		}
	}
	for _, card := range s.Variables {
		w.Keeps, w.Returns = w.Keeps || card.Keep, w.Returns || card.Role == Through
	}
	if len(s.Loops) > 0 {
		w.Add(barrel.EnterLoop, barrel.EnterEndOfPass)
	}
	return w
}

func (c *Chain) workload() (w barrel.Workload) {
	w.Add(barrel.EnterOperation, barrel.EnterFirst, barrel.EnterLoneLoad, barrel.EnterUpper, barrel.EnterSum,
		barrel.EnterStore, barrel.EnterNumber, barrel.EnterStepUp, barrel.EnterStepDown)
	for _, card := range c.Cards {
		switch card.Kind { //nolint:exhaustive // the other cards are entered above
		case MultiplyCard:
			w.Add(barrel.EnterProduct)
		case DivideCard:
			w.Add(barrel.EnterQuotient)
		case WindCard, WindIfCard:
			w.Add(barrel.EnterWind)
		case LoadCard:
			w.Keeps = true
		}
	}
	return w
}
