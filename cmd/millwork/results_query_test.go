package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"text/template"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/cmd/internal/study"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A workspace runs commands for a page, in a copy of results/.
type workspace struct {
	t      *testing.T
	folder string
}

// A query is a command with all that it gave.
type query struct {
	Command string
	// markdown runs the command again, the first time that a page wants its words.
	markdown func() string
	Runs     []study.ComparedRun
	Curves   []study.SweptCurve
}

func (w workspace) save(name, content string) {
	require.NoError(w.t, os.WriteFile(filepath.Join(w.folder, name), []byte(content), 0o666))
}

func (w workspace) ask(words ...string) *query { return w.askWarned("", words...) }

// askWarned runs a command that gives one warning, which begins so, or else none.
func (w workspace) askWarned(warning string, words ...string) *query {
	command, wanted := strings.Join(words, " "), `^$`
	if warning != "" {
		wanted = `^warning: ` + regexp.QuoteMeta(warning) + `.*\n$`
	}
	printed := func(format string) string {
		out, warnings := outputIn(w.t, w.folder, command+" --format "+format)
		require.Regexp(w.t, wanted, warnings, "millwork %s", command)
		return out
	}
	q := &query{Command: "millwork " + command, markdown: sync.OnceValue(func() string { return printed("markdown") })}
	require.NoError(w.t, json.Unmarshal([]byte(printed("json")), q))
	return q
}

func (q *query) Markdown() string { return strings.TrimSpace(q.markdown()) }

// Totals is the first table of a comparison, and Ranges the two that the readings add.
func (q *query) Totals() string {
	table, _, _ := strings.Cut(q.Markdown(), "\n\n")
	return table
}

func (q *query) Ranges() (string, error) {
	_, rest, _ := strings.Cut(q.Markdown(), "**Range over")
	tables, _, found := strings.Cut(rest, "\n\n**Readings at the ends")
	if !found {
		return "", fmt.Errorf("%s gave no ranges", q.Command)
	}
	return "**Range over" + tables, nil
}

// Citation is the version, command and plans, as they stand under the tables.
func (q *query) Citation() (string, error) {
	page := q.Markdown()
	at := strings.LastIndex(page, "Made by millwork")
	if at < 0 {
		return "", fmt.Errorf("%s is not cited", q.Command)
	}
	return page[at:], nil
}

func (q *query) Run(program, plan string) (study.ComparedRun, error) {
	for _, r := range q.Runs {
		if r.Program == program && r.Plan.String() == plan {
			return r, nil
		}
	}
	return study.ComparedRun{}, fmt.Errorf("%s did not run %s on %s", q.Command, program, plan)
}

// Wins reports whether a run takes fewer turns and less time than its rivals under every reading.
func (q *query) Wins(run int) bool {
	r := q.Runs[run].Rivalry
	return r.Wins == report.Tally{Turns: r.Readings, Seconds: r.Readings}
}

// Gap gives the least and the most turns by which one run exceeds another under the same reading.
func (q *query) Gap(more, fewer int) ([2]float64, error) { return gap(q.Runs[more], q.Runs[fewer]) }

func gap(more, fewer study.ComparedRun) ([2]float64, error) {
	return underOneReading(more, fewer, func(a, b report.ReadingCost) float64 { return float64(a.Turns) - float64(b.Turns) })
}

// underOneReading gives the ends of a figure made from two runs' costs. One run may
// have further keys, which come last, as wind does for a sheet with a loop.
func underOneReading(one, other study.ComparedRun, figure func(a, b report.ReadingCost) float64) ([2]float64, error) {
	var figures []float64
	for _, a := range one.Readings.Each {
		for _, b := range other.Readings.Each {
			if strings.HasPrefix(string(a.Reading), string(b.Reading)) || strings.HasPrefix(string(b.Reading), string(a.Reading)) {
				figures = append(figures, figure(a, b))
			}
		}
	}
	if len(figures) != max(len(one.Readings.Each), len(other.Readings.Each)) {
		return [2]float64{}, fmt.Errorf("%s and %s have different readings", one.Program, other.Program)
	}
	return endsOf(figures), nil
}

func endsOf(figures []float64) [2]float64 {
	return [2]float64{slices.Min(figures), slices.Max(figures)}
}

// Mean is that of a curve at its first length.
func (q *query) Mean(curve int) float64 { return q.Curves[curve].Points[0].Mean }

func (w workspace) functions() template.FuncMap {
	number := func(x any) (f float64) {
		_, err := fmt.Sscan(fmt.Sprint(x), &f)
		require.NoError(w.t, err)
		return f
	}
	between := func(decimals int, divisor float64, ends any) string {
		end := func(i int) string {
			return fmt.Sprintf("%.*f", decimals, number(reflect.ValueOf(ends).Index(i))/divisor)
		}
		return report.Between(end(0), end(1))
	}
	return template.FuncMap{
		"ask":         w.ask,
		"askWarned":   w.askWarned,
		"punched":     w.punched,
		"reach":       w.reach,
		"gap":         gap,
		"standings":   w.standings,
		"drawSavings": w.drawSavings,
		"duels":       w.duels,
		"designs":     w.designs,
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
		"list":      func(words []string) string { return strings.Join(words, ", ") },
		"minutes":   report.Minutes,
		"figures":   func(n engine.Figures) string { return report.Plural(n, "figure") },
		"fixed":     func(decimals int, x any) string { return fmt.Sprintf("%.*f", decimals, number(x)) },
		"less":      func(a, b any) float64 { return number(a) - number(b) },
		"times":     func(a, b any) float64 { return number(a) * number(b) },
		"over":      func(a, b any) float64 { return number(a) / number(b) },
		"saving":    func(a, b any) string { return fmt.Sprintf("%.0f%%", 100*(1-number(a)/number(b))) },
		"same":      func(a, b any) bool { return number(a) == number(b) },
		"matched":   sameEquations,
		"between":   func(decimals int, ends any) string { return between(decimals, 1, ends) },
		"inMinutes": func(ends [2]engine.Seconds) string { return between(2, 60, ends) },
		"random":    func() string { return "--figures 5 --cases 1000 --seed 1" },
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
