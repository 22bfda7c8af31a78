package programs

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/exact"
	"github.com/millwork-sim/millwork/programs/internal/text"
)

// An Input is a number that a sheet puts on the store, before its first row or by
// a set line.
type Input struct {
	// Name is its letter, or else its column, as in "v7" or for a set "v7 (line 12)".
	Name    string
	Columns []engine.Column
	// SetColumns are the last of the Columns, which take it from set lines and not
	// at the start. The Number of their cards is its [InputIndex].
	SetColumns []engine.Column
	// Text is its value as written, such as "1/3", and empty while it has none.
	Text   string
	Number engine.Number
	// Constant tells that it has no letter and stands in no formula, so that it
	// belongs to the method and not to the problem.
	Constant bool
}

// An InputIndex is a place in [Job.Inputs].
type InputIndex int

// value is what an input is set to.
type value struct {
	number  engine.Number
	written *exact.Value // nil if the number is the whole truth
	cut     bool
	spoilt  bool        // cut by more than its writer would expect
	line    text.Line   // 0 unless it is the sheet's own
	refusal *text.Error // why it cannot go on the wheels
}

// Decimals is how many figures of each number stand after the point. It is 0
// for a deck, whose decimal places change from card to card.
func (j *Job) Decimals() engine.Figures { return j.orEmpty().sheet.decimals }

// Inputs lists a sheet's inputs as they now stand. For a deck it has the number
// cards that were given other values, each as a constant.
func (j *Job) Inputs() []Input {
	if j != nil && j.deck.Deck != nil {
		return j.deck.inputs()
	}
	s := &j.orEmpty().sheet
	inputs := make([]Input, len(s.Inputs))
	for i, given := range s.Inputs {
		v := s.values[i]
		set := slices.Clone(given.SetColumns)
		inputs[i] = Input{Name: given.Name, Columns: slices.Concat(given.Columns, set), SetColumns: set, Number: v.number, Constant: !given.Lettered && !given.InFormula}
		if v.written != nil {
			inputs[i].Text = v.written.Text
		} else if v.refusal == nil {
			inputs[i].Text = shortDecimal(v.number, s.decimals)
		}
	}
	return inputs
}

func shortDecimal(n engine.Number, decimals engine.Figures) string {
	if decimals == 0 {
		return n.String()
	}
	return strings.TrimSuffix(strings.TrimRight(n.Decimal(decimals), "0"), ".")
}

// FindInput gives the input that has a letter, however its accents are typed.
// The error lists the letters that there are.
func (j *Job) FindInput(letter string) (InputIndex, error) {
	if !j.loaded() {
		return 0, errNoJob
	}
	return j.program.FindInput(letter)
}

// Set gives a letter a value for the runs that follow: an integer, a decimal,
// or a fraction such as "-1/30". The wheels take it cut to the job's decimals;
// the check of the results uses it exactly.
//
// The letter may be a sheet's size or a deck's column. That loads the job afresh, into
// a new machine, and may change its rows and inputs. [Program.With] sets these before loading.
func (j *Job) Set(letter, written string) error {
	if _, isParameter := j.Program().FindParameter(letter); isParameter {
		return j.setParameter(letter, written)
	}
	input, err := j.FindInput(letter)
	if err != nil {
		return err
	}
	s := &j.sheet
	parsed, err := exact.ParseValue(written)
	if err != nil {
		return errorAt(s.At(0), "the value of %s: %v", s.Inputs[input].Name, err)
	}
	v := s.fit(input, parsed, 0)
	if v.refusal != nil {
		return errorOf(v.refusal)
	}
	s.values[input] = v
	return nil
}

// SetNumber is Set for a number that is already on wheels, with the job's
// decimals as its lowest figures. It makes no allocation.
func (j *Job) SetNumber(input InputIndex, n engine.Number) error {
	if !j.loaded() {
		return errNoJob
	}
	s := &j.sheet
	if input < 0 || int(input) >= len(s.values) {
		return fmt.Errorf("%s has no input %d", j.program.Name(), input)
	}
	if n.Figures() > s.plan.Digits {
		return errorOf(s.tooLong(input, n.Decimal(s.decimals), n.Figures(), 0))
	}
	s.values[input] = value{number: n}
	return nil
}

// CheckInputs returns the error with which Run would refuse to start: an input
// has no value, or the sheet's own is too long for the plan.
func (j *Job) CheckInputs() error {
	if !j.loaded() {
		return errNoJob
	}
	return j.sheet.checkInputs()
}

func (s *loadedSheet) checkInputs() error {
	var refusals text.List
	for i := range s.values {
		if refusal := s.values[i].refusal; refusal != nil {
			refusals.Add(refusal)
		}
	}
	return exported(refusals.Err())
}

// Warnings lists what is doubtful in a sheet and its inputs, or in a deck, each as
// "file:line: warning: cause". [Job.ResultWarnings] has those that only a run can show.
func (j *Job) Warnings() []string {
	if j.Program().Kind() == Deck {
		return j.deckWarnings()
	}
	s := &j.orEmpty().sheet
	var ofValues text.List
	for i, v := range s.values {
		if !v.spoilt {
			continue
		}
		remedy := "raise " + s.advice.Decimals + " to keep it whole"
		if v.written.IsFraction {
			remedy = `write a line such as "decimals 10", or raise ` + s.advice.Decimals
		}
		ofValues.Addf(s.At(v.line), "warning: %s = %s is cut to %s, since the run has %d decimals; %s",
			s.Inputs[i].Name, text.Shorten(v.written.Text), v.number.Decimal(s.decimals), s.decimals, remedy)
	}
	s.warnOfAssumptions(&ofValues)
	var warnings []string
	for _, warning := range slices.Concat(s.Warnings.Errors(), ofValues.Errors()) {
		warnings = append(warnings, warning.Error())
	}
	if s.Warnings.Full() || ofValues.Full() {
		warnings = append(warnings, text.Errorf(s.At(0), "warning: further warnings are left out").Error())
	}
	return warnings
}

// losesMuch tells a value of which the wheels drop more than a tenth. Whoever
// writes a fraction expects it to be cut, but not so far.
func losesMuch(written *exact.Value, decimals engine.Figures) bool {
	units, _ := written.Cut(decimals)
	kept := new(big.Rat).SetFrac(units, exact.PowerOfTen(int(decimals)))
	return kept.Quo(kept, written.Rat()).Cmp(big.NewRat(9, 10)) < 0
}

func (s *loadedSheet) setDefaults() {
	s.values, s.last.values = make([]value, len(s.Inputs)), make([]value, len(s.Inputs))
	s.last.results = make([]engine.Number, len(s.Results))
	for i, input := range s.Inputs {
		if input.Value == nil {
			s.values[i].refusal = text.Errorf(s.At(input.Line), "%s has no value; write one here, or %s", input.Name, s.advice.SetInput(input.Name))
		} else {
			s.values[i] = s.fit(InputIndex(i), input.Value, input.Line)
		}
	}
}

func (s *loadedSheet) fit(input InputIndex, written *exact.Value, line text.Line) value {
	units, cut := written.Cut(s.decimals)
	signed := units.String()
	number, err := engine.ParseNumber(signed)
	if figures := engine.Figures(len(strings.TrimPrefix(signed, "-"))); err != nil || figures > s.plan.Digits {
		return value{written: written, refusal: s.tooLong(input, written.Text, figures, line)}
	}
	spoilt := cut && (!written.IsFraction || losesMuch(written, s.decimals))
	return value{number: number, written: written, cut: cut, spoilt: spoilt, line: line}
}

func (s *loadedSheet) tooLong(input InputIndex, written string, figures engine.Figures, line text.Line) *text.Error {
	return text.Errorf(s.At(line), "%s = %s needs %d figures with the run's %d decimals, and a column has %d; use fewer %s or a plan with more digits",
		s.Inputs[input].Name, text.Shorten(written), figures, s.decimals, s.plan.Digits, s.advice.Decimals)
}
