package programs

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs/internal/exact"
	"github.com/millwork-sim/millwork/programs/internal/replay"
	"github.com/millwork-sim/millwork/programs/internal/sheet"
)

// A Verdict says how a result fared against exact arithmetic.
type Verdict string

// The verdicts.
const (
	// Verified: the wheels equal a replay of the rows in truncated big integers,
	// lie within a proven truncation bound of the formula's exact value, and are
	// not Imprecise.
	Verified Verdict = "verified"
	// Imprecise: the wheels equal the replay and break no bound, but are off by more
	// than a tenth of the exact value, and by more than 10 in the last place.
	Imprecise Verdict = "imprecise"
	// NotChecked: the wheels equal the replay, but there is no formula, no exact
	// value or no bound.
	NotChecked Verdict = "not checked"
	// Wrong: the wheels differ from the replay, or lie outside the bound.
	Wrong Verdict = "wrong"
)

func (v Verdict) String() string { return string(v) }

// LastPlaces measures an error in units of a run's last decimal.
type LastPlaces float64

func (p LastPlaces) proven() bool { return !math.IsInf(float64(p), 1) }

// MarshalJSON gives null for the infinite bound, which JSON has no number for.
func (p LastPlaces) MarshalJSON() ([]byte, error) {
	if !p.proven() {
		return []byte("null"), nil
	}
	return json.Marshal(float64(p))
}

// UnmarshalJSON reads what MarshalJSON writes.
func (p *LastPlaces) UnmarshalJSON(data []byte) error {
	if p != nil && string(data) == "null" {
		*p = LastPlaces(math.Inf(1))
		return nil
	}
	return json.Unmarshal(data, (*float64)(p))
}

// A ResultColumn is a column that a sheet names as a result.
type ResultColumn struct {
	Name       string
	Column     engine.Column
	HasFormula bool
}

// A Result is a ResultColumn at the end of a run.
type Result struct {
	ResultColumn
	Number  engine.Number
	Value   string // the Number with its decimal point
	Verdict Verdict
	Reason  string // why it is not Verified
	// Error is the distance from the exact value, if that is known. Bound is the
	// most that truncation can account for, and is infinite if none was proved.
	Error, Bound LastPlaces
	// Printed is 0 unless the result stands for so many printed values. See [Job.Verdicts].
	Printed engine.Count `json:",omitempty"`

	exact, intended *exact.Fraction
}

// Exact gives the value of the result's formula, or nil if it has none.
func (r Result) Exact() *big.Rat {
	if r.exact == nil {
		return nil
	}
	return r.exact.Rat()
}

// ResultColumns lists the results that a sheet declares, without running it.
func (j *Job) ResultColumns() []ResultColumn {
	j = j.orEmpty()
	columns := make([]ResultColumn, len(j.sheet.Results))
	for i, declared := range j.sheet.Results {
		columns[i] = resultColumnOf(declared)
	}
	return columns
}

func resultColumnOf(declared sheet.Result) ResultColumn {
	return ResultColumn{Name: declared.Name, Column: declared.Column, HasFormula: declared.Formula != nil}
}

// Results reads a sheet's results off the wheels and checks each. There are
// none unless the last run reached its end. They outlast a reset of the machine;
// a result whose column was set by hand after the run is Wrong. So is every result,
// if a plan's own barrels have left a wrong number on any column.
func (j *Job) Results() []Result { return j.results(false) }

// Verdicts gives the [Job.Results], and then a Result for each name under which the sheet
// prints. Every printed value is checked, and none is kept. Such a Result has the gravest
// verdict among its values, the first value that earned it, and the largest Error and Bound.
// Those of a rounded value are in its own last place. It has no exact value.
func (j *Job) Verdicts() []Result { return j.results(true) }

func (j *Job) results(withPrints bool) []Result {
	s := &j.orEmpty().sheet
	if withPrints = withPrints && s.printer != nil; !s.last.finished || len(s.Results) == 0 && !withPrints {
		return nil
	}
	fault, wasReset := s.replayJudging(withPrints), j.machine.Turns() != s.last.turns
	if s.ownBarrels {
		s.compareStore(fault)
	}
	miscalculated := s.last.difference
	results := make([]Result, len(s.Results))
	for i, declared := range s.Results {
		r := &results[i]
		r.ResultColumn, r.Number = resultColumnOf(declared), s.last.results[i]
		blame := blameMillwork
		if now := j.machine.Get(declared.Column); !wasReset && now != r.Number {
			r.Number, blame = now, fmt.Sprintf("; v%d was changed after the run", r.Column)
		}
		r.Value = r.Number.Decimal(s.decimals)
		if s.checker.judge(r, declared.Formula, fault, blame); miscalculated != "" {
			r.Verdict, r.Reason = Wrong, miscalculated+blameBarrels(s.plan)
		} else if r.Verdict == Imprecise {
			r.Reason = s.whyImprecise(r)
		}
	}
	if s.KeepsFault() {
		s.checker.intend(results, s.Results)
	}
	if withPrints {
		results = append(results, s.printVerdicts(fault, miscalculated)...)
	}
	return results
}

const blameMillwork = "; this is a fault in millwork, so please report it"

// printVerdicts follows a replay that has judged the prints.
func (s *loadedSheet) printVerdicts(fault replay.Fault, miscalculated string) []Result {
	verdicts := s.checker.prints.series
	for i := range verdicts {
		if r := &verdicts[i]; miscalculated != "" {
			r.Verdict, r.Reason = Wrong, miscalculated+blameBarrels(s.plan)
		} else if fault.Cause != 0 || s.printsDiffer() {
			r.Verdict, r.Reason = Wrong, printsDiffer+blameMillwork
		}
	}
	return verdicts
}

// printsDiffer follows a replay.
func (s *loadedSheet) printsDiffer() bool {
	return s.printer != nil && !s.printer.tally.equals(&s.checker.prints.tally)
}

// StoppedRightly reports whether the last run of a sheet stopped in the row,
// and for the cause, at which its replay in big integers stops.
func (j *Job) StoppedRightly() bool {
	stop := j.orEmpty().sheet.last.stop
	return stop != nil && j.sheet.replay() == replay.Fault{Cause: stop.Cause, Row: stop.Card}
}

// checker keeps the big numbers of a check from one run to the next.
type checker struct {
	replay    *replay.Replay
	evaluator exact.Evaluator
	converter exact.Converter
	one       *big.Int
	units     big.Int
	inputs    []exact.Fraction
	letters   []*exact.Fraction // the inputs, then the results so far
	prints    *printChecker     // nil unless a row prints
}

// replay works the rows again from the inputs of the last run.
func (s *loadedSheet) replay() replay.Fault { return s.replayJudging(false) }

func (s *loadedSheet) replayJudging(prints bool) replay.Fault {
	if s.checker == nil {
		s.checker = &checker{
			replay: replay.New(&s.Sheet, s.plan.Digits, s.decimals),
			one:    exact.PowerOfTen(int(s.decimals)),
			inputs: make([]exact.Fraction, len(s.Inputs)),
		}
		if s.printer != nil {
			s.checker.prints = &printChecker{tally: newPrintTally()}
			s.checker.replay.Printer = s.checker.prints.takeLine
		}
	}
	c := s.checker
	c.replay.Reset()
	c.evaluator.Reset()
	c.letters = c.letters[:0]
	for i, v := range s.last.values {
		letter := &c.inputs[i]
		c.converter.Int(&letter.Num, v.number)
		letter.Den.Set(c.one)
		for _, column := range s.Inputs[i].Columns {
			c.replay.Set(column, &letter.Num, v.cut)
		}
		c.replay.Punch(engine.NumberIndex(i), &letter.Num, v.cut)
		if v.written != nil {
			letter = &v.written.Fraction
		}
		c.letters = append(c.letters, letter)
	}
	if c.prints != nil {
		c.prints.sheet = s
		c.prints.reset(c.letters, prints)
	}
	return c.replay.Run(s.last.unchecked)
}

var errNoFormula = errors.New("it has no formula")

func (c *checker) evaluate(formula *exact.Formula) (*exact.Fraction, error) {
	if formula == nil {
		return nil, errNoFormula
	}
	value := new(exact.Fraction)
	if err := c.evaluator.Evaluate(value, formula, c.letters); err != nil {
		return nil, err
	}
	return value, nil
}

// judge ends the reason with blame if the wheels and the replay disagree.
func (c *checker) judge(r *Result, formula *exact.Formula, fault replay.Fault, blame string) {
	value, noValue := c.evaluate(formula)
	c.letters = append(c.letters, value)
	wheels := c.converter.Int(&c.units, r.Number)
	replayed, bound := c.replay.Get(r.Column)
	r.exact, r.Bound = value, LastPlaces(bound)
	if value != nil {
		c.rate(r, wheels, value, c.replay.Misread(r.Column), c.replay.WhyNoBound(r.Column))
	}
	switch {
	case fault.Cause != 0:
		r.Verdict, r.Reason = Wrong, fmt.Sprintf("the replay in big integers stops at row %d, and the engine did not%s", fault.Row+1, blame)
	case wheels.Cmp(replayed) != 0:
		r.Verdict, r.Reason = Wrong, fmt.Sprintf("the wheels hold %v, and the replay in big integers %v%s", wheels, replayed, blame)
	case noValue != nil:
		r.Verdict, r.Reason = NotChecked, noValue.Error()
	}
}

// rate measures a number against its exact value and the result's Bound.
func (c *checker) rate(r *Result, wheels *big.Int, value *exact.Fraction, misread bool, whyNoBound string) {
	bound := replay.Bound(r.Bound)
	distance, within := c.replay.Distance(wheels, value, bound)
	switch r.Error = LastPlaces(min(distance, math.MaxFloat64)); {
	case !within:
		r.Verdict, r.Reason = Wrong, fmt.Sprintf("it is %.3g units of the last place from its formula's value, and truncation accounts for at most %.3g; check the rows against the formula", r.Error, r.Bound)
	case (bound.Proven() || !misread) && c.replay.Ruined(wheels, value):
		r.Verdict = Imprecise
	case !bound.Proven():
		r.Verdict, r.Reason = NotChecked, whyNoBound
	default:
		r.Verdict = Verified
	}
}
