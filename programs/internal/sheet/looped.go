package sheet

import (
	"errors"
	"fmt"
	"slices"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/exact"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// IdleError refuses a sheet that reads no row at its default sizes. The sheet
// comes with it, without rows, so that other sizes can be chosen.
type IdleError struct{ Err error }

func (e *IdleError) Error() string { return e.Err.Error() }

func (e *IdleError) Unwrap() error { return e.Err }

// readLooped reads a sheet that has sizes, loops or indices. It goes through the
// outline three times: to measure it, for what is given, and for the rest.
func readLooped(file, decoded string, sizes map[string]exact.Whole) (*Sheet, error) {
	p := newParser(file, decoded)
	p.mistaken = map[text.Line]bool{}
	if err := p.allocate(false); err != nil {
		return nil, err
	}
	if err := p.readOutline(decoded, sizes); err != nil {
		return nil, err
	}
	sheet, run := p.sheet, p.sheet.outline.own
	p.cursor = sheet.Cursor()
	if p.measure(&run, 1); p.mistakes.Err() != nil {
		return nil, p.mistakes.Err()
	}
	if err := p.checkMemory(&run); err != nil {
		return nil, err
	}
	sheet.rowsRun = rowNumber(run.rows)
	if p.walkGivens() && p.checkWholeNames() && p.walkRest() {
		p.readSkippedRows()
		p.finish()
	}
	if sizes == nil && run.rows == 0 && len(sheet.Sizes) > 0 && sheet.rowsWritten > 0 {
		// Its other mistakes may be of these sizes alone, such as a result that is never made.
		idle := &Sheet{File: file, Title: sheet.Title, Source: sheet.Source, Sizes: sheet.Sizes, outline: sheet.outline, rowsWritten: sheet.rowsWritten, inputs: sheet.inputs}
		return idle, &IdleError{text.Errorf(sheet.At(0), "no row is read at these sizes; use a larger one")}
	} else if err := p.mistakes.Err(); err != nil {
		return nil, err
	}
	return sheet, nil
}

// walk calls visit for the lines of some kinds, and at their combinatorial cards. It
// reports whether it reached the end, which a limit or too many mistakes prevent.
func (p *parser) walk(wanted kinds, visit func(*Node) error) bool {
	p.scope = exact.Scope{}
	p.cursor.Rewind()
	for n := p.cursor.step(wanted); n != nil; n = p.cursor.step(wanted) {
		if p.noteInPass(n, visit(n)) {
			return false
		}
	}
	return true
}

// noteInPass is note for a line in the cursor's passes. After a mistake, a long loop is
// searched only so far for others.
func (p *parser) noteInPass(n *Node, err error) (stop bool) {
	const linesAfterMistake = 2 * MaxRows
	if len(p.mistaken) > 0 {
		p.afterMistake++
	}
	if err != nil && (!p.mistaken[n.Line] || isLimit(err)) {
		stop = p.note(n.Line, fmt.Errorf("%s%w", p.cursor.Passes().prefix(), err))
	}
	return stop || p.afterMistake > linesAfterMistake
}

// statementOf gives a line as the cursor's pass has it, and the indices that it has.
func (p *parser) statementOf(n *Node) (s *statement, indices []exact.Expression, err error) {
	s = &statement{written: n.written, line: n.Line}
	if p.cursor.bind(&p.scope); n.level > 0 && p.scope.Spend(len(n.Text)) != nil {
		return nil, nil, exact.ErrTooMuchWork
	}
	indices, err = p.scope.Compile(len(p.sheet.Sizes), func() (err error) {
		s.rest, err = withIndices(n, &p.scope)
		return err
	})
	return s, indices, err
}

// walkGivens makes the inputs known.
func (p *parser) walkGivens() bool {
	c := p.cursor
	return p.walk(kindsOf(givenNode)|kindsOf(setNode), func(n *Node) error {
		if n.Block != nil {
			// The second pass finds a column that is given twice.
			if f := c.goingRound(); f != nil && f.pass > 2 && !(n.shapes | n.declares).has(n.level) {
				c.skip(f, 1, 0)
			}
			return nil
		}
		key := keyOf(n, &c.counters)
		if _, known := p.sheet.numberCards[key]; known {
			return nil
		}
		s, _, err := p.statementOf(n)
		if err != nil {
			return err
		} else if s.word("given") {
			return p.readGiven(s)
		}
		if card, ok := p.declareSet(*s); ok && n.level > 0 {
			p.sheet.numberCards[key] = card
		}
		return nil
	})
}

// checkWholeNames refuses a name that a formula could read in two ways. It
// reports whether the sheet is still without mistakes.
func (p *parser) checkWholeNames() bool {
	check := func(name string, line text.Line) {
		if slot, taken := p.sheet.inputs.spelt[name]; taken {
			p.mistakes.Addf(p.sheet.At(line), "%s is a letter too, on line %d; rename one of them", name, p.sheet.Inputs[slot].Line)
		}
	}
	for _, size := range p.sheet.Sizes {
		check(size.Name, size.Line)
	}
	eachNode(p.sheet.Outline(), func(n *Node) {
		if n.Kind == RepeatNode {
			check(n.Counter, n.Line)
		}
	})
	return p.mistakes.Err() == nil
}

// walkRest reads and checks every line but the givens.
func (p *parser) walkRest() bool {
	histories := shortcut[history]{extend: extendHistory}
	return p.walk(^kinds(0), func(n *Node) error {
		switch p.rows = p.cursor.read; {
		case n.Block != nil:
			p.note(p.store.sets.line, p.checkNoSetWaits())
			histories.take(&p.cursor.place, p.store.columns, p.sheet.rowsRun+1)
			return nil
		case n.Kind == givenNode:
			return nil
		}
		p.laterPass, n.read = n.read, true
		if n.Kind == RowNode {
			return p.readRowOf(n)
		}
		if n.Kind == setNode {
			p.store.sets.nodes = append(p.store.sets.nodes, n)
			if card, known := p.sheet.numberCards[keyOf(n, &p.cursor.counters)]; known && p.laterPass {
				return p.addSet(card, n.Line)
			}
		}
		s, _, err := p.statementOf(n)
		if err != nil {
			p.store.unreliable = true
			return err
		}
		return p.statement(s)
	})
}

// readRowOf parses a row in its first pass. A later pass fills in its form.
func (p *parser) readRowOf(n *Node) (err error) {
	sets := p.store.sets.nodes
	p.store.sets.nodes = sets[:0]
	row, written := Row{Line: n.Line}, len(p.cards)
	if n.form != nil && p.row.fill(n.form, &p.cursor.counters) {
		err = p.addRow(&row)
	} else if s, indices, unread := p.statementOf(n); unread != nil {
		p.store.unreliable = true
		return unread
	} else if row, err = p.parseRow(s); row.Cards != nil && n.row.Cards == nil {
		if n.row, n.variables = row, int32(engine.CountCards(row.Cards)); n.level > 0 {
			n.form = newForm(n.Text, indices, sets)
			n.varies = n.uses != 0 || slices.ContainsFunc(sets, func(set *Node) bool { return set.uses != 0 })
		}
		return err
	}
	p.cards = p.cards[:written]
	return err
}

// readSkippedRows checks the form of the rows that no pass reads at these sizes,
// and counts their cards, which are punched all the same.
func (p *parser) readSkippedRows() {
	eachNode(p.sheet.Outline(), func(n *Node) {
		if n.Kind != RowNode || n.variables > 0 || p.mistaken[n.Line] {
			return
		}
		s := scanner{withoutIndices(n.Text)}
		p.row.reset(MaxCards)
		err := p.row.read(&s)
		if err == nil {
			n.variables = int32(engine.CountCards(p.row.appendCards(nil)))
		}
		p.note(n.Line, err)
	})
}

// note keeps a line's mistake, from the first pass that has one. It reports
// whether reading on is of no use.
func (p *parser) note(line text.Line, err error) (stop bool) {
	if err == nil {
		return false
	}
	if stop = isLimit(err); stop || !p.mistaken[line] {
		p.mistakes.Addf(p.sheet.At(line), "%s", p.asTyped(line, err.Error()))
	}
	if p.mistaken != nil {
		p.mistaken[line] = true
	}
	return stop || p.mistakes.Full()
}

func isLimit(err error) bool {
	_, found := errors.AsType[limitError](err)
	return found || errors.Is(err, exact.ErrTooMuchWork)
}
