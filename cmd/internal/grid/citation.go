package grid

import (
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/cmd/internal/cite"
)

// Cite adds how the document was made.
func (d *Document) Cite(c cite.Citation) {
	if c.IsZero() {
		return
	}
	var lines []string
	switch d.Format {
	case Text:
		lines = foldCommand(c)
		for _, note := range c.PlanNotes() {
			lines = append(lines, Fold(note, "", "    ")...)
		}
	case Markdown:
		lines = []string{escapeMarkdown(c.Lead()) + " " + codeSpan(oneLine(c.Command))}
		for _, note := range c.PlanNotes() {
			lines = append(lines, "", escapeMarkdown(note))
		}
	case LaTeX:
		lines = []string{`{\footnotesize\raggedright ` + EscapeLaTeX(c.Lead()), typewritten(oneLine(c.Command)) + `\par`}
		for _, note := range c.PlanNotes() {
			lines = append(lines, EscapeLaTeX(note)+`\par`)
		}
		lines = append(lines, "}")
	case JSON, CSV: // have a key and columns for it
		return
	}
	d.blocks = append(d.blocks, strings.Join(lines, "\n")+"\n")
}

// WriteCitation is [Document.Cite] under output that is no Document. It begins
// with an empty line.
func WriteCitation(w io.Writer, format Format, c cite.Citation) error {
	below := Document{Format: format}
	if below.Cite(c); len(below.blocks) == 0 {
		return nil
	}
	fmt.Fprintln(w)
	return below.Write(w)
}

// foldCommand continues a line as a shell does, so that the command can be pasted.
func foldCommand(c cite.Citation) []string {
	const continued = ` \`
	lines := []string{c.Lead()}
	for _, word := range c.Words() {
		if last := len(lines) - 1; Width(lines[last]+" "+word+continued) <= PageWidth {
			lines[last] += " " + oneLine(word)
		} else {
			lines[last] += continued
			lines = append(lines, "    "+oneLine(word))
		}
	}
	return lines
}

func codeSpan(text string) string {
	if strings.ContainsAny(text, "`<") {
		return escapeMarkdown(text)
	}
	return "`" + text + "`"
}

// typewritten keeps quotation marks straight, and lets a long word break.
func typewritten(text string) string {
	const longestUnbroken = 40
	var out strings.Builder
	unbroken := 0
	for _, r := range text {
		switch r {
		case ' ':
			unbroken = 0
			out.WriteByte('\n')
		case '\'':
			out.WriteString(`\textquotesingle{}`)
		case '"':
			out.WriteRune(r)
		case '-':
			out.WriteString("-{}")
		default:
			out.WriteString(latexSign(r))
		}
		if unbroken++; unbroken > longestUnbroken {
			unbroken = 0
			out.WriteString("\\allowbreak%\n{}")
		}
	}
	return `\texttt{` + out.String() + "}"
}

// citationPlace is how many columns of CSV come before the citation.
func (t *Table) citationPlace() int {
	if i := slices.IndexFunc(t.Columns, func(c Column) bool { return t.CiteBefore != "" && c.Heading == t.CiteBefore }); i >= 0 {
		return i
	}
	return len(t.Columns)
}

// citedRecords puts a citation in four columns, so that the file stays plain CSV. Only
// the first row fills them.
func citedRecords(records iter.Seq[[]string], c cite.Citation, place int) iter.Seq[[]string] {
	if c.IsZero() {
		return records
	}
	return func(yield func([]string) bool) {
		added := [][]string{
			{"millwork", "plans", "command", "digests"},
			{defuse(c.Millwork), defuse(strings.Join(c.Plans, " ")), oneLine(c.Command), strings.Join(c.Digests, " ")},
			{"", "", "", ""},
		}
		var record []string
		for cells := range records {
			if record = slices.Insert(append(record[:0], cells...), place, added[0]...); !yield(record) {
				return
			}
			if len(added) > 1 {
				added = added[1:]
			}
		}
	}
}
