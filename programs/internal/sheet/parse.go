package sheet

import (
	"fmt"
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/exact"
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
	rows     rowNumber             // so far, the one being read included
	cards    []engine.VariableCard // of the written rows

	results       names
	resultColumns []mention
	formulaSteps  int
	keepsAsNeeded bool
	rivalLetters  map[string]string // the letter that stands for each

	givenColumns    map[engine.Column]bool
	indexedResults  []indexedResult
	highestNumbered int  // among the rows with upper indices
	signColumn      bool // a row has started with the sign of its operation
	labels          []labelled

	decoded      string
	laterPass    bool // the line has been read before, in a repeat
	scope        exact.Scope
	cursor       *Cursor                 // in a sheet with loops
	mistaken     map[text.Line]bool      // in a sheet with loops, the lines already reported
	warned       map[text.Line]rowNumber // and those with a warning, by the row that had it
	afterMistake int                     // lines read since the first
}

func newParser(file, decoded string) *parser {
	return &parser{sheet: newSheet(file), decoded: decoded, warned: map[text.Line]rowNumber{}, givenColumns: map[engine.Column]bool{}, rivalLetters: map[string]string{}}
}

// Parse reads decoded text. Its error lists the mistakes together.
func Parse(file, decoded string) (*Sheet, error) { return ParseAt(file, decoded, nil) }

// ParseAt is Parse with values for some of the sheet's sizes.
func ParseAt(file, decoded string, sizes map[string]exact.Whole) (*Sheet, error) {
	p := newParser(file, decoded)
	givenMistakes, plain := p.readGivens(decoded)
	if !plain {
		return readLooped(file, decoded, sizes)
	}
	if err := p.allocate(true); err != nil {
		return nil, err
	}
	for s := range statements(decoded) {
		err := givenMistakes[s.line]
		if !s.word("given") {
			err = p.statement(s)
		}
		if p.note(s.line, err) {
			return nil, p.mistakes.Err()
		}
	}
	p.sheet.rowsRun, p.sheet.rowsWritten = p.rows, p.rows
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
			if s.rest != "" && !strings.HasPrefix(s.rest, "//") && !yield(&s) {
				return
			}
		}
	}
}

// readGivens goes first, because rows and formulas depend on what is given
// wherever it is written. Its mistakes wait to be reported in their places.
// It gives up at the first line that a plain sheet cannot have.
func (p *parser) readGivens(decoded string) (mistakes map[text.Line]error, plain bool) {
	mistakes = map[text.Line]error{}
	bracketed := strings.Contains(decoded, "[")
	for s := range statements(decoded) {
		if s.atPlainRow() && !bracketed {
			continue
		}
		if needsOutline(*s, bracketed) {
			return nil, false
		}
		if !s.word("given") {
			p.declareSet(*s)
			continue
		}
		if err := p.readGiven(s); err != nil {
			mistakes[s.line] = err
		}
		if len(mistakes) > text.MaxErrors {
			break
		}
	}
	return mistakes, true
}

// atPlainRow spares most rows the search for a keyword, since none starts with a v.
func (s *statement) atPlainRow() bool { return s.rest[0] == 'v' }

func (p *parser) statement(s *statement) error {
	switch {
	case s.atPlainRow():
	case s.word("title"):
		return prose(&p.sheet.Title, "title", s.written)
	case s.word("source"):
		return prose(&p.sheet.Source, "source", s.written)
	case s.word("decimals"):
		return p.decimals(s)
	case s.word("keep"):
		return p.keepAsNeeded(s)
	case s.word("letter"):
		return p.letter(s)
	case s.word("assume"):
		return p.assume(s)
	case s.word("intended"):
		return p.intended(s)
	case s.word("result"):
		return p.readResult(s)
	}
	return p.readRow(s)
}

// asTyped puts back the writer's own signs where a message quotes the rest of a line.
func (p *parser) asTyped(at text.Line, message string) string {
	const longest = 2000 // the search is quadratic
	for line, written := range text.Lines(p.decoded) {
		if line < at {
			continue
		}
		written, _, _ = strings.Cut(written, "#")
		if line > at || len(written) > longest {
			break
		}
		for i := range written {
			if quoted := text.Quote(signs.Plain(written[i:])); quoted != `""` && strings.Contains(message, quoted) {
				return strings.Replace(message, quoted, text.Quote(strings.TrimSpace(written[i:])), 1)
			}
		}
	}
	return message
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
	if p.cursor = nil; sheet.rowsRun == 0 && p.mistakes.Err() == nil {
		if sheet.rowsWritten > 0 {
			p.mistakes.Addf(sheet.At(0), "no row is read at these sizes; use a larger one")
		} else {
			p.mistakes.Addf(sheet.At(0), `the sheet has no rows; write one such as "v3 = v1 + v2"`)
		}
	}
	if line, err := p.store.sets.line, p.checkNoSetWaits(); err != nil {
		p.mistakes.Addf(sheet.At(line), "%v", err)
	}
	p.checkRivalLetters()
	p.checkResultIndices()
	p.checkLabels()
	for i, result := range sheet.Results {
		if err := p.store.checkHeld(p.resultColumns[i]); err != nil {
			p.mistakes.Addf(sheet.At(result.Line), "%v", err)
		}
	}
	p.followColumns()
}
