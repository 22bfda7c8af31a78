package sheet

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// maxSlips is enough for a table of Babbage's typed with no "keep" at all.
const maxSlips = 100

// A slip is a warning that later passes may still add to.
type slip struct {
	line   text.Line
	pass   *Pass
	cause  string
	keepOn []text.Line // the lines that need a "keep", if that is the remedy
}

// slipFinder warns of the cards that do not suit what their columns hold.
type slipFinder struct {
	*Sheet
	slips  []*slip
	warned map[punchedCard]*slip
	read   map[*Input]bool

	receivers   map[engine.Column]bool
	receiversOf rowNumber
}

// followColumns ends the reading of a sheet that has no mistake.
func (p *parser) followColumns() {
	if p.mistakes.Err() != nil {
		return
	}
	if p.sheet.keepsAsNeeded {
		p.sheet.chooseKeeps()
	}
	p.sheet.findSlips()
}

func (s *Sheet) findSlips() {
	f := slipFinder{Sheet: s, warned: map[punchedCard]*slip{}, read: map[*Input]bool{}}
	c := newContents(s)
	c.onRead = func(at cardAt, held *content) {
		f.noteRead(held)
		f.checkRead(at, held)
	}
	c.follow(s.lastRow())
	for _, result := range s.Results {
		f.noteRead(c.of(result.Column))
		f.checkResult(result, c.of(result.Column))
	}
	for _, held := range c.columns {
		if held.state == full && held.restoredBy != 0 && held.filler == byResult {
			f.warnOfRestore(held.restoredBy)
		}
	}
	f.checkInputsAreRead()
	f.report()
}

// wholeLine stands for the card of a line that has none.
const wholeLine = -1

func (f *slipFinder) noteRead(held *content) {
	if held.state == full && held.input != nil {
		f.read[held.input] = true
	}
}

// checkInputsAreRead lets a letter stand unread on a second column, where Babbage
// sets it as the first term of a series.
func (f *slipFinder) checkInputsAreRead() {
	skipsRows := false
	eachNode(f.Outline, func(n *Node) { skipsRows = skipsRows || n.Kind > RowNode && n.Cards > 0 && n.Passes == 0 })
	if skipsRows {
		return // at other sizes those rows may read it
	}
	for i := range f.Inputs {
		input := &f.Inputs[i]
		if f.read[input] || input.showsSize {
			continue
		}
		name := input.Name
		if input.Lettered && len(input.Columns) > 0 {
			name = fmt.Sprintf("the %s on v%d", name, input.Columns[0])
		}
		f.warn(punchedCard{input.Line, wholeLine}, nil, "no row reads %s; look for a mistyped column, or leave it out", name)
	}
}

// warn gives one warning for a card, however many passes read it. It returns nil
// unless this is that one.
func (f *slipFinder) warn(card punchedCard, pass *Pass, format string, args ...any) *slip {
	if f.warned[card] != nil || f.enough() {
		return nil
	}
	found := &slip{line: card.line, pass: pass, cause: fmt.Sprintf(format, args...)}
	f.slips, f.warned[card] = append(f.slips, found), found
	return found
}

// enough leaves one slip over, by which the list knows that it is cut short.
func (f *slipFinder) enough() bool { return len(f.slips) > maxSlips }

func (f *slipFinder) warnAt(at cardAt, format string, args ...any) *slip {
	return f.warn(f.punched(at), f.passOf(at.row), fmt.Sprintf("row %d ", at.row)+format, args...)
}

func (s *Sheet) passOf(row rowNumber) *Pass { return s.PassOf(engine.CardIndex(row - 1)) }

func (f *slipFinder) checkRead(at cardAt, held *content) {
	row, card := f.row(at.row), f.card(at)
	if f.enough() {
		return
	} else if held.state == full {
		f.checkComplement(at, held)
		return
	}
	switch name, term := card.Column.Name(), row.Operation == engine.Sum && card.Role == engine.Supply; {
	case card.Column.IsCarriage():
		f.warnAt(at, "reads %s, which holds no number", name)
	case held.state == neverSet && !term:
		f.warnAt(at, "%s %s, which nothing has set; name another column, or give it a number", verb(card), name)
	case held.state == cleared && (!term || !f.receives(at.row, card.Column)):
		f.warnAt(at, `%s %s, which row %d emptied with its "clear"`, verb(card), name, held.emptiedBy)
	case held.state == givenOff:
		f.warnOfLoss(at, held)
	}
}

func verb(card *engine.VariableCard) string {
	if card.Role == engine.Move {
		return "moves"
	}
	return "reads"
}

// receives remembers its last row, since a sum may have very many terms.
func (f *slipFinder) receives(row rowNumber, column engine.Column) bool {
	if f.receiversOf != row {
		f.receiversOf, f.receivers = row, map[engine.Column]bool{}
		for _, card := range f.row(row).Cards {
			if card.Role == engine.Receive {
				f.receivers[card.Column] = true
			}
		}
	}
	return f.receivers[column]
}

func (f *slipFinder) checkComplement(at cardAt, held *content) {
	row, card := f.row(at.row), f.card(at)
	switch name := card.Column.Name(); {
	case card.Role == engine.Move || row.Operation == engine.Transfer:
		// Two restores move a number, so the first is judged by what follows it.
	case card.Reversed && !held.complement:
		f.warnAt(at, `reads ~%s, but %[1]s holds no complement; leave out the "~"`, name)
	case card.Reversed || !held.complement:
	case held.restoredBy != 0:
		f.warnOfRestore(held.restoredBy)
	case OnCarriages(row.Operation):
		f.warnAt(at, `takes the complement on %s for a number; "restore" it to another column first`, name)
	default:
		f.warnAt(at, `takes the complement on %s for a number; "restore" it to another column, or write ~%[1]s`, name)
	}
}

func (f *slipFinder) warnOfRestore(row rowNumber) {
	at := f.operands(row)[0]
	f.warnAt(at, `restores %s, which holds no complement, and so makes one; to pass on the number itself, leave out "restore"`, f.card(at).Column.Name())
}

func (f *slipFinder) checkResult(result Result, held *content) {
	at, name, column := punchedCard{result.Line, wholeLine}, result.Name, result.Column
	switch {
	case f.enough():
	case held.state == neverSet:
		f.warn(at, nil, "%s is read from v%d, which nothing has set; name the column that receives it", name, column)
	case held.state == cleared:
		f.warn(at, nil, `%s is read from v%d, which row %d emptied with its "clear"`, name, column, held.emptiedBy)
	case held.state == givenOff:
		f.warn(at, nil, "%s is read from v%d, which row %d emptied; %s", name, column, held.lastRead.row, f.remedy(held.lastRead))
	case held.restoredBy != 0:
		f.warnOfRestore(held.restoredBy)
	case held.complement:
		f.warn(at, nil, `%s is read from v%d, which holds a complement; "restore" it to another column`, name, column)
	}
}

func (f *slipFinder) report() {
	slices.SortStableFunc(f.slips, func(a, b *slip) int { return cmp.Compare(a.line, b.line) })
	f.Warnings.Limit = maxSlips
	var keeps []*slip
	for _, s := range f.slips {
		if len(s.keepOn) > 1 {
			var lines []string
			for _, line := range s.keepOn[1:] {
				lines = append(lines, fmt.Sprint("line ", line))
			}
			s.cause += "; later passes need it kept on " + strings.Join(lines, " and ") + " too"
		}
		if s.keepOn != nil {
			keeps = append(keeps, s)
		}
	}
	if len(keeps) > 1 {
		keeps[min(len(keeps), maxSlips)-1].cause += `; a line "keep as needed" would choose every keep`
	}
	for _, s := range f.slips {
		if s.pass != nil {
			s.cause = fmt.Sprintf("in %v: %s", s.pass, s.cause)
		}
		f.Warnings.Addf(f.At(s.line), "warning: %s", s.cause)
	}
}
