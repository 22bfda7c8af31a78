package sheet

import (
	"errors"
	"fmt"
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/millwork-sim/millwork/programs/internal/signs"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// limitError is a refusal after which reading on is of no use.
type limitError struct{ error }

// statement is a line that holds more than a comment.
type statement struct {
	scanner
	written string // before its signs were made plain
	line    text.Line
}

type parser struct {
	sheet    *Sheet
	mistakes text.List
	store    store
	row      parsedRow

	results       names
	resultColumns []mention
	formulaSteps  int
	rivalLetters  map[string]string // the letter that stands for each
}

// Parse reads decoded text. Its error lists the mistakes together.
func Parse(file, decoded string) (*Sheet, error) {
	p := parser{sheet: &Sheet{File: file}, rivalLetters: map[string]string{}}
	if err := p.sheet.preallocate(decoded); err != nil {
		return nil, err
	}
	givenMistakes := p.readGivens(decoded)
	for s := range statements(decoded) {
		err := givenMistakes[s.line]
		if !s.word("given") {
			err = p.statement(s)
		}
		if err != nil {
			p.mistakes.Addf(p.sheet.At(s.line), "%v", err)
		}
		if _, past := errors.AsType[limitError](err); past || p.mistakes.Full() {
			return nil, p.mistakes.Err()
		}
	}
	p.finish()
	if err := p.mistakes.Err(); err != nil {
		return nil, err
	}
	return p.sheet, nil
}

func statements(decoded string) iter.Seq[*statement] {
	return func(yield func(*statement) bool) {
		var s statement
		for line, written := range text.Lines(decoded) {
			uncommented, _, _ := strings.Cut(written, "#")
			if uncommented == "" {
				continue
			}
			s = statement{scanner{signs.Plain(uncommented)}, written, line}
			if s.rest != "" && !yield(&s) {
				return
			}
		}
	}
}

// readGivens goes first, because rows and formulas depend on what is given
// wherever it is written. Its mistakes wait to be reported in their places.
func (p *parser) readGivens(decoded string) map[text.Line]error {
	mistakes := map[text.Line]error{}
	for s := range statements(decoded) {
		if !s.word("given") {
			continue
		}
		if err := p.given(s); err != nil {
			mistakes[s.line] = err
		}
		if len(mistakes) > text.MaxErrors {
			break
		}
	}
	return mistakes
}

func (p *parser) statement(s *statement) error {
	switch {
	case s.word("title"):
		return prose(&p.sheet.Title, "title", s.written)
	case s.word("source"):
		return prose(&p.sheet.Source, "source", s.written)
	case s.word("decimals"):
		return p.decimals(s)
	case s.word("letter"):
		return p.letter(s)
	case s.word("result"):
		return p.result(s)
	}
	return p.readRow(s)
}

// prose keeps the words after a keyword as they were written. A # starts a
// comment there only if a space follows it, so that "Sheet #2" stays whole.
func prose(field *string, keyword, written string) error {
	const maxProse = 1000
	if *field != "" {
		return fmt.Errorf("the sheet has a %s already; join the two lines", keyword)
	}
	words := strings.TrimLeftFunc(written, func(r rune) bool { return !unicode.IsLetter(r) })[len(keyword):]
	if utf8.RuneCountInString(words) > maxProse {
		return fmt.Errorf("a %s is limited to %d characters", keyword, maxProse)
	}
	words = strings.Join(strings.Fields(strings.TrimPrefix(words, ":")), " ")
	words, _, _ = strings.Cut(" "+words+" ", " # ")
	*field = text.Printable(strings.TrimSpace(words))
	return nil
}

// finish makes the checks that need the whole sheet.
func (p *parser) finish() {
	sheet := p.sheet
	if len(sheet.Rows) == 0 && p.mistakes.Err() == nil {
		p.mistakes.Addf(sheet.At(0), `the sheet has no rows; write one such as "v3 = v1 + v2"`)
	}
	p.checkRivalLetters()
	for i, result := range sheet.Results {
		if err := p.store.checkHeld(p.resultColumns[i]); err != nil {
			p.mistakes.Addf(sheet.At(result.Line), "%v", err)
		}
		if row := p.store.column(result.Column).emptiedBy; row != 0 {
			sheet.Warnings.Addf(sheet.At(result.Line), "warning: %s is read from v%d, which row %d emptied", result.Name, result.Column, row)
		}
	}
	// The string of variable cards may have moved as it grew.
	cards := sheet.Variables
	for i := range sheet.Rows {
		calls := len(sheet.Rows[i].Cards)
		sheet.Rows[i].Cards, cards = cards[:calls:calls], cards[calls:]
	}
}
