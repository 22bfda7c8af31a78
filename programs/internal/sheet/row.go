package sheet

import (
	"errors"
	"fmt"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

var (
	errTooManyRows  = limitError{errors.New("a sheet is limited to 500,000 rows")}
	errTooManyCards = limitError{errors.New("a program is limited to 5,000,000 cards")}
	errOneOperation = errors.New("a row is one product, one quotient or one signed sum; split this one into several rows")
)

// parsedRow is a row as it is written, before it is checked and made into cards.
type parsedRow struct {
	operation engine.Operation
	operands  []operand
	receivers []mention
	layings   []laying
	kept      []mention
	cleared   []mention
	cardsLeft int // cards that the limit still allows
}

type operand struct {
	mention
	negate bool
}

// laying is a complement or a copy, laid as its source goes to the mill.
type laying struct {
	role     engine.Role
	from, to mention
}

func (p *parser) readRow(s *statement) error {
	sheet := p.sheet
	if len(sheet.Rows) == MaxRows {
		return errTooManyRows
	}
	s.rowNumber()
	row := Row{Text: s.rest, Line: s.line}
	p.row.reset(MaxCards - len(sheet.Rows) - len(sheet.Variables) - 1)
	err := p.row.read(&s.scanner)
	if err == nil {
		err = p.row.check()
	}
	if err != nil {
		// What this row would have done to its columns is not known.
		p.store.unreliable = true
		return err
	}
	first := len(sheet.Variables)
	sheet.Variables = p.row.appendCards(sheet.Variables)
	row.Operation, row.Cards = p.row.operation, sheet.Variables[first:]
	err = p.checkHeldFactor()
	sheet.Rows = append(sheet.Rows, row)
	if accents := p.follow(s.line); err == nil {
		err = accents
	}
	return err
}

func (p *parser) checkHeldFactor() error {
	if p.row.operation != engine.HeldProduct || p.store.unreliable {
		return nil
	}
	if rows := p.sheet.Rows; len(rows) > 0 {
		if before := rows[len(rows)-1].Operation; before == engine.Product || before == engine.HeldProduct {
			return nil
		}
	}
	return errors.New(`"held" needs a product in the row before, whose first factor it stands for; name a column instead`)
}

func (r *parsedRow) reset(cardsLeft int) {
	*r = parsedRow{
		operands: r.operands[:0], receivers: r.receivers[:0], layings: r.layings[:0],
		kept: r.kept[:0], cleared: r.cleared[:0], cardsLeft: cardsLeft,
	}
}

// spend counts a card against the limit as soon as it is read, so that one
// enormous line is refused before it fills the memory.
func (r *parsedRow) countCard() error {
	if r.cardsLeft--; r.cardsLeft < 0 {
		return errTooManyCards
	}
	return nil
}

func (r *parsedRow) collect(s *scanner, list *[]mention) error {
	return s.columns(func(m mention) error {
		*list = append(*list, m)
		return r.countCard()
	})
}

func (r *parsedRow) read(s *scanner) error {
	if !s.atColumn() {
		return fmt.Errorf(`%s is not a row such as "v3 = v1 * v2", nor a title, source, decimals, given, letter or result line`, text.Quote(s.rest))
	}
	if err := r.collect(s, &r.receivers); err != nil {
		return err
	}
	if !s.sign("=") {
		return s.expected(`"="`)
	}
	if err := r.readOperation(s); err != nil {
		return err
	}
	if s.rest != "" && strings.ContainsRune("+-*/", rune(s.rest[0])) {
		return errOneOperation
	}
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
	case s.word("restore"):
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
	case s.sign("/"):
		r.operation = engine.Quotient
	default:
		r.operation = engine.Sum
		return r.readTerms(s)
	}
	if negate || s.sign("-") {
		return errors.New("only the terms of a sum take a sign; change the sign in a row of its own")
	}
	return r.readOperand(s, false)
}

func (s *scanner) times() bool { return s.sign("*") || s.word("x") }

func (r *parsedRow) readTerms(s *scanner) error {
	for {
		negate := s.sign("-")
		if !negate && !s.sign("+") {
			return nil
		}
		if err := r.readOperand(s, negate); err != nil {
			return err
		}
	}
}

func (r *parsedRow) readOperand(s *scanner, negate bool) error {
	if s.word("held") {
		return errors.New(`"held" can only be the first factor of a product, as in "v1 = held * v3"`)
	}
	m, err := s.column()
	if err != nil {
		return err
	}
	r.operands = append(r.operands, operand{m, negate})
	return r.countCard()
}

func (r *parsedRow) readClause(s *scanner) error {
	switch {
	case s.word("keep"):
		return r.collect(s, &r.kept)
	case s.word("clear"):
		return r.collect(s, &r.cleared)
	case s.word("complement"):
		return r.readLaying(s, engine.Complement)
	case s.word("copy"):
		return r.readLaying(s, engine.Copy)
	case s.rest == "":
		return nil
	}
	return s.expected("complement, copy, keep or clear")
}

func (r *parsedRow) readLaying(s *scanner, role engine.Role) error {
	from, err := s.column()
	if err != nil {
		return err
	}
	if !s.word("into") {
		return s.expected(`"into"`)
	}
	return s.columns(func(to mention) error {
		r.layings = append(r.layings, laying{role, from, to})
		return r.countCard()
	})
}
