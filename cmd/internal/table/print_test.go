package table_test

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/table"
	"github.com/millwork-sim/millwork/cmd/internal/testtool"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

const awkward = `title =1+1 \input{x} $&%#_^~ <b>*x*</b> 漢字 [a](b)
source # 50% & {more}
decimals 3
given v1 α = 2
given v2 Ωmega'' = 3
given v3 = -1/3
given v4 漢 = 1
given v5 aNameThatGoesOnAndOnForFarTooLongToFitInAnyCell = 2
v6 = v1 * v2 ; complement v2 into v7
v8 = -v3 + v4 + v5
v9 = v6 / v8
result ρ' v9
`

func printed(t *testing.T, source string, content table.Content, format grid.Format) string {
	t.Helper()
	var out strings.Builder
	printer := table.Printer{Job: load(t, source), Content: content, Unrolled: true, Out: &out}
	require.NoError(t, printer.Print(t.Context(), format))
	return out.String()
}

func sheets(t *testing.T) (names []string) {
	for _, name := range programs.Catalogue() {
		if load(t, name).Program().Kind() == programs.Sheet {
			names = append(names, name)
		}
	}
	require.Contains(t, names, "note-g")
	return names
}

// wandering moves one number through many columns, and so over several pages.
func wandering(rows int) string {
	var sheet strings.Builder
	sheet.WriteString("given v0 a = 345\n")
	for row := range rows {
		fmt.Fprintf(&sheet, "v%d = restore v%d\n", (row+1)%100, row%100)
	}
	return sheet.String()
}

// readBack finds the cells of the store in printed text, by row and column.
func readBack(text string) map[string]string {
	cells, headings := map[string]string{}, []string(nil)
	for line := range strings.Lines(text) {
		parts := strings.Split(line, "|")
		if strings.HasPrefix(strings.TrimSpace(line), "row") {
			headings = parts
		} else if start := strings.Fields(parts[0]); len(start) > 0 {
			for i := 1; i < len(parts)-1; i++ {
				if cell := strings.TrimSpace(parts[i]); cell != "" {
					cells[strings.TrimSuffix(start[0], "*")+" "+strings.TrimSpace(headings[i])] += cell
				}
			}
		}
	}
	return cells
}

func TestTextFitsThePageAndLosesNoCell(t *testing.T) {
	for _, source := range append(sheets(t), wandering(230)) {
		for _, content := range []table.Content{table.Letters, table.Numbers} {
			text := printed(t, source, content, grid.Text)
			for line := range strings.Lines(text) {
				require.LessOrEqual(t, utf8.RuneCountInString(line), 100+len("\n"), line)
			}
			assert.NotContains(t, text, "…")
			job, want := load(t, source), map[string]string{}
			for _, row := range rowsOf(t, job, engine.Options{}, content) {
				for _, cell := range row.Cells {
					want[fmt.Sprint(row.Card+1, " ", cell.Column.Name())] = cell.After.Text
				}
			}
			assert.Equal(t, want, readBack(text), "%.20s", source)
			assert.Contains(t, text, fmt.Sprintf(" total %d\n", job.Cost().Turns))
		}
	}
}

func TestOutputGrowsWithTheSheetAndNoFaster(t *testing.T) {
	for _, format := range grid.Formats() {
		short, long := printed(t, wandering(300), table.Letters, format), printed(t, wandering(3000), table.Letters, format)
		assert.Less(t, len(long), 12*len(short), format)
	}
}

func TestTitlesAndNamesStayText(t *testing.T) {
	records, err := csv.NewReader(strings.NewReader(printed(t, awkward, table.Letters, grid.CSV))).ReadAll()
	require.NoError(t, err)
	require.Len(t, records, 5)
	for _, record := range records {
		for _, cell := range record {
			assert.NotRegexp(t, `^[-=+@]`, cell)
		}
	}
	assert.Contains(t, records[4], "'=ρ'")

	markdown := printed(t, awkward, table.Letters, grid.Markdown)
	assert.Contains(t, markdown, `**=1+1 \\input{x} \$&amp;%`)
	assert.NotRegexp(t, `<b>|[^\\]\[a|(?m)^#`, markdown)
	latex := printed(t, awkward, table.Letters, grid.LaTeX)
	assert.NotContains(t, latex, `\input`)
	assert.Contains(t, latex, `$\Omega$mega`)

	var document struct {
		Title string
		Rows  []struct{ Cells map[string]string }
	}
	require.NoError(t, json.Unmarshal([]byte(printed(t, awkward, table.Letters, grid.JSON)), &document))
	assert.Equal(t, load(t, awkward).Program().Title(), document.Title)
	assert.Equal(t, map[string]string{"1": "0", "2": "0", "6": "α·Ωmega''", "7": "C(Ωmega'')"}, document.Rows[0].Cells)
}

func TestLaTeXCompiles(t *testing.T) {
	testtool.Need(t, "pdflatex")
	document := `\documentclass{article}\begin{document}` + "\n"
	for _, source := range []string{
		"l1", "l1-x", "l2", "l4", "l5", "l6", "l12", "l13", "l15", "l21", "l23", "l25", "l26-1", "l26-2",
		"menabrea", "note-d", "note-g", "note-g-1843", awkward, wandering(230),
	} {
		document += printed(t, source, table.Letters, grid.LaTeX) + "\\clearpage\n" + printed(t, source, table.Numbers, grid.LaTeX) + "\\clearpage\n"
	}
	folder := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(folder, "tables.tex"), []byte(document+`\end{document}`), 0o666))
	latex := exec.Command("pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-draftmode", "tables.tex")
	latex.Dir = folder
	log, err := latex.CombinedOutput()
	require.NoError(t, err, "%s", log)
	assert.NotContains(t, string(log), `Overfull \vbox`)
}

func TestWideCharactersKeepTheRulesInLine(t *testing.T) {
	const sheet = "given v1 漢字 = 3\ngiven v2 長い長い長い長い長い長い長い長い = 3\nv3 = v1 * v2\nresult 結果 v3\n"
	var rules [][]int
	for line := range strings.Lines(printed(t, sheet, table.Letters, grid.Text)) {
		var at []int
		for i, r := range line {
			if r == '|' || r == '+' {
				at = append(at, grid.Width(line[:i]))
			}
		}
		if at != nil {
			rules = append(rules, at)
			assert.Equal(t, rules[0], at, line)
			assert.LessOrEqual(t, grid.Width(strings.TrimSuffix(line, "\n")), grid.PageWidth, line)
		}
	}
	assert.Len(t, rules, 5)
}
