package engine

import (
	"errors"
	"fmt"

	"github.com/millwork-sim/millwork/engine/internal/control"
)

// maxSteps is the reach of a stepping card: both halves of the longest number.
const maxSteps = Operand(2 * MaxDigits)

func (c *Chain) mount(m *Machine) (control.Reader, error) {
	if c == nil {
		return nil, errNoCards
	}
	chain := &control.Chain{Cards: make([]control.Card, len(c.Cards)), NumberCards: numberCards(c.Numbers)}
	for i, card := range c.Cards {
		if err := c.check(m, card); err != nil {
			return nil, &CardError{CardIndex(i), err.Error()}
		}
		chain.Cards[i] = control.Card{
			Kind: control.Kind(card.Kind), Primed: card.Primed, Operand: control.Operand(card.Operand), Number: control.NumberIndex(card.Number),
		}
	}
	return chain, nil
}

func (c *Chain) check(m *Machine, card Card) error {
	switch card.Kind {
	case NumberCard:
		if card.Number < 0 || int(card.Number) >= len(c.Numbers) {
			return errors.New("the chain has no such number")
		}
		return m.fits(Column(card.Operand), c.Numbers[card.Number])
	case LoadCard, ZeroLoadCard, StoreCard:
		return m.fits(Column(card.Operand), Number{})
	case StepUpCard, StepDownCard:
		if card.Operand < 0 || card.Operand > maxSteps {
			return fmt.Errorf("a stepping card moves 0 to %d places", maxSteps)
		}
	case WindCard, WindIfCard:
		if card.Operand < OffTheChain || int(card.Operand) > len(c.Cards) {
			return errors.New("the chain has no such card to wind to")
		}
	case AddCard, SubtractCard, MultiplyCard, DivideCard, AttendantCard, HaltCard:
	default:
		return fmt.Errorf("there is no kind of card %d", card.Kind)
	}
	return nil
}
