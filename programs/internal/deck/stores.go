package deck

import (
	"slices"

	"github.com/millwork-sim/millwork/engine"
)

// spareLibrary takes over the check of Options.StoreOnEmpty in a deck that uses the
// built-in library, whose stores on its working columns are not the user's to mend.
func (a *attendant) spareLibrary(options *engine.Options) {
	if !options.StoreOnEmpty || !slices.ContainsFunc(a.inclusions, func(i inclusion) bool { return i.source.builtIn }) {
		return
	}
	afterCard := options.AfterCard
	options.StoreOnEmpty = false
	options.AfterCard = func(card engine.CardIndex) error {
		if afterCard != nil {
			if err := afterCard(card); err != nil {
				return err
			}
		}
		return a.checkStore(a.following(card))
	}
}

// following is the card that the engine will read after one that it has just obeyed.
func (a *attendant) following(index engine.CardIndex) engine.CardIndex {
	switch card := a.Chain.Cards[index]; {
	case card.Kind == engine.HaltCard:
		return engine.CardIndex(len(a.Chain.Cards))
	case card.Kind == engine.WindCard, card.Kind == engine.WindIfCard && a.machine.RunUp():
		return engine.CardIndex(card.Operand)
	}
	return index + 1
}

func (a *attendant) checkStore(index engine.CardIndex) error {
	if !a.Has(index) || a.Chain.Cards[index].Kind != engine.StoreCard || a.visible(index) != a.places[index] {
		return nil
	}
	if column := engine.Column(a.Chain.Cards[index].Operand); !a.machine.Get(column).IsZero() {
		return &engine.Stop{Cause: engine.ColumnFull, Card: index, Column: column, Turn: a.machine.Turns()}
	}
	return nil
}
