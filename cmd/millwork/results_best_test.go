package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/chart"
	"github.com/millwork-sim/millwork/cmd/internal/picture"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A contest sets a sheet's turns or columns beside the least that the search found.
// Both figures come from runs made here, and not from the search's own report.
type contest struct {
	Written, Best int
	Proved        bool
	// Transfers are the turns spent from store to store, as written and at best.
	Transfers [2]engine.Turns
	found     *programs.Program
}

func (c contest) Saved() int     { return c.Written - c.Best }
func (c contest) Share() float64 { return 100 * float64(c.Saved()) / float64(c.Written) }

// Cell is the best, marked if it is only the best found.
func (c contest) Cell() string {
	if c.Proved {
		return fmt.Sprint(c.Best)
	}
	return fmt.Sprint("≤ ", c.Best)
}

func (w workspace) costOn(program *programs.Program, plan string) engine.Cost {
	parsed, err := engine.ParsePlan(plan)
	require.NoError(w.t, err)
	job, err := program.Load(programs.Settings{Plan: parsed})
	require.NoError(w.t, err)
	require.NoError(w.t, job.Run(w.t.Context(), engine.Options{}))
	return job.Cost()
}

// contest returns an error only if the sheet is refused.
func (w workspace) contest(name, plan string, goal bench.Goal, effort bench.Effort) (contest, error) {
	program, err := programs.Open(name)
	require.NoError(w.t, err)
	parsed, err := engine.ParsePlan(plan)
	require.NoError(w.t, err)
	optimized, err := bench.Optimize(w.t.Context(), program, bench.OptimizeOptions{Goal: goal, Plan: parsed, Effort: effort})
	if errors.Is(err, bench.ErrCannotOptimize) {
		return contest{}, err
	}
	require.NoError(w.t, err, name)
	found, err := programs.Read(name, strings.NewReader(optimized.Sheet))
	require.NoError(w.t, err)
	before, after := w.costOn(program, plan), w.costOn(found, plan)
	c := contest{int(before.Turns), int(after.Turns), optimized.Complete, [2]engine.Turns{before.Phases.Transfer, after.Phases.Transfer}, found}
	if goal == bench.FewestColumns {
		c.Written, c.Best = int(before.ColumnsUsed), int(after.ColumnsUsed)
	}
	return c, nil
}

// readingsOfTurns has each reading of the keys that can change the turns of a sheet with no loop.
func readingsOfTurns() []string {
	readings := []string{""}
	for _, values := range [][]string{
		{"multiplier=lowest", "multiplier=highest"}, {"align=after", "align=overlapped"}, {"restore=overlapped", "restore=after"},
	} {
		var longer []string
		for _, reading := range readings {
			for _, value := range values {
				longer = append(longer, strings.TrimPrefix(reading+","+value, ","))
			}
		}
		readings = longer
	}
	return readings
}

// A standing is how one sheet of the catalogue fared.
type standing struct {
	Name                    string
	On1837, On1838, Columns contest
	// Saving has the ends, over the readings, of the turns saved by the best sheet found.
	Saving [2]float64
}

type standings struct {
	Sheets  []standing
	Refused []refusal
	Effort  bench.Effort
}

// A refusal has the sheets that are refused for one reason.
type refusal struct {
	Names  []string
	Reason string
}

func (all *standings) refuse(name string, err error) {
	// The advice after a semicolon is left out.
	_, reason, _ := strings.Cut(err.Error(), "cannot be optimized: ")
	reason, _, _ = strings.Cut(reason, ";")
	at := slices.IndexFunc(all.Refused, func(r refusal) bool { return r.Reason == reason })
	if at < 0 {
		at, all.Refused = len(all.Refused), append(all.Refused, refusal{Reason: reason})
	}
	all.Refused[at].Names = append(all.Refused[at].Names, name)
}

func (w workspace) standings(names []string, effort int) *standings {
	all := &standings{Effort: bench.Effort(effort)}
	for _, name := range names {
		s := standing{Name: name}
		var err error
		if s.On1838, err = w.contest(name, "1838", bench.FewestTurns, all.Effort); err != nil {
			require.ErrorContains(w.t, err, "cannot be optimized: ")
			all.refuse(name, err)
			continue
		}
		s.On1837, err = w.contest(name, "1837", bench.FewestTurns, all.Effort)
		require.NoError(w.t, err)
		s.Columns, err = w.contest(name, "1838", bench.FewestColumns, all.Effort)
		require.NoError(w.t, err)
		program, err := programs.Open(name)
		require.NoError(w.t, err)
		require.EqualValues(w.t, s.Columns.Written, w.costOn(program, "1837").ColumnsUsed, name)
		require.EqualValues(w.t, s.Columns.Best, w.costOn(s.Columns.found, "1837").ColumnsUsed, name)
		// No arrangement changes what a quotient costs, so align needs no search of its own.
		found := []*programs.Program{s.On1837.found, s.On1838.found}
		for _, plan := range []string{"1837,restore=after", "1838,restore=after"} {
			c, err := w.contest(name, plan, bench.FewestTurns, all.Effort/10)
			require.NoError(w.t, err)
			found = append(found, c.found)
		}
		var savings []float64
		for _, reading := range readingsOfTurns() {
			written := w.costOn(program, "1838,"+reading).Turns
			best := written
			for _, sheet := range found {
				best = min(best, w.costOn(sheet, "1838,"+reading).Turns)
			}
			savings = append(savings, float64(written-best))
		}
		s.Saving = endsOf(savings)
		all.Sheets = append(all.Sheets, s)
	}
	return all
}

// Sheet finds a standing by its name.
func (all *standings) Sheet(name string) standing {
	return all.Sheets[slices.IndexFunc(all.Sheets, func(s standing) bool { return s.Name == name })]
}

// Where names the sheets of which something is true.
func (all *standings) Where(what string) (names []string) {
	for _, s := range all.Sheets {
		if map[string]bool{
			"proved":        s.On1837.Proved && s.On1838.Proved,
			"best in turns": s.On1837.Proved && s.On1838.Proved && s.On1837.Saved() == 0 && s.On1838.Saved() == 0,
			"always best":   s.On1837.Proved && s.On1838.Proved && s.Saving[1] == 0,
			"beaten":        s.On1838.Saved() > 0,
			"always beaten": s.Saving[0] > 0,
			"too wide":      s.Columns.Saved() > 0,
		}[what] {
			names = append(names, "`"+s.Name+"`")
		}
	}
	return names
}

func (s standing) of(what string) contest {
	return map[string]contest{"1837": s.On1837, "1838": s.On1838, "columns": s.Columns}[what]
}

// Ranked gives the sheets in the order of the share that is saved, in "1837", "1838" or "columns".
func (all *standings) Ranked(what string) []standing {
	return slices.SortedStableFunc(slices.Values(all.Sheets), func(a, b standing) int {
		return cmp.Compare(b.of(what).Share(), a.of(what).Share())
	})
}

// drawSavings saves a chart of what was saved, in "1837", "1838" or "columns", and gives its name.
func (w workspace) drawSavings(all *standings, of string) string {
	unit, where := "turns", "on plan "+of
	if of == "columns" {
		unit, where = of, "on plans 1837 and 1838"
	}
	bars := chart.Bars{Parts: []string{"proved best", "best found"}, Finest: 1, Caption: chart.Caption{
		Title: fmt.Sprintf("The %s that another arrangement saves, %s", unit, where),
		XAxis: fmt.Sprintf("per cent of the table's %s", unit),
		Notes: []string{
			fmt.Sprintf("After each bar: the %s as written, and at best. With ≤ the search was cut short, at an effort of %d.", unit, all.Effort),
			"Each sheet has its own inputs and decimals.",
		},
	}}
	for _, s := range all.Ranked(of) {
		c := s.of(of)
		counts := []float64{0, c.Share()}
		if c.Proved {
			slices.Reverse(counts)
		}
		bars.Bars = append(bars.Bars, chart.Bar{Label: s.Name, Counts: counts, Total: fmt.Sprintf("%d → %s", c.Written, c.Cell())})
	}
	var drawn bytes.Buffer
	require.NoError(w.t, bars.Write(&drawn, picture.SVG))
	name := "best-" + of + ".svg"
	w.save(name, drawn.String())
	return name
}

// A duel is L1 and Note D under one reading, each beside its best under that reading.
type duel struct {
	Reading   string
	L1, NoteD contest
}

func (d duel) Extra() int       { return d.NoteD.Written - d.L1.Written }
func (d duel) Method() int      { return d.NoteD.Best - d.L1.Best }
func (d duel) Arrangement() int { return d.NoteD.Saved() - d.L1.Saved() }

type duels []duel

func (w workspace) duels() (all duels) {
	for _, reading := range readingsOfTurns() {
		l1, err := w.contest("l1", "1838,"+reading, bench.FewestTurns, 0)
		require.NoError(w.t, err)
		noteD, err := w.contest("note-d", "1838,"+reading, bench.FewestTurns, 0)
		require.NoError(w.t, err)
		require.True(w.t, l1.Proved && noteD.Proved, "the page takes both as proved under %s", reading)
		all = append(all, duel{reading, l1, noteD})
	}
	return all
}

// Ends gives the least and the greatest of a figure over the readings.
func (all duels) Ends(figure string) [2]float64 {
	var figures []float64
	for _, d := range all {
		figures = append(figures, map[string]float64{
			"l1 saved":         float64(d.L1.Saved()),
			"l1 not restoring": float64(d.L1.Saved()) - float64(d.L1.Transfers[0]-d.L1.Transfers[1]),
			"method":           float64(d.Method()),
			"arrangement":      float64(d.Arrangement()),
			"method share":     100 * float64(d.Method()) / float64(d.Extra()),
			"l1 lead":          float64(d.NoteD.Best - d.L1.Written),
		}[figure])
	}
	return endsOf(figures)
}
