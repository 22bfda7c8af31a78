package main

import (
	"encoding/json"
	"math/big"
	"strconv"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// punched gives the cards that "run" says a sheet needs.
func (w workspace) punched(sheet string) programs.CardsPunched {
	var run struct {
		Punched programs.CardsPunched `json:"cards_punched"`
	}
	require.NoError(w.t, json.Unmarshal([]byte(printedIn(w.t, w.folder, "run "+sheet+" --format json")), &run))
	require.NotZero(w.t, run.Punched, sheet)
	return run.Punched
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
func (w workspace) reach(planText string) (r reach) {
	plan, err := engine.ParsePlan(planText)
	require.NoError(w.t, err)
	for decimals := range plan.Digits {
		s := w.splitAt(plan, decimals)
		r.Splits = append(r.Splits, s)
		if s.Inexact > r.BestExact.Inexact {
			r.BestExact = s
		}
		if s.Useless > r.BestUseful.Useless {
			r.BestUseful = s
		}
	}
	return r
}

// sizedNoteG holds note-g-all at each size that has been written out.
var sizedNoteG = map[int]*programs.Program{}

func (w workspace) runNoteG(plan engine.Plan, decimals engine.Figures, last int) (*programs.Job, error) {
	if sizedNoteG[last] == nil {
		program, err := programs.Open("note-g-all")
		require.NoError(w.t, err)
		sizedNoteG[last], err = program.With(map[string]string{"last": strconv.Itoa(last)})
		require.NoError(w.t, err)
	}
	job, err := sizedNoteG[last].Load(programs.Settings{Plan: plan, Decimals: &decimals})
	require.NoError(w.t, err)
	return job, job.Run(w.t.Context(), engine.Options{})
}

func (w workspace) splitAt(plan engine.Plan, decimals engine.Figures) split {
	s := split{Decimals: decimals}
	job, err := w.runNoteG(plan, decimals, mostNumbers)
	if err != nil {
		require.ErrorContains(w.t, err, "overflow")
		n := int(job.Row(job.Machine().Card()).Passes[0].Value)
		s.Overflows = 2*n - 1
		job, err = w.runNoteG(plan, decimals, n-1)
		require.NoError(w.t, err)
	}
	results := job.Results()
	firstOutBy := func(share *big.Rat) int {
		for i, result := range results {
			off, isNumber := new(big.Rat).SetString(result.Value)
			require.True(w.t, isNumber, result.Value)
			if off.Abs(off.Quo(off.Sub(off, result.Exact()), result.Exact())).Cmp(share) > 0 {
				return 2*i + 1
			}
		}
		require.NotZero(w.t, s.Overflows, "nothing fails at %d decimals", decimals)
		return s.Overflows
	}
	s.Inexact, s.Useless = firstOutBy(big.NewRat(1, 1e10)), firstOutBy(big.NewRat(1, 10))
	return s
}
