// Package compile writes a plain sheet from formulas. docs/compiling.md
// describes what it reads and the rows that it writes.
package compile

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/exact"
	"github.com/millwork-sim/millwork/programs/internal/sheet"
	"github.com/millwork-sim/millwork/programs/internal/signs"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// Source is a decoded text of formulas.
type Source struct{ Name, Text string }

// A statement is a heading, "name = body", or a body alone.
type statement struct {
	at      text.Position
	written string
	keyword string // of a heading
	name    string
	body    string // in plain signs
	cell    bool   // it starts with "=", as in a spreadsheet
}

var (
	heading     = text.Pattern(`(?i)^\s*(?:(title|source)[\s:]+[^\s=]|(decimals)[\s=]+[-0-9]|(size|repeat|given|result)\s+\pL)`)
	columnName  = text.Pattern(`^[vV][0-9]+'*$`)
	cellName    = text.Pattern(`^[A-Za-z]{1,3}[0-9]+$`)
	raisedPoint = text.Pattern(`[=\s][0-9]+·[0-9]+\s*$`)
)

// texLayout drops the marks that TeX puts around and within an equation.
var texLayout = strings.NewReplacer(`\\`, ";", `\;`, " ", `\[`, "", `\]`, "", `\(`, "", `\)`, "", "&=", "=")

func statements(source Source) iter.Seq[statement] {
	return func(yield func(statement) bool) {
		for line, written := range text.Lines(source.Text) {
			at := text.Position{File: source.Name, Line: line}
			uncommented, _, _ := strings.Cut(written, "#")
			plain := signs.Plain(uncommented)
			if strings.HasPrefix(plain, "//") {
				continue
			}
			if match := heading().FindStringSubmatch(plain); match != nil {
				keyword := strings.Join(match[1:], "")
				if !yield(statement{at: at, written: written, keyword: strings.ToLower(keyword), body: strings.TrimLeft(plain[len(keyword):], " =")}) {
					return
				}
				continue
			}
			for part := range strings.SplitSeq(texLayout.Replace(uncommented), ";") {
				if s := equation(at, part); (s.name != "" || s.body != "") && !yield(s) {
					return
				}
			}
		}
	}
}

func equation(at text.Position, written string) statement {
	s := statement{at: at, written: written, body: signs.Plain(written)}
	if body, found := strings.CutPrefix(s.body, "="); found && body != "" {
		s.body, s.cell = strings.TrimSpace(body), true
	} else if name, rest, err := new(exact.Scope).CutIndexed(s.body); err == nil && name != "" {
		if body, found := strings.CutPrefix(strings.TrimPrefix(strings.TrimSpace(rest), ":"), "="); found {
			s.name, s.body = name, strings.TrimSpace(body)
		}
	}
	return s
}

// value gives nil and no error for what should be read as a formula.
func (s statement) value() (*exact.Value, error) {
	if s.name == "" || s.body == "" {
		return nil, nil
	}
	value, err := exact.ParseValue(s.body)
	isWorking := func(r rune) bool { return unicode.IsLetter(r) || strings.ContainsRune("+-*/^([", r) }
	if err != nil && strings.ContainsFunc(strings.TrimLeft(s.body, "+-"), isWorking) && !raisedPoint().MatchString(s.written) {
		return nil, nil
	}
	return value, err
}

// A symbol is a letter or a result. Its place among the symbols is its slot.
type symbol struct {
	name    string
	at      text.Position // of its formula or value, or else of its first use
	value   *exact.Value
	formula *exact.Formula // nil for a letter
	written string         // the formula
}

// Problem is formulas that were read without mistakes, and their letters.
type Problem struct {
	// Decimals is nil unless a line sets them.
	Decimals *engine.Figures

	prose   map[string]string // the title and source lines
	symbols []symbol
	table   tableLines
}

type setting struct {
	statement
	value  *exact.Value
	source int
}

type reader struct {
	Problem
	mistakes text.List
	settings []setting
	valued   map[string]int // a place in settings
	slots    map[string]exact.Slot
	folded   map[string][]exact.Slot
	scope    exact.Scope
	steps    int
}

// Read takes the sources as one text, except that a value in a later one takes
// the place of an earlier. Its error lists the mistakes together.
func Read(sources []Source) (*Problem, error) {
	r := reader{valued: map[string]int{}, slots: map[string]exact.Slot{}, folded: map[string][]exact.Slot{}}
	r.prose = map[string]string{}
	var formulas []statement
	for i, source := range sources {
		for s := range statements(source) {
			isFormula, err := r.declare(s, i)
			if isFormula {
				formulas = append(formulas, s)
			}
			if len(formulas) > sheet.MaxResults {
				return nil, text.Errorf(s.at, "a sheet is limited to 10,000 results")
			} else if r.note(s, err) {
				return nil, r.mistakes.Err()
			}
		}
	}
	if formulas == nil && r.mistakes.Err() == nil && r.table.span != "" && r.settings != nil {
		first := r.settings[0]
		return nil, text.Errorf(first.at, `%s gives a letter its value, and a table needs a formula in %s, such as "y = 7*%[2]s"`, text.Quote(first.name+" = "+first.body), text.Shorten(r.table.X))
	} else if formulas == nil && r.mistakes.Err() == nil {
		return nil, text.Errorf(text.Position{File: sources[0].Name}, `there is no formula, such as "x = a*b + c"; a name with a plain number or fraction gives a letter its value`)
	}
	foldCells(formulas)
	r.fixLetters(formulas)
	for _, s := range formulas {
		if r.note(s, r.formula(s)) {
			return nil, r.mistakes.Err()
		}
	}
	if r.mistakes.Err() == nil {
		r.nameResults()
		r.giveValues()
	}
	return &r.Problem, r.mistakes.Err()
}

// foldCells gives each cell the spelling that it had first, since a spreadsheet ignores case.
func foldCells(formulas []statement) {
	first := map[string]string{}
	for i, s := range formulas {
		if !s.cell {
			continue
		}
		formulas[i].body = exact.ReplaceNames(s.body, func(_, name, _ string) string {
			if !cellName().MatchString(name) {
				return name
			}
			folded := strings.ToLower(name)
			first[folded] = cmp.Or(first[folded], name)
			return first[folded]
		})
	}
}

// note keeps a mistake, and reports whether reading on is of no use.
func (r *reader) note(s statement, err error) (giveUp bool) {
	if err != nil {
		r.mistakes.Addf(s.at, "%v", err)
	}
	return r.mistakes.Full() || errors.Is(err, exact.ErrTooLong) || errors.Is(err, exact.ErrTooMuchWork)
}

// declare obeys any statement but a formula, which has to wait for all the values.
func (r *reader) declare(s statement, source int) (isFormula bool, _ error) {
	switch s.keyword {
	case "":
		if s.asksForTable() {
			r.scope.Real = true
			return false, r.table.read(s)
		}
	case "title", "source":
		if _, twice := r.prose[s.keyword]; twice {
			return false, fmt.Errorf("there is a %s already; join the two lines", s.keyword)
		}
		r.prose[s.keyword] = strings.TrimSpace(s.written)
		return false, nil
	case "decimals":
		n, err := strconv.Atoi(s.body)
		if err != nil || n < 0 || n > int(engine.MaxDigits) {
			return false, fmt.Errorf("expected a number of decimals from 0 to %d at %s", engine.MaxDigits, text.Quote(s.body))
		} else if r.Decimals != nil {
			return false, errors.New("decimals are set already; all numbers of a run share one decimal point")
		}
		r.Decimals = new(engine.Figures(n))
		return false, nil
	default:
		return false, fmt.Errorf(`a %q line belongs in a sheet; here a line is a formula such as "x = a*b", or a value such as "a = 3"`, s.keyword)
	}
	value, err := s.value()
	if err != nil {
		return false, fmt.Errorf("the value of %s: %w", text.Shorten(s.name), err)
	} else if value == nil {
		return true, nil
	}
	if i, found := r.valued[s.name]; !found {
		r.valued[s.name], r.settings = len(r.settings), append(r.settings, setting{s, value, source})
	} else if first := r.settings[i]; first.source == source {
		return false, fmt.Errorf(`%s is set at %v already; in a shell, a letter with an accent needs quotes, as in "a'=5"`, text.Shorten(s.name), first.at)
	} else {
		r.settings[i] = setting{s, value, source}
	}
	return false, nil
}

func (r *reader) formula(s statement) error {
	r.scope.Spreadsheet, r.scope.IsLetter = s.cell, r.letterTest(s.body)
	formula, err := r.scope.Formula(s.body, func(name string) (exact.Slot, error) { return r.find(name, s.at) })
	if size, ok := errors.AsType[exact.NoSizeError](err); ok && string(size) == r.table.X {
		err = fmt.Errorf("%s varies, so it cannot stand for a limit, index or power; for a power such as 2^%[1]s, write exp(%[1]s*ln(2))", text.Shorten(r.table.X))
	} else if ok {
		err = errNotFixed(text.Shorten(string(size)))
	} else if err != nil && s.name == "" && strings.Contains(s.body, "=") {
		err = errors.New(`one name must stand before the "=", as in "x = a*b + c"; equations are not solved`)
	} else if err == nil {
		if r.steps += formula.Steps(); r.steps > exact.MaxSteps {
			err = exact.ErrTooLong
		}
	}
	if formula == nil {
		formula = new(exact.Formula) // the result is known, so later formulas add no mistake
	}
	if slot, taken := r.slots[s.name]; taken && err == nil {
		first := r.symbols[slot]
		if first.formula != nil {
			return fmt.Errorf("%v has a result %s already; use a different name", first.at, s.name)
		}
		return fmt.Errorf("%s is used at %v, before this formula has given it; a formula can use only earlier results", s.name, first.at)
	}
	if _, nameErr := r.add(symbol{name: s.name, at: s.at, formula: formula, written: r.withFixedValues(s.body)}); err == nil {
		err = nameErr
	}
	return err
}

// find takes a name as a result line does, and makes a letter of any new one.
func (r *reader) find(name string, at text.Position) (exact.Slot, error) {
	if slot, known := r.slots[name]; known {
		return slot, nil
	}
	_, hasValue := r.valued[name]
	if alike := r.folded[strings.ToLower(name)]; len(alike) > 0 && !hasValue {
		for _, slot := range alike {
			if other := r.symbols[slot]; other.formula != nil {
				return 0, fmt.Errorf("%s differs from the result %s only in its case; spell it so, or give it a value or another name", name, other.name)
			}
		}
	}
	return r.add(symbol{name: name, at: at})
}

func (r *reader) add(s symbol) (exact.Slot, error) {
	if columnName().MatchString(s.name) {
		return 0, fmt.Errorf("%s is the name of a column; use another letter", text.Shorten(s.name))
	} else if spelt, _ := signs.CutName(s.name); spelt != s.name {
		return 0, fmt.Errorf("%s cannot be written as the name of a letter; use one with fewer signs", text.Quote(s.name))
	} else if utf8.RuneCountInString(s.name) > sheet.MaxName {
		return 0, fmt.Errorf("the name %s is too long; the limit is %d characters", text.Quote(s.name), sheet.MaxName)
	}
	slot := exact.Slot(len(r.symbols))
	r.symbols = append(r.symbols, s)
	if s.name != "" {
		folded := strings.ToLower(s.name)
		r.slots[s.name], r.folded[folded] = slot, append(r.folded[folded], slot)
	}
	return slot, nil
}

// nameResults calls the formulas without names x, y, z, x1, x2 and so on.
func (r *reader) nameResults() {
	tried := 0
	for i := range r.symbols {
		for s := &r.symbols[i]; s.name == ""; tried++ {
			name := "x" + strconv.Itoa(tried-2)
			if tried < 3 {
				name = "xyz"[tried : tried+1]
			}
			if r.folded[name] == nil {
				s.name = name
			}
		}
	}
}

func (r *reader) giveValues() {
	from := map[exact.Slot]setting{}
	for _, set := range r.settings {
		slot, found := r.slots[set.name]
		if alike := r.folded[strings.ToLower(set.name)]; !found && len(alike) == 1 {
			slot, found = alike[0], true
		}
		_, fixed := r.scope.Find(set.name)
		switch first, twice := from[slot]; {
		case fixed && (!found || r.symbols[slot].name != set.name):
		case !found:
			r.mistakes.Addf(set.at, "no formula has the letter %s%s", text.Quote(set.name), r.productAdvice(set.name))
		case r.symbols[slot].formula != nil:
			r.mistakes.Addf(set.at, "%s is the result at %v, and cannot be given a value", set.name, r.symbols[slot].at)
		case twice && first.source == set.source:
			r.mistakes.Addf(set.at, "%s is set at %v already, as %s", set.name, first.at, first.name)
		case !twice || first.source < set.source:
			from[slot] = set
			r.symbols[slot].value, r.symbols[slot].at = set.value, set.at
		}
	}
}
