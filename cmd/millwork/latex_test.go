package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/testtool"
)

func TestDocumentsCompileAndFitThePage(t *testing.T) {
	testtool.Need(t, "pdflatex")
	folder := t.TempDir()
	sheet := "title \\input{x} & 5% $a_b$ ~^ {é} b′ 漢\ngiven v1 a = 3\ngiven v2 b' = 4\nv3 = v1 * v2\n"
	require.NoError(t, os.WriteFile(filepath.Join(folder, "a_#1.sheet"), []byte(sheet), 0o666))
	printedIn(t, folder, "bench note-g-1843 --count 4 --time 0 -o samples.txt")
	var letters strings.Builder
	for r := '¡'; r <= 'ſ'; r++ {
		letters.WriteString(string(r) + " ")
	}
	paper := `\documentclass{article}\setlength{\textwidth}{6.5in}\setlength{\textheight}{9in}\begin{document}` + "\n" +
		`{\raggedright ` + grid.EscapeProse(letters.String()+"† ‡ €") + "\\par}\n"
	for _, command := range []string{
		"compare l1 note-d --readings",
		"compare --plan 1838 --plan 1864 --plan small --verbose",
		"sweep a_#1.sheet --figures 1..60 --cases 5",
		"calibrate",
		"list",
		"regress samples.txt samples.txt --unit ns/op --unit ns/turn --unit B/op --unit allocs/op --unit turns/op --unit units/op --unit travel/op --unit digest",
		"cards rosette",
		"cards a_#1.sheet",
		"table a_#1.sheet",
		"table note-g-all",
		"table note-f n=10 --plan 1864",
		"table l8",
		"table l11-1",
		"table l14-2",
		"table l21",
		"cards note-g-all",
	} {
		paper += printedIn(t, folder, command+" --format latex") + "\\clearpage\n"
	}
	unlike, warning := outputIn(t, folder, "compare l1 a_#1.sheet --plan 1838 --plan 1838,carriage=successive --verbose --format latex")
	require.Contains(t, warning, "do not deliver the same things")
	paper += unlike
	latex := exec.Command("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper.tex")
	latex.Dir = folder
	require.NoError(t, os.WriteFile(filepath.Join(folder, "paper.tex"), []byte(paper+`\end{document}`), 0o666))
	log, err := latex.Output()
	require.NoError(t, err, "%s", log)
	assert.NotContains(t, string(log), "Overfull")
}

// printedIn runs a millwork command, whose words have no spaces in them, in a folder.
func printedIn(t *testing.T, folder, words string) string {
	out, warnings := outputIn(t, folder, words)
	require.Empty(t, warnings, "millwork %s", words)
	return out
}

// outputIn is printedIn for a command that may warn.
func outputIn(t *testing.T, folder, words string) (printed, warnings string) {
	var stderr strings.Builder
	command := exec.Command("millwork", strings.Fields(words)...)
	command.Dir, command.Stderr = folder, &stderr
	out, err := command.Output()
	require.NoError(t, err, "millwork %s: %s", words, &stderr)
	return string(out), stderr.String()
}
