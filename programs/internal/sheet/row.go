package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/millwork-sim/millwork/engine"
)

var (
	errTooManyRows  = limitError{errors.New("a sheet is limited to 500,000 rows")}
	errTooManyCards = limitError{errors.New("a program is limited to 5,000,000 cards")}
	errOneOperation = errors.New("a row is one product, one quotient or one signed sum; split this one into several rows")
)

// parsedRow is a row as it is written, before it is checked and made into cards.
type parsedRow struct {
	rowHead
	operands  []operand
	receivers []mention
	layings   []laying
	kept      []mention
	cleared   []mention
	moves     []move
	indices   []indexed
	heads     []printHead // one for each operand of a print, in a row that was read from its text
	cardsLeft int         // cards that the limit still allows

	accents []cardAccents // one for each of its cards, once they are made

	// These only save memory from one row to the next.
	all                        []*mention
	bySource                   []laying
	received, emptied, visited columnSet
}

// rowHead is what a row has apart from its columns.
type rowHead struct {
	operation    engine.Operation
	label        string // the x of "x = v7 = v1 / v2"
	signed       bool   // it starts with the sign of its operation
	minusInDoubt bool   // that sign is a minus, which could also belong to the first term
}

// cardAccents are those of a card's column, and of the operand that is laid on it.
type cardAccents struct{ own, giver int32 }

type operand struct {
	mention
	negate   bool
	reversed bool // written with a ~
	zero     bool // written with the upper index 0, so meant to be empty
}

// laying is a complement or a copy, laid as its source goes to the mill. With the
// role Through it is the complement of an operand that is kept through a column.
type laying struct {
	role     engine.Role
	from, to mention
}

// move takes a number to another column, by way of a third that holds its complement.
type move struct{ from, through, into mention }

// readRow reads a set line, or a row of a plain sheet.
func (p *parser) readRow(s *statement) error {
	if len(p.sheet.rows) == MaxRows {
		return errTooManyRows
	}
	if s.rowNumber(); s.word("set") {
		return p.filling(s, p.readSet)
	}
	s.dropFormulas()
	p.rows = rowNumber(len(p.sheet.rows) + 1)
	row, err := p.parseRow(s)
	if row.Cards != nil {
		p.sheet.rows = append(p.sheet.rows, row)
	}
	return err
}

// parseRow gives a row with no cards if it cannot tell what they are.
func (p *parser) parseRow(s *statement) (Row, error) {
	r, row := &p.row, Row{Text: s.rest, Line: s.line}
	r.reset(MaxCards - len(p.sheet.rows) - len(p.cards) - len(p.store.sets.cards) - 1)
	if err := r.read(&s.scanner); err != nil {
		p.store.unreliable = true // what this row would have done to its columns is not known
		return row, err
	}
	for i := range r.indices {
		p.lookUp(&r.indices[i])
	}
	err := p.addRow(&row)
	if row.Cards == nil {
		return row, err
	}
	for i := range r.operands {
		if r.operands[i].zero && !p.laterPass {
			p.sheet.saidEmpty[row.Line] = append(p.sheet.saidEmpty[row.Line], i)
		}
	}
	if r.operation == engine.Print && !p.laterPass {
		err = cmp.Or(err, p.declarePrint(s))
	}
	row.Text = r.tidy(row.Text)
	p.noteLayout(s)
	return row, cmp.Or(err, p.checkIndices(s))
}

// addRow checks the parsed row, makes its cards, and takes the store through them.
func (p *parser) addRow(row *Row) error {
	r, sets, first := &p.row, &p.store.sets, len(p.cards)
	if err := r.check(); err != nil {
		p.store.unreliable = true
		return err
	}
	p.cards = r.appendCards(append(p.cards, sets.cards...))
	row.Operation, row.Cards = r.operation, p.cards[first:len(p.cards):len(p.cards)]
	for i := range row.Cards {
		p.sheet.highestInRows.note(row.Cards[i].Column, row.Line)
	}
	err := cmp.Or(p.checkHeldFactor(), p.checkCarriagesFree(), p.store.follow(r, row.Cards[len(sets.cards):]))
	sets.cards, p.store.last = sets.cards[:0], r.operation
	p.sheet.UsesCarriages = p.sheet.UsesCarriages || OnCarriages(r.operation)
	return err
}

func (p *parser) checkHeldFactor() error {
	if before := p.store.last; p.row.operation != engine.HeldProduct || p.store.unreliable || before == engine.Product || before == engine.HeldProduct {
		return nil
	}
	return errors.New(`"held" needs a product in the row before, whose first factor it stands for; name a column instead`)
}

func (r *parsedRow) reset(cardsLeft int) {
	r.rowHead, r.cardsLeft = rowHead{}, cardsLeft
	r.operands, r.receivers, r.layings, r.kept = r.operands[:0], r.receivers[:0], r.layings[:0], r.kept[:0]
	r.cleared, r.moves, r.indices = r.cleared[:0], r.moves[:0], r.indices[:0]
}

// countCard counts a card against the limit as soon as it is read, so that one
// enormous line is refused before it fills the memory.
func (r *parsedRow) countCard() error {
	if r.cardsLeft--; r.cardsLeft < 0 {
		return errTooManyCards
	}
	return nil
}

// collect takes one or more columns or carriages, parted by commas or spaces.
func (r *parsedRow) collect(s *scanner, list *[]mention) error { return r.collectAs(s, list, inClause) }

func (r *parsedRow) collectAs(s *scanner, list *[]mention, use use) error {
	for {
		r.noteIndex(s, use)
		m, err := s.columnOrCarriage()
		if err != nil {
			return err
		}
		*list = append(*list, m)
		if err := r.countCard(); err != nil || !s.sign(",") && !s.atColumn() && !s.atCarriage() {
			return err
		}
	}
}

func (r *parsedRow) read(s *scanner) error {
	if s.word("clear") {
		return r.readClearing(s)
	} else if s.atPrint() && s.word("print") {
		return r.readPrint(s)
	}
	read := r.readResultFirst
	if s.resultLast() {
		read = r.readResultLast
	}
	if err := read(s); err != nil {
		return err
	}
	if s.atSign() {
		return errOneOperation
	}
	return r.readClauses(s)
}

func (s *scanner) atSign() bool {
	return s.rest != "" && strings.IndexByte("+-*/", s.rest[0]) >= 0 && !strings.HasPrefix(s.rest, "->")
}

func (r *parsedRow) readClauses(s *scanner) error {
	for s.sign(";") {
		if err := r.readClause(s); err != nil {
			return err
		}
	}
	if s.rest != "" {
		return s.expected(`a sign, ";" or the end of the row`)
	}
	return nil
}

func (r *parsedRow) readOperation(s *scanner) error {
	switch {
	case s.word("restore"), s.complementMark():
		r.operation = engine.Transfer
		return r.readOperand(s, false)
	case s.word("held"):
		r.operation = engine.HeldProduct
		if !s.times() {
			return s.expected(`"*" after "held"`)
		}
		return r.readOperand(s, false)
	}
	negate := !s.sign("+") && s.sign("-")
	if err := r.readOperand(s, negate); err != nil {
		return err
	}
	switch {
	case s.times():
		r.operation = engine.Product
	case s.sign("/"), s.sign(":"):
		r.operation = engine.Quotient
	default:
		r.operation = engine.Sum
		return r.readTerms(s)
	}
	if negate && r.operation == engine.Product || s.sign("-") {
		return errors.New("only the terms of a sum take a sign, and a dividend; change the sign in a row of its own")
	}
	return r.readOperand(s, false)
}

func (s *scanner) times() bool {
	if ahead := *s; ahead.sign(".") && ahead.rest != "" {
		*s = ahead
		return true
	}
	return s.sign("*") || s.word("x")
}

// complementMark takes the C of "Cv3", which is how a table shows a transfer.
func (s *scanner) complementMark() bool {
	ahead := *s
	found := ahead.sign("C") && ahead.atColumn()
	if found {
		*s = ahead
	}
	return found
}

func (r *parsedRow) readTerms(s *scanner) error {
	for !strings.HasPrefix(s.rest, "->") {
		negate := s.sign("-")
		if !negate && !s.sign("+") {
			break
		}
		if err := r.readOperand(s, negate); err != nil {
			return err
		}
	}
	return nil
}

func (r *parsedRow) readOperand(s *scanner, negate bool) error {
	if s.word("held") {
		return errors.New(`"held" can only be the first factor of a product, as in "v1 = held * v3"`)
	}
	reversed := s.sign("~")
	index, isIndexed := s.indexed(asOperand)
	if isIndexed {
		r.indices = append(r.indices, index)
	}
	m, err := s.storeColumn()
	if err != nil {
		return err
	}
	r.operands = append(r.operands, operand{m, negate, reversed, isIndexed && index.index == 0})
	return r.countCard()
}

func (r *parsedRow) readClause(s *scanner) error {
	switch {
	case s.word("keep"):
		return r.readKeep(s)
	case s.word("move"):
		return r.readMove(s)
	case s.word("clear"):
		return r.collect(s, &r.cleared)
	case s.word("complement"):
		return r.readLaying(s, engine.Complement)
	case s.word("copy"):
		return r.readLaying(s, engine.Copy)
	case s.rest == "":
		return nil
	}
	return s.expected("complement, copy, keep, move or clear")
}

func (r *parsedRow) readKeep(s *scanner) error {
	first := len(r.kept)
	if err := r.collect(s, &r.kept); err != nil || !s.word("through") {
		return err
	}
	r.noteIndex(s, asReceiver)
	through, err := s.storeColumn()
	if err != nil {
		return err
	}
	if len(r.kept) > first+1 || s.sign(",") || s.atColumn() {
		return errors.New(`one operand is kept through one column; write a "keep" for each, as in "; keep v1 through v8 ; keep v2 through v9"`)
	}
	r.layings, r.kept = append(r.layings, laying{engine.Through, r.kept[first], through}), r.kept[:first]
	return nil
}

func (r *parsedRow) readMove(s *scanner) error {
	var columns [3]mention
	for i, word := range [...]string{"", "through", "into"} {
		if word != "" && !s.word(word) {
			return fmt.Errorf(`%w; a move is written "; move v2 through v1 into v21"`, s.expected(`"`+word+`"`))
		}
		r.noteIndex(s, inClause)
		var err error
		if columns[i], err = s.storeColumn(); err != nil {
			return err
		}
		if err := r.countCard(); err != nil {
			return err
		}
	}
	r.moves = append(r.moves, move{columns[0], columns[1], columns[2]})
	return nil
}

func (r *parsedRow) readLaying(s *scanner, role engine.Role) error {
	r.noteIndex(s, inClause)
	from, err := s.storeColumn()
	if err != nil {
		return err
	}
	if !s.word("into") {
		return s.expected(`"into"`)
	}
	for {
		r.noteIndex(s, asReceiver)
		to, err := s.column()
		if err != nil {
			return err
		}
		r.layings = append(r.layings, laying{role, from, to})
		if err := r.countCard(); err != nil || !s.sign(",") && !s.atColumn() {
			return err
		}
	}
}
