package bench

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// VerifyOptions say how a sheet is verified.
type VerifyOptions struct {
	Settings programs.Settings
	Cases    Cases
	Seed     Seed
	Progress func(done Cases) // may be nil
}

// A Verification is how a sheet fared on random inputs. Each case is counted in
// one of Verified, Imprecise, NotChecked, Refused and Missed.
type Verification struct {
	Plan     engine.Plan
	Decimals engine.Figures

	Verified   Cases // every result that has a formula was verified
	Imprecise  Cases // none was wrong, but truncation had ruined one
	NotChecked Cases // the wheels equal the replay, but there was no exact value or bound
	Refused    Cases // the engine stopped where the replay stops
	Missed     Cases
	// NearlySingular counts the cases that were made so, if the sheet's letters
	// are those of a system of equations.
	NearlySingular Cases
	Refusals       []Refusal // by cause, then row

	// Worst has the largest error of the results that are within a bound, and Closest
	// the largest in proportion to its bound. Each is nil if there is no such case.
	Worst, Closest, FirstMiss *Case
	FirstImprecise            *Case `json:",omitempty"`

	Warnings []string `json:",omitempty"` // as from [programs.Job.Warnings]
}

// Passed reports that no case was missed, and that at least one was verified.
func (v *Verification) Passed() bool { return v != nil && v.Missed == 0 && v.Verified > 0 }

// A Refusal counts the cases that one row rightly stopped, for one cause.
type Refusal struct {
	Cause  engine.Cause
	Row    engine.CardIndex
	Letter string // the zero divisor, if it is an input
	Cases  Cases
}

// A Case is one random problem, and the result that made it notable.
type Case struct {
	Index  Cases
	Inputs []programs.Input // those that were drawn
	Result programs.Result  // the zero Result if the engine stopped
	Miss   string           // what went wrong, if anything
	// Conditioning is nil unless the result is an unknown of linear equations.
	Conditioning *Conditioning
}

// Verify runs a sheet on random inputs, on all cores, and checks every result
// against exact rationals. A miss is no error: see [Verification.Passed].
func Verify(ctx context.Context, program *programs.Program, options VerifyOptions) (*Verification, error) {
	if err := checkArguments(ctx, program); err != nil {
		return nil, err
	} else if options.Cases < 1 {
		return nil, errors.New("a verification needs at least one case")
	}
	g, err := newCaseGenerator(program, options.Settings, options.Seed)
	if err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(append(g.job.ResultColumns(), g.job.PrintedColumns()...), func(r programs.ResultColumn) bool { return r.HasFormula }) {
		return nil, fmt.Errorf(`%s: there is nothing to verify; that needs a sheet with a formula, as in "result x v3 = a*b"`, program.Name())
	}
	if _, err := g.generate(0); err != nil { // so that nothing is said of the sheet's own values
		return nil, err
	}
	warnings := g.job.Warnings()
	if err := options.Settings.CheckWarnings(warnings); err != nil {
		return nil, err
	}
	var total tally
	err = inOrder(ctx, options.Cases, func() (worker[*tally], error) {
		own, err := newCaseGenerator(program, options.Settings, options.Seed)
		return own.verify, err
	}, func(t *tally, done Cases) {
		if total.add(t); options.Progress != nil {
			options.Progress(done)
		}
	})
	if err != nil {
		return nil, err
	}
	v, err := g.conclude(ctx, &total)
	if err == nil {
		v.Warnings = warnings
	}
	return v, err
}

// tally keeps counts and the places of notable cases, so its size does not grow
// with their number.
type tally struct {
	verified, imprecise, notChecked, missed, nearlySingular Cases
	refusals                                                map[refusalKey]Cases
	worst, closest, firstMiss, firstImprecise               notable
}

type refusalKey struct {
	cause engine.Cause
	row   engine.CardIndex
}

// notable is the earliest result to have had the highest score.
type notable struct {
	found  bool
	score  programs.LastPlaces
	index  Cases
	result int
}

func (n *notable) offer(later notable) {
	if later.found && (!n.found || later.score > n.score) {
		*n = later
	}
}

func (t *tally) refuse(key refusalKey, cases Cases) {
	if t.refusals == nil {
		t.refusals = map[refusalKey]Cases{}
	}
	t.refusals[key] += cases
}

func (t *tally) add(later *tally) {
	t.verified += later.verified
	t.imprecise += later.imprecise
	t.notChecked += later.notChecked
	t.missed += later.missed
	t.nearlySingular += later.nearlySingular
	for key, cases := range later.refusals {
		t.refuse(key, cases)
	}
	t.worst.offer(later.worst)
	t.closest.offer(later.closest)
	t.firstMiss.offer(later.firstMiss)
	t.firstImprecise.offer(later.firstImprecise)
}

func (t *tally) miss(index Cases, result int) {
	t.missed++
	t.firstMiss.offer(notable{found: true, index: index, result: result})
}

func (g *caseGenerator) verify(ctx context.Context, first, end Cases) (*tally, error) {
	t := new(tally)
	for index := first; index < end; index++ {
		nearlySingular, err := g.generate(index)
		if nearlySingular {
			t.nearlySingular++
		}
		if err == nil {
			err = g.job.Run(ctx, engine.Options{})
		}
		stop, stopped := errors.AsType[*engine.Stop](err)
		switch {
		case err == nil:
			t.judge(index, g.job.Verdicts())
		case !stopped || stop.Cause == engine.Interrupted:
			return nil, err
		case brokeDown(err): // which may take long, in every case
			return nil, fmt.Errorf("%w (in case %d, with %s)", err, index+1, g.drawn())
		// A full column, or one with the wrong carries, is a mistake in the rows and not in the inputs.
		case stop.Cause != engine.ColumnFull && stop.Cause != engine.CarriesDiffer && g.job.StoppedRightly():
			t.refuse(refusalKey{stop.Cause, stop.Card}, 1)
		default:
			t.miss(index, 0)
		}
	}
	return t, nil
}

// drawn spells the inputs of the last case as a command line sets them.
func (g *caseGenerator) drawn() string {
	var settings []string
	for _, input := range g.job.Inputs() {
		if !input.Constant {
			settings = append(settings, input.Name+"="+input.Text)
		}
	}
	return cmp.Or(strings.Join(settings, " "), "no inputs")
}

// firstWith gives the index of the first result with a verdict, or -1.
func firstWith(verdict programs.Verdict, results []programs.Result) int {
	return slices.IndexFunc(results, func(r programs.Result) bool { return r.Verdict == verdict })
}

func (t *tally) judge(index Cases, results []programs.Result) {
	if wrong := firstWith(programs.Wrong, results); wrong >= 0 {
		t.miss(index, wrong)
		return
	}
	checked := true
	for i := range results {
		r := &results[i]
		if r.Verdict == programs.NotChecked || math.IsInf(float64(r.Bound), 1) {
			checked = checked && !r.HasFormula
			continue
		}
		t.worst.offer(notable{true, r.Error, index, i})
		if r.Bound > 0 {
			t.closest.offer(notable{true, r.Error / r.Bound, index, i})
		}
	}
	if imprecise := firstWith(programs.Imprecise, results); imprecise >= 0 {
		t.imprecise++
		t.firstImprecise.offer(notable{found: true, index: index, result: imprecise})
	} else if checked {
		t.verified++
	} else {
		t.notChecked++
	}
}

func (g *caseGenerator) conclude(ctx context.Context, t *tally) (*Verification, error) {
	v := &Verification{
		Plan: g.job.Plan(), Decimals: g.job.Decimals(),
		Verified: t.verified, Imprecise: t.imprecise, NotChecked: t.notChecked, Missed: t.missed, NearlySingular: t.nearlySingular,
		Worst: g.rerun(ctx, t.worst), Closest: g.rerun(ctx, t.closest), FirstMiss: g.rerun(ctx, t.firstMiss),
		FirstImprecise: g.rerun(ctx, t.firstImprecise),
	}
	for _, key := range slices.SortedFunc(maps.Keys(t.refusals), func(a, b refusalKey) int {
		return cmp.Or(cmp.Compare(a.cause, b.cause), cmp.Compare(a.row, b.row))
	}) {
		refusal := Refusal{Cause: key.cause, Row: key.row, Cases: t.refusals[key]}
		if key.cause == engine.ZeroDivisor {
			refusal.Letter = g.job.DivisorLetter(key.row)
		}
		v.Refusals, v.Refused = append(v.Refusals, refusal), v.Refused+refusal.Cases
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return v, nil
}

// rerun draws and runs a notable case again, for its particulars.
func (g *caseGenerator) rerun(ctx context.Context, n notable) *Case {
	if !n.found {
		return nil
	}
	c := &Case{Index: n.index}
	_, err := g.generate(n.index)
	c.Inputs = slices.DeleteFunc(g.job.Inputs(), func(input programs.Input) bool { return input.Constant })
	if err = cmp.Or(err, g.job.Run(ctx, engine.Options{})); err != nil {
		if c.Miss = err.Error(); !g.job.StoppedRightly() && !errors.Is(err, programs.ErrWrongBarrels) {
			c.Miss = "the replay in big integers does not stop where the engine does: " + c.Miss
		}
		return c
	}
	c.Result = g.job.Verdicts()[n.result]
	if c.Result.Verdict == programs.Wrong {
		c.Miss = fmt.Sprintf("%s = %s is wrong: %s", c.Result.Name, c.Result.Value, c.Result.Reason)
	} else if g.system != nil && c.Result.Printed == 0 {
		c.Conditioning = g.system.condition(g.numbers, g.job.Decimals(), c.Result)
	}
	return c
}
