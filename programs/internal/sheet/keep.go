package sheet

import (
	"errors"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

var errKeepAlone = errors.New(`write "keep as needed" on a line of its own, or end a row with a clause such as "; keep v1"`)

// keepAsNeeded reads the line of that name, after its first word.
func (p *parser) keepAsNeeded(s *statement) error {
	if !s.word("as") || !s.word("needed") || s.rest != "" {
		return errKeepAlone
	}
	p.sheet.keepsAsNeeded = true
	return nil
}

// A punchedCard is a card as it is written, whichever pass reads it.
type punchedCard struct {
	line text.Line
	card int32
}

func (s *Sheet) punched(at cardAt) punchedCard { return punchedCard{s.row(at.row).Line, at.card} }

// chooseKeeps keeps each operand that is read again before its column is filled or
// cleared. A result is read at the end.
func (s *Sheet) chooseKeeps() {
	chosen := map[cardAt]bool{}
	keep := func(_ cardAt, held *content) {
		if held.state == givenOff && held.emptiedBy == held.lastRead.row && s.canKeep(held.lastRead) {
			s.card(held.lastRead).Keep, chosen[held.lastRead], held.state = true, true, full
		}
	}
	c := newContents(s)
	c.onRead = keep
	c.follow(s.lastRow())
	for _, result := range s.Results {
		keep(cardAt{}, c.of(result.Column))
	}
	if s.Outline != nil {
		s.keepInEveryPass(chosen)
	}
	s.writeKeeps(chosen)
}

// keepInEveryPass gives all the passes of a line the same card, as they would have
// on the engine, except where the number would be left in the way of another.
func (s *Sheet) keepInEveryPass(chosen map[cardAt]bool) {
	needed := map[punchedCard]bool{}
	for at := range chosen {
		needed[s.punched(at)] = true
	}
	spare := map[cardAt]bool{}
	c := newContents(s)
	c.onRead = func(at cardAt, _ *content) {
		if needed[s.punched(at)] && !chosen[at] && s.canKeep(at) {
			spare[at] = true
		}
	}
	c.onFill = func(_ cardAt, held *content, _ filler) {
		if held.state == givenOff {
			delete(spare, held.lastRead)
		}
	}
	c.follow(s.lastRow())
	for at := range spare {
		s.card(at).Keep, chosen[at] = true, true
	}
}

// writeKeeps adds to the text of each row the clause that was chosen for it.
func (s *Sheet) writeKeeps(chosen map[cardAt]bool) {
	for number := rowNumber(1); number <= s.lastRow(); number++ {
		row := s.row(number)
		var kept []string
		lastRead := map[engine.Column]int{}
		for i, card := range row.Cards {
			if card.Role == engine.Supply {
				lastRead[card.Column] = i
			}
		}
		for i, card := range row.Cards {
			if chosen[cardAt{number, int32(i)}] && lastRead[card.Column] == i {
				kept = append(kept, card.Column.Name())
			}
		}
		if kept != nil {
			row.Text = strings.TrimRight(row.Text, "; ") + " ; keep " + strings.Join(kept, " ")
		}
	}
}
