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
	pass   Passes
	cause  string
	keepOn []text.Line // the lines that need a "keep", if that is the remedy
}

// slipFinder warns of the cards that do not suit what their columns hold.
type slipFinder struct {
	*contents
	adviser
	slips  []*slip
	warned map[punchedCard]*slip
	used   []bool // by inputNumber

	receivers   columnSet
	receiversOf rowNumber
}

// followColumns ends the reading of a sheet that has no mistake.
func (p *parser) followColumns() {
	if p.mistakes.Err() != nil {
		return
	}
	if p.keepsAsNeeded {
		p.sheet.chooseKeeps()
	}
	p.sheet.findSlips()
}

func (s *Sheet) findSlips() {
	c := newContents(s)
	f := slipFinder{contents: c, adviser: adviser{s.Cursor()}, warned: map[punchedCard]*slip{}, used: make([]bool, len(s.Inputs)+1)}
	c.onRead = func(at cardAt, held *content) {
		f.noteRead(held)
		f.checkRead(at, held)
	}
	c.follow(s.rowsRun)
	for _, result := range s.Results {
		f.noteRead(c.of(result.Column))
		f.checkResult(result, c.of(result.Column))
	}
	for _, held := range c.columns[carriages:] {
		if held.state == full && held.restoredBy.row != 0 && held.filler == byResult {
			f.warnOfRestore(held.restoredBy)
		}
	}
	f.checkInputsAreRead()
	f.report()
}

// wholeLine stands for the card of a line that has none.
const wholeLine = -1

func (f *slipFinder) noteRead(held *content) {
	if held.state == full {
		f.used[held.input] = true
	}
}

// checkInputsAreRead lets a letter stand unread on a second column, where Babbage
// sets it as the first term of a series.
func (f *slipFinder) checkInputsAreRead() {
	skipsRows := false
	eachNode(f.sheet.Outline(), func(n *Node) { skipsRows = skipsRows || n.Kind > RowNode && n.Cards > 0 && n.Passes == 0 })
	if skipsRows {
		return // at other sizes those rows may read it
	}
	for i := range f.sheet.Inputs {
		input := &f.sheet.Inputs[i]
		if f.used[i+1] || input.showsSize {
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
func (f *slipFinder) warn(card punchedCard, pass Passes, format string, args ...any) *slip {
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
	return f.warn(at.punchedCard, f.passesOf(at.row), fmt.Sprintf("row %d ", at.row)+format, args...)
}

func (f *slipFinder) checkRead(at cardAt, held *content) {
	row, card := f.row, f.card(at)
	if f.enough() {
		return
	} else if held.state == full {
		f.checkComplement(at, held)
		return
	} else if earlier := f.warned[at.punchedCard]; earlier != nil {
		if loser := held.lastRead; held.state == givenOff && loser.keepable && earlier.keepOn != nil && !slices.Contains(earlier.keepOn, loser.line) {
			earlier.keepOn = append(earlier.keepOn, loser.line)
		}
		return
	}
	switch name, term := nameOf(card.Column), row.Operation == engine.Sum && card.Role == engine.Supply; {
	case card.Column.IsCarriage():
		f.warnAt(at, "reads %s, which holds no number", name)
	case held.state == neverSet && !term:
		f.warnAt(at, "%s %s, which nothing has set; name another column, or give it a number", verb(card), name)
	case held.state == cleared && (!term || !f.receives(card.Column)):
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

// nameOf spells a column only when a warning is written.
type nameOf engine.Column

func (n nameOf) String() string { return engine.Column(n).Name() }

// receives tells a receiver of the row being obeyed. It remembers them, since a sum may have very many terms.
func (f *slipFinder) receives(column engine.Column) bool {
	if f.receiversOf != f.cursor.read {
		f.receiversOf = f.cursor.read
		f.receivers.empty()
		for _, card := range f.row.Cards {
			if card.Role == engine.Receive {
				f.receivers.add(card.Column)
			}
		}
	}
	return f.receivers.has(column)
}

func (f *slipFinder) checkComplement(at cardAt, held *content) {
	row, card := f.row, f.card(at)
	switch name := nameOf(card.Column); {
	case card.Reversed == held.complement:
	case card.Role == engine.Move || row.Operation == engine.Transfer:
		// Two restores move a number, so the first is judged by what follows it.
	case !card.Reversed && held.restoredBy.row != 0:
		f.warnOfRestore(held.restoredBy)
	case f.warned[at.punchedCard] != nil:
	case card.Reversed:
		f.warnAt(at, `reads ~%s, but %[1]s holds no complement; leave out the "~"`, name)
	case OnCarriages(row.Operation):
		f.warnAt(at, `takes the complement on %s for a number; "restore" it to another column first`, name)
	default:
		f.warnAt(at, `takes the complement on %s for a number; "restore" it to another column, or write ~%[1]s`, name)
	}
}

func (f *slipFinder) warnOfRestore(at cardAt) {
	if f.warned[at.punchedCard] != nil {
		return
	}
	f.warnAt(at, `restores %s, which holds no complement, and so makes one; to pass on the number itself, leave out "restore"`, f.cardOf(at).Column.Name())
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
	case held.restoredBy.row != 0:
		f.warnOfRestore(held.restoredBy)
	case held.complement:
		f.warn(at, nil, `%s is read from v%d, which holds a complement; "restore" it to another column`, name, column)
	}
}

func (f *slipFinder) report() {
	slices.SortStableFunc(f.slips, func(a, b *slip) int { return cmp.Compare(a.line, b.line) })
	f.sheet.Warnings.Limit = maxSlips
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
		f.sheet.Warnings.Addf(f.sheet.At(s.line), "warning: %s%s", s.pass.prefix(), s.cause)
	}
}
