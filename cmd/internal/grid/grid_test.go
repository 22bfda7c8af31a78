package grid

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestCellsStayTextInEveryFormat(t *testing.T) {
	table := Table{
		Title:   "50% & <b>",
		Columns: []Column{Left("name"), Right("n")},
		Rows:    [][]string{{"=1+1", "-2.5"}, {"[a_1|×]\x1b", "-c"}, {`\α漢,`}},
		Totals:  [][]string{{"total", "7"}},
	}
	for format, want := range map[Format]string{
		Text: `50% & <b>

name            n
-----------  ----
=1+1         -2.5
[a_1|×]\x1b    -c
\α漢,
-----------  ----
total           7
`,
		CSV: `name,n
'=1+1,-2.5
[a_1|×]\x1b,'-c
"\α漢,",
total,7
`,
		Markdown: `**50% &amp; &lt;b&gt;**

| name | n |
| --- | ---: |
| =1+1 | -2.5 |
| \[a\_1\|×\]\\x1b | -c |
| \\α漢, |  |
| total | 7 |
`,
		LaTeX: `\begin{tabular}{lr}
\multicolumn{2}{l}{50\% \& $<$b$>$} \\
\hline
name & n \\
\hline
=1+1 & $-$2.5 \\
{[}a\_1$|$$\times${]}\textbackslash{}x1b & -c \\
\textbackslash{}$\alpha${[}U+6F22{]}, &  \\
\hline
total & 7 \\
\hline
\end{tabular}
`,
	} {
		var out strings.Builder
		require.NoError(t, table.Write(&out, format))
		assert.Equal(t, want, out.String(), format)
	}
}

func TestCSVDefusesWhatASpreadsheetWouldRun(t *testing.T) {
	for cell, want := range map[string]string{
		"=A1": "'=A1", "+A1": "'+A1", "-A1": "'-A1", "@SUM(A1)": "'@SUM(A1)", " @A1": "' @A1", "\t@A1": "' @A1",
		"a@b": "a@b", "-2.5": "-2.5", "+3%": "+3%",
	} {
		var out strings.Builder
		table := Table{Columns: []Column{Left(cell)}, Rows: [][]string{{cell}}}
		require.NoError(t, table.Write(&out, CSV))
		assert.Equal(t, want+"\n"+want+"\n", out.String())
	}
}

func TestTextIsAlignedByWidthOnATerminal(t *testing.T) {
	table := Table{Columns: []Column{Left("a"), Right("b")}, Rows: [][]string{{"漢字", "1"}, {"e\u0301", "🙂"}, {"abc", "123"}}}
	var out strings.Builder
	require.NoError(t, table.Write(&out, Text))
	assert.Equal(t, "a       b\n----  ---\n漢字    1\ne\u0301      🙂\nabc   123\n", out.String())
}
