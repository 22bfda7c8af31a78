package findings

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// punched gives the cards that "run" says a sheet needs.
func (w workspace) punched(sheet string) (programs.CardsPunched, error) {
	var run struct {
		Punched programs.CardsPunched `json:"cards_punched"`
	}
	err := w.decode("run "+sheet, "", &run)
	if err == nil && run.Punched == (programs.CardsPunched{}) {
		err = fmt.Errorf("run %s did not count its cards", sheet)
	}
	return run.Punched, err
}

// A split is where note-g-all fails at so many decimals. Each failure is the suffix,
// in Lovelace's numbering, of the first Bernoulli number to suffer it or a worse one.
type split struct {
	Decimals engine.Figures
	// Inexact is out by more than a part in 10^10, and Useless by more than a tenth.
	Inexact, Useless int
	// Overflows is 0 if every number as far as mostNumbers is finished.
	Overflows int
}

// A reach is every split of a plan's columns, and the first to go furthest by each measure.
type reach struct {
	Splits                []split
	BestExact, BestUseful split
}

const mostNumbers = 30

// reach runs note-g-all at each number of decimals that leaves a figure before the point.
func (w workspace) reach(planText string) (r reach, _ error) {
	plan, err := engine.ParsePlan(planText)
	if err != nil {
		return r, err
	}
	sizes := noteGSizes{}
	for decimals := range plan.Digits {
		s, err := sizes.splitAt(w.ctx, plan, decimals)
		if err != nil {
			return r, err
		}
		r.Splits = append(r.Splits, s)
		if s.Inexact > r.BestExact.Inexact {
			r.BestExact = s
		}
		if s.Useless > r.BestUseful.Useless {
			r.BestUseful = s
		}
	}
	return r, nil
}

// noteGSizes holds note-g-all at each size that has been written out.
type noteGSizes map[int]*programs.Program

// run gives no job unless the sheet was loaded.
func (sizes noteGSizes) run(ctx context.Context, plan engine.Plan, decimals engine.Figures, last int) (*programs.Job, error) {
	if sizes[last] == nil {
		program, err := programs.Open("note-g-all")
		if err != nil {
			return nil, err
		}
		if sizes[last], err = program.With(map[string]string{"last": strconv.Itoa(last)}); err != nil {
			return nil, err
		}
	}
	job, err := sizes[last].Load(programs.Settings{Plan: plan, Decimals: &decimals})
	if err != nil {
		return nil, err
	}
	return job, job.Run(ctx, engine.Options{})
}

func (sizes noteGSizes) splitAt(ctx context.Context, plan engine.Plan, decimals engine.Figures) (split, error) {
	s := split{Decimals: decimals}
	job, err := sizes.run(ctx, plan, decimals, mostNumbers)
	if job != nil && err != nil && strings.Contains(err.Error(), "overflow") {
		n := int(job.Row(job.Machine().Card()).Passes[0].Value)
		s.Overflows = 2*n - 1
		job, err = sizes.run(ctx, plan, decimals, n-1)
	}
	if err != nil {
		return s, err
	}
	s.Inexact, s.Useless = s.Overflows, s.Overflows
	for i, result := range slices.Backward(job.Results()) {
		off, isNumber := new(big.Rat).SetString(result.Value)
		if !isNumber {
			return s, fmt.Errorf("%s is %q, which is not a number", result.Name, result.Value)
		}
		off.Abs(off.Quo(off.Sub(off, result.Exact()), result.Exact()))
		if off.Cmp(big.NewRat(1, 1e10)) > 0 {
			s.Inexact = 2*i + 1
		}
		if off.Cmp(big.NewRat(1, 10)) > 0 {
			s.Useless = 2*i + 1
		}
	}
	if s.Useless == 0 {
		return s, fmt.Errorf("nothing fails at %d decimals", decimals)
	}
	return s, nil
}
