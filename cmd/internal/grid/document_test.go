package grid_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/cmd/internal/grid"
)

func TestADocumentKeepsToThePageAndLosesNothing(t *testing.T) {
	table := grid.Table{Columns: []grid.Column{grid.Left("key")}, Rows: [][]string{{"first"}, {"short"}}}
	for i := range 30 {
		table.Columns, table.Rows[0] = append(table.Columns, grid.Right("n")), append(table.Rows[0], fmt.Sprintf("cell%02d", i))
	}
	document := grid.Document{Format: grid.Text}
	document.Table(&table, 1)
	document.List(strings.Repeat("word ", 70))
	var out strings.Builder
	require.NoError(t, document.Write(&out))
	for line := range strings.SplitSeq(out.String(), "\n") {
		assert.LessOrEqual(t, len(line), 100)
	}
	for _, cell := range table.Rows[0][1:] {
		assert.Equal(t, 1, strings.Count(out.String(), cell), cell)
	}
	assert.Equal(t, 3, strings.Count(out.String(), "first"))
	assert.Equal(t, 70, strings.Count(out.String(), "word"))
}

func TestNotesStayText(t *testing.T) {
	for format, want := range map[grid.Format]string{
		grid.Markdown: "- \\# a\\_b\n- 1\\. &lt;i&gt;\n",
		grid.LaTeX:    "\n\\# a\\_b\n\\par\\noindent\n1. $<$i$>$\n",
	} {
		document := grid.Document{Format: format}
		document.List("# a_b", "1. <i>")
		var out strings.Builder
		require.NoError(t, document.Write(&out))
		assert.Contains(t, "\n"+out.String(), want)
	}
}

func TestLaTeXTellsProseFromAccents(t *testing.T) {
	document := grid.Document{Format: grid.LaTeX}
	document.Paragraph(`Babbage's "about" a' and b"`)
	var out strings.Builder
	require.NoError(t, document.Write(&out))
	assert.Contains(t, out.String(), `Babbage’s “about” a$'$ and b$''$`)
}

func TestProseKeepsItsQuotationMarksAndAlgebraItsAccents(t *testing.T) {
	assert.Equal(t, `Babbage’s “b$'$c”, d’Ocagne § 2 {[}U+0119{]}`, grid.EscapeProse(`Babbage's "b'c", d'Ocagne § 2 ę`))
}
