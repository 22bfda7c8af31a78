package findings

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A madeTable is a compiled table, with its cost under every reading.
type madeTable struct {
	*programs.Tabulation
	Compile  string // the command
	Readings *query
	Citation string
}

// tabulate compiles a table into a file that is not kept.
func (w workspace) tabulate(file string, lines ...string) (t madeTable, _ error) {
	program, err := programs.Compile(w.ctx, programs.Settings{}, programs.Formulas{Name: file, Text: strings.NewReader(strings.Join(lines, "\n"))})
	if err != nil {
		return t, err
	}
	t.Tabulation, t.Compile = program.Tabulation(), fmt.Sprintf(`millwork compile "%s" -o %s`, strings.Join(lines, `" "`), file)
	if err := w.save(file, program.Text()); err != nil {
		return t, err
	}
	if t.Readings, err = w.ask("compare", file, "--readings"); err != nil {
		return t, err
	}
	if t.Citation, err = t.Readings.Citation(); err != nil {
		return t, err
	}
	return t, os.Remove(filepath.Join(w.folder, file))
}

// A logSample is the run of a deck that prints numbers and their logarithms in turn.
type logSample struct {
	Entries int
	Turns   engine.Turns
}

// sampleLogs refuses a logarithm that would not round well to seven places.
func (w workspace) sampleLogs(words ...string) (logSample, error) {
	var run struct {
		Printed string
		Cost    engine.Cost
	}
	if err := w.decode("run "+strings.Join(words, " "), "", &run); err != nil {
		return logSample{}, err
	}
	printed := strings.Fields(run.Printed)
	for i := 1; i < len(printed); i += 2 {
		x, _ := strconv.ParseFloat(printed[i-1], 64) // 0 fails below
		if y, err := strconv.ParseFloat(printed[i], 64); err != nil || math.Abs(y-math.Log10(x)) > 1e-8 {
			return logSample{}, fmt.Errorf("the deck gives %s for the logarithm of %s", printed[i], printed[i-1])
		}
	}
	return logSample{len(printed) / 2, run.Cost.Turns}, nil
}
