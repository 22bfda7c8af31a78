package sheet

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/millwork-sim/millwork/programs/internal/exact"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// An Assumption is the one value of a letter for which the rows are written.
type Assumption struct {
	Value  *exact.Value // nil if the sheet makes none
	Advice string       // what to do for another value; may be empty
	Line   text.Line
}

// assume reads "n = 4 ; advice", where the advice may be left out.
func (p *parser) assume(s *statement) error {
	const (
		example   = `, as in "assume n = 4"`
		maxAdvice = 200
	)
	letter, err := s.letterName("one of the sheet's letters" + example)
	if err != nil {
		return err
	}
	slot, err := p.sheet.FindInput(letter)
	if err != nil {
		return err
	}
	input := &p.sheet.Inputs[slot]
	if first := input.Assumed.Line; first != 0 {
		return fmt.Errorf("line %d assumes a value of %s already", first, input.Name)
	}
	if !s.sign("=") {
		return s.expected(`"=" and a value` + example)
	}
	written, advice, _ := strings.Cut(s.rest, ";")
	if utf8.RuneCountInString(advice) > maxAdvice {
		return fmt.Errorf("the advice after the ; is limited to %d characters", maxAdvice)
	}
	value, err := exact.ParseValue(strings.TrimSpace(written))
	if err != nil {
		return err
	}
	input.Assumed = Assumption{value, text.Printable(strings.TrimSpace(advice)), s.line}
	return nil
}

// intended reads "x = formula", where x is the result last declared.
func (p *parser) intended(s *statement) error {
	if len(p.sheet.Results) == 0 {
		return errors.New(`an "intended" line goes below the line of its result`)
	}
	result := &p.sheet.Results[len(p.sheet.Results)-1]
	name, err := s.name()
	switch {
	case err != nil:
		return err
	case name == "":
		return s.expected(`the name of a result, as in "intended x = b / a"`)
	case !strings.EqualFold(name, result.Name):
		return fmt.Errorf(`an "intended" line goes directly below the line of its result, and the last result is %s, not %s`, result.Name, text.Quote(name))
	case result.Intended != nil:
		return fmt.Errorf("%s has an intended value already", result.Name)
	case !s.sign("="):
		return s.expected(`"=" and a formula`)
	}
	result.Intended, err = p.formula(s.rest)
	return err
}

// KeepsFault reports whether any result has an intended value.
func (s *Sheet) KeepsFault() bool {
	return slices.ContainsFunc(s.Results, func(r Result) bool { return r.Intended != nil })
}
