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
	p.keepsAsNeeded = true
	return nil
}

// A punchedCard is a card as it is written, whichever pass reads it.
type punchedCard struct {
	line text.Line
	card int32
}

// keeps are those that "keep as needed" has chosen. A card that some pass needs kept
// is kept in every pass, as it would be on the engine, except where its number would
// be left in the way of another.
type keeps struct {
	needed     map[punchedCard]bool
	exceptions map[pageOfRows]*[rowsInPage / 64]uint64 // a bit for each row
	excepted   map[text.Line]bool
}

type pageOfRows struct {
	page rowNumber
	card int32
}

const rowsInPage = 512

// chooseKeeps keeps each operand that is read again before its column is filled or
// cleared. A result is read at the end.
func (s *Sheet) chooseKeeps() {
	k := keeps{map[punchedCard]bool{}, map[pageOfRows]*[rowsInPage / 64]uint64{}, map[text.Line]bool{}}
	keep := func(_ cardAt, held *content) {
		if held.state == givenOff && held.emptiedBy == held.lastRead.row && held.lastRead.keepable {
			k.needed[held.lastRead.punchedCard], held.state = true, full
		}
	}
	c := newContents(s)
	c.onRead = keep
	c.follow(s.rowsRun)
	for _, result := range s.Results {
		keep(cardAt{}, c.of(result.Column))
	}
	if s.outline != nil {
		c = newContents(s)
		c.onRead = keep
		c.onFill = func(_ cardAt, held *content, _ filler) {
			if held.state == givenOff && k.needed[held.lastRead.punchedCard] {
				k.except(held.lastRead)
				c.shortcut.bar()
			}
		}
		c.follow(s.rowsRun)
	}
	s.keeps = k
	for i := range s.rows {
		k.settle(&s.rows[i])
	}
	eachNode(s.Outline(), func(n *Node) {
		if n.varies = n.varies || k.excepted[n.Line]; !n.varies {
			k.settle(&n.row)
		}
	})
}

func (k *keeps) except(at cardAt) {
	key := pageOfRows{at.row / rowsInPage, at.card}
	if k.exceptions[key] == nil {
		k.exceptions[key] = new([rowsInPage / 64]uint64)
	}
	k.exceptions[key][at.row%rowsInPage/64] |= 1 << (at.row % 64)
	k.excepted[at.line] = true
}

func (k *keeps) chosen(row *Row, number rowNumber, card int) bool {
	if row.Cards[card].Role != engine.Supply || !k.needed[punchedCard{row.Line, int32(card)}] {
		return false
	}
	page := k.exceptions[pageOfRows{number / rowsInPage, int32(card)}]
	return page == nil || page[number%rowsInPage/64]>>(number%64)&1 == 0
}

// settle is for a row that is the same in every pass.
func (k *keeps) settle(row *Row) {
	k.apply(row, 0)
	row.Text = k.written(row, 0)
}

func (k *keeps) apply(row *Row, number rowNumber) {
	if k.needed == nil {
		return
	}
	for i := range row.Cards {
		row.Cards[i].Keep = row.Cards[i].Keep || k.chosen(row, number, i)
	}
}

// written adds to the text of a row the clause that was chosen for it.
func (k *keeps) written(row *Row, number rowNumber) string {
	if k.needed == nil {
		return row.Text
	}
	var kept []string
	lastRead := map[engine.Column]int{}
	for i, card := range row.Cards {
		if card.Role == engine.Supply {
			lastRead[card.Column] = i
		}
	}
	for i, card := range row.Cards {
		if k.chosen(row, number, i) && lastRead[card.Column] == i {
			kept = append(kept, card.Column.Name())
		}
	}
	if kept == nil {
		return row.Text
	}
	return strings.TrimRight(row.Text, "; ") + " ; keep " + strings.Join(kept, " ")
}
