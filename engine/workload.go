package engine

import (
	"slices"
	"sync"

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
	work := m.workload()
	felt := barrel.Felt(chosen, open, own, work)
	return slices.DeleteFunc(slices.Clone(keys), func(key string) bool {
		if key == windWords.name {
			return !work.Entries.Has(barrel.EnterWind) && !work.Entries.Has(barrel.EnterLoop)
		}
		methods := barrel.MethodsWhere(func(method barrel.Method) bool { return method.Key() == key })
		return methods != 0 && methods&felt == 0
	})
}

// workloadOf puts off going through a Stream, which may be very long, until it is asked.
func workloadOf(p Program) func() barrel.Workload {
	if s, ok := p.(*Stream); ok {
		return sync.OnceValue(new(*s).workload)
	}
	w := p.workload()
	return func() barrel.Workload { return w }
}

func (s *Strings) workload() barrel.Workload {
	w := sheetWorkload(len(s.Loops) > 0)
	for _, card := range s.Operations {
		addRowTo(&w, &Row{Operation: card.Operation})
	}
	addRowTo(&w, &Row{Cards: s.Variables})
	return w
}

func (s *Stream) workload() barrel.Workload {
	w := sheetWorkload(false)
	for source := s.Open(); ; {
		switch row, loop := source.Next(); {
		case row != nil:
			addRowTo(&w, row)
		case loop != nil:
			w.Add(barrel.EnterLoop, barrel.EnterEndOfPass)
		default:
			return w
		}
	}
}

// sheetWorkload takes the small operations to be there.
func sheetWorkload(loops bool) (w barrel.Workload) {
	if w.Add(barrel.EnterRowSum, barrel.EnterTransfer, barrel.EnterGiven, barrel.EnterSubtraction, barrel.EnterPassing); loops {
		w.Add(barrel.EnterLoop, barrel.EnterEndOfPass)
	}
	return w
}

func addRowTo(w *barrel.Workload, row *Row) {
	switch row.Operation {
	case Product:
		w.Add(barrel.EnterRowProduct)
	case HeldProduct:
		w.Add(barrel.EnterRowHeldProduct)
	case Quotient:
		w.Add(barrel.EnterRowQuotient)
	case Print:
		w.Add(barrel.EnterPrint)
	case Sum, Transfer, CarriageSubtraction, CarriageTransfer:
	}
	for _, card := range row.Cards {
		w.Keeps, w.Returns = w.Keeps || card.Keep, w.Returns || card.Role == Through
	}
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
