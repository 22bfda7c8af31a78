package programs

import (
	"math/big"
	"strings"

	"github.com/millwork-sim/millwork/programs/internal/exact"
	"github.com/millwork-sim/millwork/programs/internal/sheet"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// KeepsFault reports whether a sheet has "intended" lines, and so keeps a fault
// of its source on purpose. Its results are verified against what the faulty rows
// work out; [Result.Intended] gives what their author wanted.
func (p *Program) KeepsFault() bool {
	s, isSheet := p.orEmpty().notation.(sheetNotation)
	return isSheet && s.KeepsFault()
}

// Intended gives the value that the result would have but for the fault that its
// sheet keeps. It is nil in any other sheet, or if there is no such value.
func (r Result) Intended() *big.Rat {
	if r.intended == nil {
		return nil
	}
	return r.intended.Rat()
}

// intend works the formulas again with each intended value in its result's place,
// so that a result which only inherits the fault needs no line of its own.
func (c *checker) intend(results []Result, declared []sheet.Result) {
	c.letters = c.letters[:len(c.inputs)]
	orNone := func(formula *exact.Formula) *exact.Fraction {
		value, _ := c.evaluate(formula) // nil if there is no formula, or it has no value
		return value
	}
	for i, d := range declared {
		c.letters = append(c.letters, orNone(d.Formula))
		own := &c.letters[len(c.letters)-1]
		if d.Intended != nil {
			*own = orNone(d.Intended)
		}
		results[i].intended = *own
	}
}

// warnOfAssumptions passes over numbers from [Job.SetNumber], which are drawn
// by the thousand to try the rows and not to pose a problem.
func (s *loadedSheet) warnOfAssumptions(warnings *text.List) {
	for i, v := range s.values {
		input := &s.Inputs[i]
		assumed := input.Assumed
		if assumed.Value == nil || v.written == nil || v.written.Rat().Cmp(assumed.Value.Rat()) == 0 {
			continue
		}
		warnings.Addf(s.At(assumed.Line), "warning: these rows are written for %s = %s, not %s%s",
			input.Name, text.Shorten(assumed.Value.Text), text.Shorten(v.written.Text), strings.TrimSuffix("; "+assumed.Advice, "; "))
	}
}
