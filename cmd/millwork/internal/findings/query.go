package findings

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/cmd/internal/study"
)

// A query is a command with all that it gave.
type query struct {
	Command string
	// markdown runs the command again, the first time that a page wants its words.
	markdown func() (string, error)
	Runs     []study.ComparedRun
	Curves   []study.SweptCurve
}

func (w workspace) ask(words ...string) (*query, error) { return w.askWarned("", words...) }

// askWarned runs a command that gives one warning, which begins so, or else none.
func (w workspace) askWarned(warning string, words ...string) (*query, error) {
	command := strings.Join(words, " ")
	q := &query{Command: "millwork " + command, markdown: sync.OnceValues(func() (string, error) {
		if strings.HasPrefix(command, "compare") {
			return w.run(command+" --verbose --format markdown", warning)
		}
		return w.run(command+" --format markdown", warning)
	})}
	return q, w.decode(command, warning, q)
}

func (q *query) Markdown() (string, error) {
	page, err := q.markdown()
	return strings.TrimSpace(page), err
}

// Totals is the first table of a comparison, and Ranges the two that the readings add.
func (q *query) Totals() (string, error) {
	page, err := q.Markdown()
	table, _, _ := strings.Cut(page, "\n\n")
	return table, err
}

func (q *query) Ranges() (string, error) {
	page, err := q.Markdown()
	_, rest, _ := strings.Cut(page, "**Range over")
	tables, _, found := strings.Cut(rest, "\n\n**Readings at the ends")
	if !found {
		return "", cmp.Or(err, fmt.Errorf("%s gave no ranges", q.Command))
	}
	return "**Range over" + tables, nil
}

// Citation is the version, command and plans, as they stand under the tables.
func (q *query) Citation() (string, error) {
	page, err := q.Markdown()
	at := strings.LastIndex(page, "Made by millwork")
	if at < 0 {
		return "", cmp.Or(err, fmt.Errorf("%s is not cited", q.Command))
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
// It is an error to ask this of programs that do not deliver the same things.
func (q *query) Wins(run int) (bool, error) {
	r := q.Runs[run].Rivalry
	if !r.Alike {
		return false, fmt.Errorf("%s has no winner, since its programs do not deliver the same things", q.Command)
	}
	return r.Wins.Turns == r.Readings && r.Wins.Seconds == r.Readings, nil
}

// Gap gives the least and the most turns by which one run exceeds another under the same reading.
func (q *query) Gap(more, fewer int) ([2]float64, error) { return gap(q.Runs[more], q.Runs[fewer]) }

func gap(more, fewer study.ComparedRun) ([2]float64, error) {
	return underOneReading(more, fewer, func(a, b report.ReadingCost) float64 { return float64(a.Turns) - float64(b.Turns) })
}

// underOneReading gives the ends of a figure made from two runs' costs, under every
// reading that both have. A key that only one of them varies makes no difference to the other.
func underOneReading(one, other study.ComparedRun, figure func(a, b report.ReadingCost) float64) ([2]float64, error) {
	var figures []float64
	for _, a := range one.Readings.Each {
		for _, b := range other.Readings.Each {
			if agree(a.Reading, b.Reading) {
				figures = append(figures, figure(a, b))
			}
		}
	}
	if len(figures) == 0 {
		return [2]float64{}, fmt.Errorf("%s and %s have no reading in common", one.Program, other.Program)
	}
	return endsOf(figures), nil
}

// agree reports whether two readings give no key different values.
func agree(a, b bench.Reading) bool {
	for setting := range strings.SplitSeq(string(a), ",") {
		key, _, _ := strings.Cut(setting, "=")
		if others := "," + string(b) + ","; strings.Contains(others, ","+key+"=") && !strings.Contains(others, ","+setting+",") {
			return false
		}
	}
	return true
}

func endsOf(figures []float64) [2]float64 {
	return [2]float64{slices.Min(figures), slices.Max(figures)}
}

// Mean is that of a curve at its first length.
func (q *query) Mean(curve int) float64 { return q.Curves[curve].Points[0].Mean }
