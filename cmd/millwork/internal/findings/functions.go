package findings

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"text/template"

	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/cmd/internal/study"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// functions are what a template may call.
func (w workspace) functions() template.FuncMap {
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
		"tabulate":    w.tabulate,
		"sampleLogs":  w.sampleLogs,
		"inDays": func(ends [2]engine.Seconds, times float64) string {
			return between(0, 24*3600/times, reflect.ValueOf(ends))
		},
		"save": func(name, command string) (string, error) {
			printed, err := w.run(command, "")
			if err != nil {
				return "", err
			}
			return fmt.Sprintf("millwork %s > %s", command, name), w.save(name, printed)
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
		"fixed":     func(decimals int, x reflect.Value) string { return fmt.Sprintf("%.*f", decimals, number(x)) },
		"less":      func(a, b reflect.Value) float64 { return number(a) - number(b) },
		"times":     func(a, b reflect.Value) float64 { return number(a) * number(b) },
		"over":      func(a, b reflect.Value) float64 { return number(a) / number(b) },
		"saving":    func(a, b reflect.Value) string { return fmt.Sprintf("%.0f%%", 100*(1-number(a)/number(b))) },
		"same":      func(a, b reflect.Value) bool { return number(a) == number(b) },
		"matched":   sameEquations,
		"between":   func(decimals int, ends reflect.Value) string { return between(decimals, 1, ends) },
		"inMinutes": func(ends [2]engine.Seconds) string { return between(2, 60, reflect.ValueOf(ends)) },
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

// number reads a figure of any type, since a template cannot convert one. Anything
// else panics, which the template reports as an error with its line.
func number(x reflect.Value) (f float64) {
	if _, err := fmt.Sscan(fmt.Sprint(x), &f); err != nil {
		panic(fmt.Errorf("%v is not a number", x))
	}
	return f
}

// between writes a pair of figures as a range.
func between(decimals int, divisor float64, ends reflect.Value) string {
	end := func(i int) string { return fmt.Sprintf("%.*f", decimals, number(ends.Index(i))/divisor) }
	return report.Between(end(0), end(1))
}
