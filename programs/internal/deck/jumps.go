package deck

import (
	"fmt"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// A stage is how far the mill has got with an operation.
type stage uint8

const (
	unreached stage = iota
	ready           // for a first operand
	halfLoaded
	worked // and the result is not yet stored
)

// A millState is what the cards before a card, read in order, leave in the mill.
type millState struct {
	stage     stage
	operation engine.CardKind // NumberCard before any is set
}

func setsOperation(kind engine.CardKind) bool {
	return kind == engine.AddCard || kind == engine.SubtractCard || kind == engine.MultiplyCard || kind == engine.DivideCard
}

func loads(kind engine.CardKind) bool { return kind == engine.LoadCard || kind == engine.ZeroLoadCard }

func winds(kind engine.CardKind) bool { return kind == engine.WindCard || kind == engine.WindIfCard }

func (s millState) after(card engine.Card) millState {
	switch operand := loads(card.Kind) && !card.Primed; {
	case setsOperation(card.Kind):
		return millState{ready, card.Kind}
	case operand && s.stage == halfLoaded:
		s.stage = worked
	case operand:
		s.stage = halfLoaded
	case card.Kind == engine.StoreCard && s.stage == worked:
		s.stage = ready
	}
	return s
}

// millStates gives the state before each card. A card that can only be wound to
// has the state of a card that winds forward to it.
func millStates(cards []engine.Card) []millState {
	states := make([]millState, len(cards)+1)
	now, follows := millState{ready, engine.NumberCard}, true
	for i, card := range cards {
		if !follows && states[i].stage != unreached {
			now = states[i]
		}
		states[i], now = now, now.after(card)
		if winds(card.Kind) && int(card.Operand) > i {
			states[card.Operand] = now
		}
		follows = card.Kind != engine.WindCard && card.Kind != engine.HaltCard
	}
	return states
}

// warnOfJumps looks at where each CF and CB lands. A block cannot be miscounted.
func (m *mounter) warnOfJumps() {
	var states []millState
	for i, card := range m.Chain.Cards {
		jump := engine.CardIndex(i)
		if !winds(card.Kind) || m.Warnings.Full() {
			continue
		} else if _, counted := cutAny(m.written(m.places[jump]), "Cc"); !counted {
			continue
		} else if card.Operand == engine.OffTheChain {
			m.warn(m.places[jump], "%s", m.woundOff(jump))
			continue
		}
		if states == nil {
			states = millStates(m.Chain.Cards)
		}
		if where := m.inside(states, jump); where != "" {
			target := engine.CardIndex(card.Operand)
			m.warn(m.places[jump], "%s lands inside an operation, on %s at %s, %s; %s",
				m.quoted(jump), m.quoted(target), m.lineFrom(m.places[jump], m.places[target]), where, m.howToCount())
		}
	}
}

// inside says which part of an operation a jump passes over, if the cards before
// the jump have not done that part themselves.
func (d *Deck) inside(states []millState, jump engine.CardIndex) string {
	target := engine.CardIndex(d.Chain.Cards[jump].Operand)
	if target == 0 || target == jump+1 || !d.Has(target) {
		return ""
	}
	before, card, from, to := d.Chain.Cards[target-1].Kind, d.Chain.Cards[target].Kind, states[jump], states[target]
	switch {
	case to.operation == engine.NumberCard:
	case setsOperation(before) && loads(card) && from.operation != before:
		return "after its operation card"
	case to.stage == halfLoaded && from.stage != halfLoaded && (loads(before) || before == engine.StepUpCard) && (loads(card) || card == engine.StepUpCard):
		return "after its first operand"
	case to.stage == worked && (from.stage != worked || target < jump) && (loads(before) || before == engine.StepDownCard) && (card == engine.StoreCard || card == engine.StepDownCard):
		return "after both its operands"
	}
	return ""
}

// woundOff words a jump that leaves the chain, for a warning and for the stop.
func (d *Deck) woundOff(jump engine.CardIndex) string {
	end := "past the last"
	if _, distance, _, _ := parseWind(d.written(d.places[jump])[len("C"):]); distance < 0 {
		end = "before the first"
	}
	return fmt.Sprintf("%s winds off the end of the cards, %s; %s", d.quoted(jump), end, d.howToCount())
}

func (d *Deck) howToCount() string {
	return fmt.Sprintf("count from the next card, and count comment cards too unless %s is given", d.advice.StripComments)
}

func (d *Deck) quoted(card engine.CardIndex) string {
	return text.Quote(cutRemark(d.written(d.places[card])))
}

// lineFrom names a place in a message about another.
func (d *Deck) lineFrom(here, there place) string {
	if d.position(here).File == d.position(there).File {
		return fmt.Sprintf("line %d", there.line)
	}
	return d.position(there).String()
}

// endlessLoop names the loop that a card winds back through. The engine may have
// stopped in an inner loop that does end, so the widest around it is named too.
func (d *Deck) endlessLoop(last engine.CardIndex) string {
	here, start := d.visible(last), func(card engine.CardIndex) engine.CardIndex { return engine.CardIndex(d.Chain.Cards[card].Operand) }
	span := func(card engine.CardIndex) string {
		return fmt.Sprintf("from %s to %s", d.lineFrom(here, d.visible(start(card))), d.lineFrom(here, d.visible(card)))
	}
	widest := last
	for card := last + 1; d.Has(card); card++ {
		if winds(d.Chain.Cards[card].Kind) && d.Has(start(card)) && start(card) <= last {
			widest = card
		}
	}
	switch {
	case widest == last:
		return "the loop " + span(last)
	case here != d.places[last]: // the loops of the built-in library end
		return "the loop " + span(widest) + ", or one within it,"
	}
	return "the loop " + span(last) + ", or the one around it " + span(widest) + ","
}
