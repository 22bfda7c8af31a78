package findings

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/chart"
	"github.com/millwork-sim/millwork/cmd/internal/picture"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A standing is how one sheet of the catalogue fared.
type standing struct {
	Name                    string
	On1837, On1838, Columns contest
	// Saving has the ends, over the readings, of the turns saved by the best sheet found.
	Saving [2]float64
}

type standings struct {
	Sheets  []standing
	Looped  []standing // with only their turns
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

func (w workspace) standings(names []string, effort bench.Effort) (*standings, error) {
	all := &standings{Effort: effort}
	for _, name := range names {
		switch s, err := w.standing(name, effort); {
		case errors.Is(err, bench.ErrCannotOptimize):
			all.refuse(name, err)
		case err != nil:
			return nil, fmt.Errorf("%s: %w", name, err)
		case s.On1838.looped:
			all.Looped = append(all.Looped, s)
		default:
			all.Sheets = append(all.Sheets, s)
		}
	}
	return all, nil
}

func (w workspace) standing(name string, effort bench.Effort) (s standing, err error) {
	s.Name = name
	if s.On1838, err = w.contest(name, "1838", bench.FewestTurns, effort); err != nil {
		return s, err
	}
	if s.On1837, err = w.contest(name, "1837", bench.FewestTurns, effort); err != nil || s.On1837.looped {
		return s, err
	}
	if s.Columns, err = w.contest(name, "1838", bench.FewestColumns, effort); err != nil {
		return s, err
	}
	for sheet, columns := range map[*programs.Program]int{s.Columns.sheet: s.Columns.Written, s.Columns.found: s.Columns.Best} {
		if cost, err := w.costOn(sheet, "1837"); err != nil || int(cost.ColumnsUsed) != columns {
			return s, cmp.Or(err, errors.New("the page takes the columns to be the same on plans 1837 and 1838, but they differ"))
		}
	}
	// No arrangement changes what a quotient costs, so align needs no search of its own.
	found := []*programs.Program{s.On1837.found, s.On1838.found}
	for _, plan := range []string{"1837,restore=after", "1838,restore=after", "1837-08"} {
		c, err := w.contest(name, plan, bench.FewestTurns, effort/10)
		if err != nil {
			return s, err
		}
		found = append(found, c.found)
	}
	s.Saving, err = w.savingOverReadings(s.On1838.sheet, found)
	return s, err
}

// savingOverReadings gives the ends of the turns that the best of the found sheets saves.
func (w workspace) savingOverReadings(written *programs.Program, found []*programs.Program) (ends [2]float64, _ error) {
	var savings []float64
	for _, reading := range readingsOfTurns() {
		var turns []engine.Turns
		for _, sheet := range append([]*programs.Program{written}, found...) {
			cost, err := w.costOn(sheet, "1838,"+reading)
			if err != nil {
				return ends, err
			}
			turns = append(turns, cost.Turns)
		}
		savings = append(savings, float64(turns[0]-slices.Min(turns)))
	}
	return endsOf(savings), nil
}

// RefusedCount is how many sheets are refused.
func (all *standings) RefusedCount() (n int) {
	for _, r := range all.Refused {
		n += len(r.Names)
	}
	return n
}

// Sheet finds a standing by its name.
func (all *standings) Sheet(name string) standing {
	both := slices.Concat(all.Sheets, all.Looped)
	return both[slices.IndexFunc(both, func(s standing) bool { return s.Name == name })]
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
func (w workspace) drawSavings(all *standings, of string) (string, error) {
	unit, where := "turns", "on plan "+of
	if of == "columns" {
		unit, where = of, "on plans 1837 and 1838"
	}
	bars := chart.Bars{Parts: []string{"proved best", "best found"}, Finest: 1, Caption: chart.Caption{
		Title: fmt.Sprintf("The %s that another arrangement saves, %s", unit, where),
		XAxis: fmt.Sprintf("per cent of the table's %s", unit),
		Notes: []string{
			fmt.Sprintf("After each bar: the %s as written, and at best. With ≤ the search gave no proof, at an effort of %d.", unit, all.Effort),
			"Each sheet has its own inputs and decimals.",
		},
	}}
	for _, s := range all.Ranked(of) {
		c := s.of(of)
		counts := []float64{0, c.Share()}
		if c.Proved {
			slices.Reverse(counts)
		}
		bars.Bars = append(bars.Bars, chart.Bar{Label: chart.Name(s.Name), Counts: counts, Total: fmt.Sprintf("%d → %s", c.Written, c.Cell())})
	}
	var drawn bytes.Buffer
	if err := bars.Write(&drawn, picture.SVG); err != nil {
		return "", err
	}
	name := "best-" + of + ".svg"
	return name, w.save(name, drawn.String())
}
