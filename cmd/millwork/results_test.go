package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"text/template"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/cmd/internal/study"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

const resultsFolder = "../../results"

// TestResults runs the commands of results/README.md and wants what is committed.
// With -update, as from "make results", it writes the files instead.
func TestResults(t *testing.T) {
	w := workspace{t, t.TempDir()}
	require.NoError(t, os.CopyFS(filepath.Join(w.folder, "sheets"), os.DirFS(filepath.Join(resultsFolder, "sheets"))))
	page, err := template.New("findings.md.tmpl").Funcs(w.functions()).ParseFiles("testdata/findings.md.tmpl")
	require.NoError(t, err)
	var readme strings.Builder
	require.NoError(t, page.Execute(&readme, nil))
	w.save("README.md", readme.String())

	made, err := filepath.Glob(filepath.Join(w.folder, "*.*"))
	require.NoError(t, err)
	for _, path := range made {
		now, err := os.ReadFile(path)
		require.NoError(t, err)
		name := filepath.Base(path)
		if *update {
			require.NoError(t, os.WriteFile(filepath.Join(resultsFolder, name), now, 0o666))
		}
		committed, err := os.ReadFile(filepath.Join(resultsFolder, name))
		require.NoError(t, err)
		assert.Equal(t, exactPart(name, committed), exactPart(name, now), `results/%s is out of date; run "make results" and read what changed`, name)
	}
}

// exactPart is the words and figures of a file. The coordinates of a chart are left
// out, since their last places may differ from one processor to another.
func exactPart(name string, content []byte) string {
	text := strings.ReplaceAll(string(content), "\r\n", "\n")
	if filepath.Ext(name) == ".svg" {
		return strings.Join(regexp.MustCompile(`>[^<>]*</text>`).FindAllString(text, -1), "\n")
	}
	return text
}

// A workspace runs commands for the page, in a copy of results/.
type workspace struct {
	t      *testing.T
	folder string
}

// A query is a command with all that it gave.
type query struct {
	Command  string
	Markdown string
	Runs     []study.ComparedRun
	Curves   []study.SweptCurve
	Checks   []bench.Check
}

func (w workspace) save(name, content string) {
	require.NoError(w.t, os.WriteFile(filepath.Join(w.folder, name), []byte(content), 0o666))
}

func (w workspace) ask(words ...string) *query {
	command := strings.Join(words, " ")
	q := &query{Command: "millwork " + command, Markdown: strings.TrimSpace(printedIn(w.t, w.folder, command+" --format markdown"))}
	require.NoError(w.t, json.Unmarshal([]byte(printedIn(w.t, w.folder, command+" --format json")), q))
	return q
}

// Totals is the first table of a comparison.
func (q *query) Totals() string {
	table, _, _ := strings.Cut(q.Markdown, "\n\n")
	return table
}

func (q *query) Run(program, plan string) (study.ComparedRun, error) {
	for _, r := range q.Runs {
		if r.Program == program && r.Plan.String() == plan {
			return r, nil
		}
	}
	return study.ComparedRun{}, fmt.Errorf("%s did not run %s on %s", q.Command, program, plan)
}

// Slowing gives the least and the greatest ratio of a sheet's time on a plan to that on 1838.
func (q *query) Slowing(plan string) (ratios [2]float64, err error) {
	var all []float64
	for _, r := range q.Runs {
		if r.Kind == programs.Sheet && r.Plan.String() == plan {
			base, missing := q.Run(r.Program, "1838")
			all, err = append(all, float64(r.Cost.Seconds/base.Cost.Seconds)), errors.Join(err, missing)
		}
	}
	return [2]float64{slices.Min(all), slices.Max(all)}, err
}

// Extremes gives the cheapest sheet on plan 1838, and the costliest.
func (q *query) Extremes() [2]study.ComparedRun {
	sheets := slices.DeleteFunc(slices.Clone(q.Runs), func(r study.ComparedRun) bool { return r.Kind != programs.Sheet || r.Plan != engine.SheetPlan() })
	byTurns := func(a, b study.ComparedRun) int { return cmp.Compare(a.Cost.Turns, b.Cost.Turns) }
	return [2]study.ComparedRun{slices.MinFunc(sheets, byTurns), slices.MaxFunc(sheets, byTurns)}
}

// PaysFrom is the length from which the first curve stays below the second: on
// average, and in every case drawn.
func (q *query) PaysFrom() (lengths [2]engine.Figures, err error) {
	for i, below := range []func(a, b bench.Point) bool{
		func(a, b bench.Point) bool { return a.Mean < b.Mean },
		func(a, b bench.Point) bool { return a.Max < b.Min },
	} {
		for j, p := range slices.Backward(q.Curves[0].Points) {
			if !below(p, q.Curves[1].Points[j]) {
				break
			}
			lengths[i] = p.Figures
		}
	}
	if slices.Contains(lengths[:], 0) {
		err = fmt.Errorf("in %s the first never pays", q.Command)
	}
	return lengths, err
}

// Mean is that of a curve at its first length.
func (q *query) Mean(curve int) float64 { return q.Curves[curve].Points[0].Mean }

func (q *query) Check(name string) (bench.Check, error) {
	if i := slices.IndexFunc(q.Checks, func(c bench.Check) bool { return c.Case == name }); i >= 0 {
		return q.Checks[i], nil
	}
	return bench.Check{}, fmt.Errorf("there is no check %q", name)
}

func (q *query) Agreeing() int {
	return len(slices.DeleteFunc(slices.Clone(q.Checks), func(c bench.Check) bool { return !c.Agrees }))
}

// sameEquations reports whether ax + by + c = 0 in one run is mx + ny = d in the other.
func sameEquations(babbage, lovelace study.ComparedRun) bool {
	var want, got []string
	for _, input := range babbage.Inputs {
		value := input.Written
		if input.Name[0] == 'c' {
			value = strings.TrimPrefix("-"+value, "--")
		}
		want = append(want, strings.NewReplacer("a", "m", "b", "n", "c", "d").Replace(input.Name)+"="+value)
	}
	for _, input := range lovelace.Inputs {
		got = append(got, input.Name+"="+input.Written)
	}
	return slices.Equal(want, got)
}

func (w workspace) functions() template.FuncMap {
	number := func(x any) (f float64) {
		_, err := fmt.Sscan(fmt.Sprint(x), &f)
		require.NoError(w.t, err)
		return f
	}
	return template.FuncMap{
		"ask": w.ask,
		"save": func(name, command string) string {
			w.save(name, printedIn(w.t, w.folder, command))
			return fmt.Sprintf("millwork %s > %s", command, name)
		},
		"sheets": func() []string {
			return slices.DeleteFunc(programs.Catalogue(), func(name string) bool {
				program, err := programs.Open(name)
				return err != nil || program.Kind() != programs.Sheet
			})
		},
		"catalogue": programs.Catalogue,
		"join":      func(words []string) string { return strings.Join(words, " ") },
		"minutes":   report.Minutes,
		"figures":   func(n engine.Figures) string { return report.Plural(n, "figure") },
		"fixed":     func(decimals int, x any) string { return fmt.Sprintf("%.*f", decimals, number(x)) },
		"less":      func(a, b any) float64 { return number(a) - number(b) },
		"times":     func(a, b any) float64 { return number(a) * number(b) },
		"over":      func(a, b any) float64 { return number(a) / number(b) },
		"saving":    func(a, b any) string { return fmt.Sprintf("%.0f%%", 100*(1-number(a)/number(b))) },
		"same":      func(a, b any) bool { return number(a) == number(b) },
		"matched":   sameEquations,
		"exact": func(r study.ComparedRun) string {
			var values []string
			for _, result := range r.Results {
				values = append(values, result.Name+" = "+result.Exact)
			}
			return strings.Join(values, " and ")
		},
		// claim guards the words of a sentence, as its figures guard themselves.
		"claim": func(words string, holds ...bool) (string, error) {
			if slices.Contains(holds, false) {
				return "", fmt.Errorf("the runs do not bear out %q; rewrite the sentence", words)
			}
			return words, nil
		},
	}
}
