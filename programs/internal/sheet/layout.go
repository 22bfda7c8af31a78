package sheet

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/signs"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// A row has its receivers first, as Babbage's code does, or last, as the tables
// of Menabrea and Lovelace do. Either may start with the sign of its operation.

const operationSigns = "+-*/:"

// resultLast tells "v1 * v2 -> v3" and "v1 * v2 = v3" from "v3 = v1 * v2". After a
// column of signs, as in Lovelace's diagram, a space may do for the arrow.
func (s scanner) resultLast() bool {
	if _, length := s.plainColumn(); strings.HasPrefix(s.rest[length:], " = ") && !strings.Contains(s.rest, ">") {
		return false
	}
	row, _, _ := strings.Cut(s.rest, ";")
	if strings.Contains(row, "->") || strings.Contains(row, "=>") {
		return true
	}
	left, _, assigns := strings.Cut(row, "=")
	if !assigns && (!s.atOperationSign() || strings.Contains(row, "<-")) {
		return false
	}
	if left = strings.TrimRight(left, " "); strings.LastIndexFunc(left, isNoFigure) <= 0 {
		return false // the usual row, with one column on its left
	}
	left = strings.Trim(withoutIndices(left), operationSigns+" .)")
	return strings.ContainsAny(left, operationSigns+".") || strings.Contains(left, " x ")
}

func isNoFigure(r rune) bool { return !signs.IsFigure(r) }

func (s scanner) atOperationSign() bool {
	return s.rest != "" && strings.IndexByte(operationSigns, s.rest[0]) >= 0
}

// operationSign takes the sign before a row, if there is one.
func (s *scanner) operationSign() (sign string) {
	if ahead := *s; ahead.word("x") && ahead.atColumn() {
		*s = ahead
		return "*"
	}
	if s.atOperationSign() {
		sign = s.rest[:1]
		s.advance(s.rest[1:])
	}
	return strings.Replace(sign, ":", "/", 1)
}

// label takes the "x =" with which a table names the result of a row.
func (s *scanner) label() string {
	if s.atColumn() {
		return ""
	}
	name, rest := signs.CutName(s.rest)
	ahead := scanner{strings.TrimLeft(rest, " ")}
	if name == "" || !ahead.sign("=") || !strings.Contains(ahead.rest, "=") || s.atCarriage() && !ahead.atColumn() {
		return ""
	}
	*s = ahead
	return name
}

// atRow tells a row by how it starts, after its number.
func (s scanner) atRow() bool {
	s.rest = withoutIndices(s.rest)
	if s.operationSign(); s.label() == "" {
		s.advance(strings.TrimLeft(s.rest, "+-~"))
	}
	return s.atColumn() || s.atCarriage() || (s.word("held") || s.word("restore")) && s.resultLast()
}

// IsRow reports whether a line has the look of a row, with or without mistakes.
func IsRow(line string) bool {
	line, _, _ = strings.Cut(line, "#")
	s := scanner{signs.Plain(line)}
	s.rowNumber()
	if ahead := (scanner{withoutIndices(s.rest)}); ahead.word("print") && ahead.atColumn() {
		return true
	}
	return s.atRow() && (s.resultLast() || strings.Contains(s.rest, "=") || strings.Contains(s.rest, "<-"))
}

func (r *parsedRow) readResultFirst(s *scanner) error {
	sign := s.operationSign()
	r.label = s.label()
	if !s.atColumn() && !s.atCarriage() {
		return notARow(s)
	}
	if err := r.collectAs(s, &r.receivers, asReceiver); err != nil {
		return err
	}
	if s.subtractsFrom() {
		return r.readGiver(s, engine.CarriageSubtraction)
	}
	if !s.sign("=") && !s.sign(":=") && !s.sign("<-") {
		return s.expected(`"="`)
	}
	if err := r.readFurtherReceivers(s); err != nil {
		return err
	}
	if s.atCarriage() || slices.ContainsFunc(r.receivers, mention.isCarriage) {
		return r.readGiver(s, engine.CarriageTransfer)
	}
	if err := r.readOperation(s); err != nil {
		return err
	}
	return r.checkSign(sign)
}

func notARow(s *scanner) error {
	if name, rest := signs.CutName(s.rest); name != "" && strings.HasPrefix(strings.TrimLeft(rest, " "), "=") {
		return fmt.Errorf(`%s is not a row, which names columns as in "v3 = v1 * v2"; a letter goes in a line such as "given v1 %s = 3" or "result %[2]s v3"`, text.Quote(s.rest), text.Shorten(name))
	}
	return fmt.Errorf(`%s is not a row such as "v3 = v1 * v2", nor a title, source, decimals, size, given, set, keep as needed, letter, repeat, if, print or result line`, text.Quote(s.rest))
}

// readFurtherReceivers reads the "v8 =" of "v7 = v8 = v1 * v2".
func (r *parsedRow) readFurtherReceivers(s *scanner) error {
	for {
		ahead := *s
		if !strings.Contains(s.rest, "=") || !s.atColumn() || ahead.columns(func(mention) error { return nil }) != nil || !ahead.sign("=") {
			return nil
		}
		if err := r.collectAs(s, &r.receivers, asReceiver); err != nil {
			return err
		}
		if *s = ahead; !s.atRow() && !ahead.word("held") && !ahead.word("restore") && !ahead.complementMark() || s.atCarriage() {
			return fmt.Errorf(`a table shows in this way a number that comes back from its complement; write "%v = restore v8", with the column that holds the complement for v8`, r.receivers[0])
		}
	}
}

func (r *parsedRow) readResultLast(s *scanner) error {
	sign := ""
	// A minus that touches its column belongs to it.
	if ahead := (scanner{strings.TrimPrefix(s.rest, "-")}); ahead == *s || !ahead.atColumn() && !ahead.sign("~") {
		sign = s.operationSign()
	}
	if !s.atRow() {
		return notARow(s)
	}
	if err := r.readOperation(s); err != nil {
		return err
	}
	if !s.sign("->") && !s.sign("=>") && !s.sign("=") && (sign == "" || !s.atColumn()) {
		if s.atSign() {
			return errOneOperation
		}
		return s.expected(`"->" and the column that receives`)
	}
	if err := r.collectAs(s, &r.receivers, asReceiver); err != nil {
		return err
	}
	if slices.ContainsFunc(r.receivers, mention.isCarriage) {
		return errNotOnCarriages
	}
	if sign == "-" && r.operation == engine.Sum && !r.operands[0].negate {
		r.minusInDoubt = len(r.operands) > 1
		r.operands[0].negate = !r.subtracts()
	}
	return r.checkSign(sign)
}

func (r *parsedRow) subtracts() bool {
	return slices.ContainsFunc(r.operands, func(o operand) bool { return o.negate })
}

func (r *parsedRow) checkSign(sign string) error {
	r.signed = sign != ""
	switch product := r.operation == engine.Product || r.operation == engine.HeldProduct; {
	case sign == "", sign == "*" && product, sign == "/" && r.operation == engine.Quotient,
		r.operation == engine.Sum && (sign == "+" || sign == "-" && r.subtracts()):
		return nil
	case sign == "-":
		return errors.New(`the minus before the row is not the sign of its operation; correct it, or to change the sign of a number write "-v1" with no space`)
	}
	return errors.New("the sign before the row is not that of its operation; correct one of them")
}

var withoutMarks = strings.NewReplacer("^", "", "_", "", "{", "", "}", "")

// tidy gives a row from a diagram as "2V4 / 2V5 -> 1V11", for reports and messages.
func (r *parsedRow) tidy(written string) string {
	if !r.signed && len(r.indices) == 0 {
		return written
	}
	s := scanner{written}
	if r.signed && len(r.operands) > 1 && (!r.minusInDoubt || !r.operands[0].negate) {
		s.operationSign()
	}
	return strings.Join(strings.Fields(withoutMarks.Replace(s.rest)), " ")
}

// labelled is a row that names its result.
type labelled struct {
	name   string
	column engine.Column
	line   text.Line
}

// noteLayout warns where a minus before a row could have been meant the other way.
func (p *parser) noteLayout(s *statement) {
	r := &p.row
	if r.minusInDoubt {
		head, first := scanner{signs.Plain(s.written)}, r.operands[0]
		if first.negate {
			p.warn(s.line, fmt.Sprintf(`the row subtracts nothing else, so the minus before it is read as that of v%d; write "-v%[1]d" with no space, or correct the sign`, first.column))
		} else if head.rowNumber() == "" && !p.signColumn {
			p.warn(s.line, fmt.Sprintf(`the minus before the row is read as the sign of its operation, and v%d is added; number the row if so, or else write "-v%[1]d" with no space`, first.column))
		}
	}
	p.signColumn = p.signColumn || r.signed
	if r.label != "" && len(p.labels) < maxResults && !p.laterPass {
		p.labels = append(p.labels, labelled{r.label, r.receivers[0].column, s.line})
	}
}

func (p *parser) checkLabels() {
	for _, l := range p.labels {
		if _, declared := p.results.find(l.name); !declared {
			p.warn(l.line, fmt.Sprintf(`%s only labels this row; to have it shown, add a line "result %[1]s %s"`, text.Shorten(l.name), l.column.Name()))
		}
	}
}
