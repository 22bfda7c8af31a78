package deck

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/engine"
)

// block is a bracket that has yet to be closed.
type block struct {
	bracket   rune
	kind      engine.CardKind // of the card that winds over or back through it
	at        place
	start     slot             // of its first card
	skip      engine.CardIndex // the card that winds past a { block
	otherwise bool             // it is the second arm, begun by }{
}

func parseWind(s string) (kind engine.CardKind, distance slot, rest string, err error) {
	rest, back := cutAny(s, "Bb")
	forward := false
	if !back {
		rest, forward = cutAny(rest, "Ff")
	}
	kind = engine.WindCard
	rest, marked := cutAny(rest, "+1")
	if !marked {
		kind = engine.WindIfCard
		rest, marked = cutAny(rest, "?")
	}
	cards, rest, counted := cutCount(rest)
	if !back && !forward || !marked || !counted {
		err = errors.New(`a combinatorial card is CF or CB, then + or ?, then a number of cards, as in CB?12; a comment starts with a space or "."`)
	}
	if back {
		cards = -cards
	}
	return kind, slot(cards), rest, err
}

func (m *mounter) mountWind(s string) error {
	kind, distance, rest, err := parseWind(s)
	if err != nil {
		return err
	}
	m.addWind(kind, m.next+1+distance)
	return m.takeRemark(rest)
}

// addWind leaves a slot in the card's operand, until resolveWinds.
func (m *mounter) addWind(kind engine.CardKind, to slot) engine.CardIndex {
	m.add(engine.Card{Kind: kind, Operand: engine.Operand(to)})
	return engine.CardIndex(len(m.Chain.Cards) - 1)
}

func (m *mounter) openBlock(bracket rune, rest string) error {
	if len(m.blocks) == maxBlockDepth {
		m.aborted = true
		return errors.New("blocks are limited to 1,000 deep; close some before opening this one")
	}
	opened := block{bracket: bracket, kind: engine.WindCard, at: m.at}
	rest, conditional := strings.CutPrefix(rest, "?")
	if conditional {
		opened.kind = engine.WindIfCard
	}
	m.next += m.comment
	opened.start = m.next
	if bracket == '{' {
		opened.skip = m.addWind(opened.kind, 0)
	}
	m.blocks = append(m.blocks, opened)
	return m.takeRemark(rest)
}

func (m *mounter) closeBlock(bracket rune, rest string) error {
	if len(m.blocks) == 0 {
		return fmt.Errorf("this %c closes no block; open one before it, or remove it", bracket)
	}
	closed := m.blocks[len(m.blocks)-1]
	m.blocks = m.blocks[:len(m.blocks)-1]
	if bracket != closer(closed.bracket) {
		return fmt.Errorf("this %c does not match the %c at %s, which needs a %c",
			bracket, closed.bracket, m.position(closed.at), closer(closed.bracket))
	}
	if bracket == ')' {
		m.addWind(closed.kind, closed.start)
		m.next += m.comment
		return m.takeRemark(rest)
	}
	m.next += m.comment
	rest, otherwise := strings.CutPrefix(rest, "{")
	if otherwise {
		m.blocks = append(m.blocks, block{bracket: '{', at: m.at, skip: m.addWind(engine.WindCard, 0), otherwise: true})
	}
	m.Chain.Cards[closed.skip].Operand = engine.Operand(m.next)
	if otherwise && closed.otherwise {
		return fmt.Errorf("this block already has a }{ at %s; nest another {? inside it", m.position(closed.at))
	}
	return m.takeRemark(rest)
}

func closer(bracket rune) rune {
	if bracket == '(' {
		return ')'
	}
	return '}'
}

func (m *mounter) reportOpenBlocks() {
	if m.aborted {
		return
	}
	for _, open := range m.blocks {
		m.report(open.at, fmt.Errorf("this %c is never closed; end its block with %c", open.bracket, closer(open.bracket)))
	}
}

// resolveWinds turns each slot into the first card at or after it.
func (m *mounter) resolveWinds() {
	for i := range m.Chain.Cards {
		card := &m.Chain.Cards[i]
		if !winds(card.Kind) {
			continue
		}
		if to := slot(card.Operand); to < 0 || to > m.next {
			card.Operand = engine.OffTheChain
		} else {
			index, _ := slices.BinarySearch(m.slots, to)
			card.Operand = engine.Operand(index)
		}
	}
}
