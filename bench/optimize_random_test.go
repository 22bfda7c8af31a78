package bench_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/millwork-sim/millwork/engine"
)

// A sheetDrawer draws rows blindly, and keeps those with which the sheet still runs
// and has no new kind of warning. So it need not know the rules of the notation.
type sheetDrawer struct {
	*rand.Rand
	full        []int // the columns that hold a number
	empty       []int
	complements []int
}

const drawnColumns = 9

func (d *sheetDrawer) oneOf(columns []int) string {
	if len(columns) == 0 {
		return fmt.Sprint("v", 1+d.IntN(drawnColumns))
	}
	return fmt.Sprint("v", columns[d.IntN(len(columns))])
}

func (d *sheetDrawer) value() string {
	return []string{"3", "-7", "12", "0.5", "-41.25", "1/3", "905", "1", "-2", "66.01"}[d.IntN(10)]
}

func (d *sheetDrawer) row() string {
	var read []string
	operand := func() string {
		if len(d.complements) > 0 && d.IntN(4) == 0 {
			return "~" + d.oneOf(d.complements)
		}
		read = append(read, d.oneOf(d.full))
		return read[len(read)-1]
	}
	var row string
	switch d.IntN(12) {
	case 0, 1, 2:
		row = operand() + " * " + operand()
	case 3, 4, 5:
		row = "held * " + operand()
	case 6:
		row = []string{"", "-"}[d.IntN(2)] + operand() + " / " + operand()
	case 7:
		row = "restore " + d.oneOf(d.complements)
	default:
		row = []string{"", "-"}[d.IntN(2)] + operand()
		for range d.IntN(4) {
			row += []string{" + ", " - "}[d.IntN(2)] + operand()
		}
	}
	receivers := d.oneOf(d.empty)
	if d.IntN(5) == 0 {
		receivers += ", " + d.oneOf(d.empty)
	} else if len(read) > 0 && d.IntN(4) == 0 {
		receivers, read = read[0], read[1:]
	}
	return receivers + " = " + row + d.clauses(read) + "\n"
}

func (d *sheetDrawer) clauses(read []string) (text string) {
	for _, column := range read {
		switch d.IntN(9) {
		case 0, 1, 2, 3:
			text += " ; keep " + column
		case 4:
			text += " ; keep " + column + " through " + d.oneOf(d.empty)
		case 5:
			text += " ; copy " + column + " into " + d.oneOf(d.empty)
		case 6:
			text += " ; complement " + column + " into " + d.oneOf(d.empty)
		}
	}
	switch d.IntN(8) {
	case 0:
		text += " ; clear " + d.oneOf(d.full)
	case 1:
		text += fmt.Sprintf(" ; move %s through %s into %s", d.oneOf(d.full), d.oneOf(d.empty), d.oneOf(d.empty))
	}
	return text
}

// accepts runs a sheet, and if it is sound notes what it leaves on each column.
func (d *sheetDrawer) accepts(t *testing.T, text string) bool {
	job, err := loadText(text, engine.Plan{})
	if err != nil || slices.ContainsFunc(job.Warnings(), isOfMisreading) || job.Run(t.Context(), engine.Options{}) != nil {
		return false
	}
	d.full, d.empty, d.complements = nil, nil, nil
	for column := 1; column <= drawnColumns; column++ {
		// The warning for a result tells what its column holds.
		probe, err := loadText(text+fmt.Sprintf("result probe v%d\n", column), engine.Plan{})
		if err != nil {
			return false
		}
		switch at := slices.IndexFunc(probe.Warnings(), isOfMisreading); {
		case at < 0:
			d.full = append(d.full, column)
		case strings.Contains(probe.Warnings()[at], "complement"):
			d.complements = append(d.complements, column)
		default:
			d.empty = append(d.empty, column)
		}
	}
	return len(d.full) > 0
}

func isOfMisreading(warning string) bool { return !strings.Contains(warning, "no row reads") }

// drawnSheet runs with no warning on its own inputs.
func drawnSheet(t *testing.T, seed uint64) string {
	for attempt := uint64(0); ; attempt++ {
		d := &sheetDrawer{Rand: rand.New(rand.NewPCG(seed, attempt))}
		text := d.draw(t)
		if job, err := loadText(text, engine.Plan{}); err == nil && len(job.Warnings()) == 0 && job.Run(t.Context(), engine.Options{}) == nil {
			return text
		}
	}
}

func (d *sheetDrawer) draw(t *testing.T) string {
	text := fmt.Sprintf("decimals %d\n", []int{2, 3, 5}[d.IntN(3)])
	if d.IntN(6) == 0 {
		text += "keep as needed\n"
	}
	columns, letters := d.Perm(drawnColumns), 2+d.IntN(2)
	for i := range letters {
		text += fmt.Sprintf("given v%d %c = %s\n", 1+columns[i], 'a'+i, d.value())
	}
	// A constant, or a letter on a second column.
	if extra := []string{"= 2", "a", "", "", ""}[d.IntN(5)]; extra != "" {
		text += fmt.Sprintf("given v%d %s\n", 1+columns[letters], extra)
		letters++
	}
	for i, column := range columns {
		if i < letters {
			d.full = append(d.full, 1+column)
		} else {
			d.empty = append(d.empty, 1+column)
		}
	}
	for rows, tries := 2+d.IntN(6), 0; rows > 0 && tries < 200; tries++ {
		row := d.row()
		switch d.IntN(30) {
		case 0, 1:
			row = fmt.Sprintf("set %s s%d = %s\n", d.oneOf(d.empty), tries, d.value()) + row
		case 2, 3:
			row = "repeat k from 1 to 3\n" + row + d.row() + "end\n"
		case 4:
			row = fmt.Sprintf("if %d > 0\n%send\n", d.IntN(2), row)
		}
		trial := *d
		if trial.accepts(t, text+row) {
			*d, text, rows = trial, text+row, rows-1
		}
	}
	for i, column := range d.full {
		if i == len(d.full)-1 || d.IntN(3) > 0 {
			text += fmt.Sprintf("result x%d v%d\n", i, column)
		}
	}
	return text
}

// drawnInput is as often extreme as not: nothing, one last place, or a column of nines.
func drawnInput(random *rand.Rand, digits int) string {
	sign := []string{"", "-"}[random.IntN(2)]
	switch random.IntN(10) {
	case 0:
		return "0"
	case 1:
		return sign + "1"
	case 2, 3:
		return sign + strings.Repeat("9", digits)
	case 4:
		return sign + strings.Repeat("9", 1+random.IntN(digits))
	}
	for range 1 + random.IntN(digits/2) {
		sign += fmt.Sprint(random.IntN(10))
	}
	return sign
}
