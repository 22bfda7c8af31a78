package sheet

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/signs"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// upperIndex is Lovelace's count of the numbers that a column has held, the
// present one included. It is 0 while the column is empty.
type upperIndex int64

// use is what a line does with a column.
type use uint8

const (
	asOperand use = iota
	asReceiver
	inClause // at some moment of the row, which may be after it has received
)

// indexed is a column that is written with an upper index.
type indexed struct {
	column engine.Column
	index  upperIndex
	use    use

	// The column as the row finds it.
	before upperIndex
	full   bool
}

// cutUpperIndex splits off "1", "^1", "^{1}" or "{}^{1}", if a V comes straight after.
func cutUpperIndex(s string) (figures, rest string) {
	if s == "" || s[0] == 'v' || s[0] == 'V' {
		return "", s
	}
	rest, raised := strings.CutPrefix(strings.TrimPrefix(s, "{}"), "^")
	rest, braced := strings.CutPrefix(rest, "{")
	if figures, rest = signs.CutFigures(rest); braced {
		rest = strings.TrimPrefix(rest, "}")
	}
	if raised {
		rest = strings.TrimLeft(rest, " ")
	}
	if figures == "" || rest == "" || rest[0] != 'v' && rest[0] != 'V' {
		return "", s
	}
	return figures, rest
}

// indexed looks at the next column without taking it.
func (s scanner) indexed(use use) (indexed, bool) {
	figures, _ := cutUpperIndex(s.rest)
	if figures == "" {
		return indexed{}, false
	}
	m, err := s.column()
	index, _ := strconv.ParseInt(figures, 10, 32) // too large a one becomes the largest
	return indexed{column: m.column, index: upperIndex(index), use: use}, err == nil
}

func (r *parsedRow) noteIndex(s *scanner, use use) {
	if m, found := s.indexed(use); found {
		r.indices = append(r.indices, m)
	}
}

func (p *parser) lookUp(m *indexed) {
	h := p.store.column(m.column)
	m.before, m.full = upperIndex(h.numbers), h.full
}

// check compares the index with the column, which has held so many numbers after the line.
func (m indexed) check(after upperIndex) error {
	least, most := m.before, m.before
	switch m.use {
	case asReceiver:
		least, most = m.before+1, after
	case inClause:
		most = after
	case asOperand:
	}
	if m.index >= max(least, 1) && m.index <= most || m.index == 0 && m.use != asReceiver && !m.full {
		return nil
	}
	if m.use == asOperand && !m.full && m.before == 0 {
		return fmt.Errorf(`%dV%d should be 0V%[2]d here, since nothing has put a number on that column; give it one with a line such as "given v%[2]d = 3"`, m.index, m.column)
	}
	return fmt.Errorf("%dV%d should be %dV%[2]d here: an upper index counts the numbers that the column has held, this one included, and is 0 while it is empty", m.index, m.column, least)
}

// checkIndices comes after the row has been followed. As in the diagram of Note G,
// rows that are gone through again keep the indices of their first time.
func (p *parser) checkIndices(s *statement) error {
	r := &p.row
	if len(r.indices) == 0 || p.store.unreliable || p.laterPass {
		return nil
	}
	head := scanner{signs.Plain(s.written)}
	if number, err := strconv.Atoi(head.rowNumber()); err == nil {
		if number <= p.highestNumbered {
			return nil
		}
		p.highestNumbered = number
	}
	// In "7v3 = v1 * v2" the figure may as well be the number of the row.
	mayBeRowNumber := len(r.indices) == 1 && r.indices[0].use == asReceiver && head.atColumn() && signs.IsFigure(rune(head.rest[0]))
	var mistake error
	for _, m := range r.indices {
		err := m.check(upperIndex(p.store.column(m.column).numbers))
		switch {
		case err == nil, mayBeRowNumber && m.index == upperIndex(p.rows):
		case mayBeRowNumber:
			p.warn(s.line, fmt.Sprintf("%v; if %d numbers the row, put a space after it", err, m.index))
		case m.use == asReceiver && (m.index == 0 || m.index == 1 && m.before == 1 && p.givenColumns[m.column]):
			// Note G is printed so in operations 21 and 25.
			p.warn(s.line, err.Error())
		default:
			mistake = cmp.Or(mistake, err)
		}
	}
	return mistake
}

// warn keeps the warnings of a line from the first pass that has any.
func (p *parser) warn(line text.Line, cause string) {
	if p.cursor != nil {
		if row, warned := p.warned[line]; warned && row != p.rows {
			return
		}
		p.warned[line], cause = p.rows, p.cursor.Passes().prefix()+cause
	}
	p.sheet.Warnings.Addf(p.sheet.At(line), "warning: %s", cause)
}

// filling reads a given or a set line, and checks its upper index.
func (p *parser) filling(s *statement, read func(*statement) error) error {
	m, found := s.indexed(asReceiver)
	if !found || p.store.unreliable || p.laterPass {
		return read(s)
	}
	p.lookUp(&m)
	return cmp.Or(read(s), m.check(m.before+1))
}

func (p *parser) readGiven(s *statement) error {
	ahead := s.scanner
	if m, err := ahead.column(); err == nil {
		p.givenColumns[m.column] = true
	}
	return p.filling(s, p.given)
}

// indexedResult waits for the end of the sheet.
type indexedResult struct {
	indexed
	line text.Line
}

func (p *parser) readResult(s *statement) error {
	ahead := s.scanner
	_, _ = ahead.name() // p.result reports a bad one
	if m, found := ahead.indexed(asOperand); found {
		p.indexedResults = append(p.indexedResults, indexedResult{m, s.line})
	}
	_, s.rest = cutUpperIndex(s.rest)
	return p.result(s)
}

func (p *parser) checkResultIndices() {
	for _, m := range p.indexedResults {
		if p.lookUp(&m.indexed); !p.store.unreliable {
			p.note(m.line, m.check(m.before))
		}
	}
}
