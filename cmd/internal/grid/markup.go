package grid

import (
	"bufio"
	"encoding/csv"
	"fmt"
	"iter"
	"regexp"
	"strings"
)

func (t *Table) writeCSV(out *bufio.Writer) {
	records := csv.NewWriter(out)
	for cells := range citedRecords(t.escaped(defuse, t.headings(), t.body, t.totals()), t.Citation, t.citationPlace()) {
		_ = records.Write(cells) // out keeps the failure
	}
	records.Flush()
}

// defuse puts an apostrophe before whatever a spreadsheet would take as a formula.
func defuse(cell string) string {
	start := strings.TrimSpace(cell)
	if start != "" && strings.ContainsRune("=+-@", rune(start[0])) && !number.MatchString(cell) {
		return "'" + cell
	}
	return cell
}

func (t *Table) writeMarkdown(out *bufio.Writer) {
	if t.Title != "" {
		fmt.Fprintf(out, "**%s**\n\n", escapeMarkdown(strings.TrimSpace(oneLine(t.Title))))
	}
	rule := make([]string, len(t.Columns))
	for i, column := range t.Columns {
		if rule[i] = "---"; column.Right {
			rule[i] = "---:"
		}
	}
	for cells := range t.escaped(escapeMarkdown, t.headings(), only(rule), t.body, t.totals()) {
		fmt.Fprintf(out, "| %s |\n", strings.Join(cells, " | "))
	}
}

func escapeMarkdown(cell string) string {
	var out strings.Builder
	for _, r := range cell {
		switch {
		case r == '<':
			out.WriteString("&lt;")
		case r == '>':
			out.WriteString("&gt;")
		case r == '&':
			out.WriteString("&amp;")
		case strings.ContainsRune("\\`*_[]|~$", r):
			out.WriteString(`\` + string(r))
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}

// writeLaTeX writes a tabular to be put into a document. It needs no package.
func (t *Table) writeLaTeX(out *bufio.Writer) {
	var alignments strings.Builder
	for _, column := range t.Columns {
		if column.Right {
			alignments.WriteByte('r')
		} else {
			alignments.WriteByte('l')
		}
	}
	fmt.Fprintf(out, "\\begin{tabular}{%s}\n", &alignments)
	if t.Title != "" {
		fmt.Fprintf(out, "\\multicolumn{%d}{l}{%s} \\\\\n", len(t.Columns), EscapeProse(oneLine(t.Title)))
	}
	fmt.Fprintln(out, `\hline`)
	for _, rows := range []iter.Seq[[]string]{t.headings(), t.body, t.totals()} {
		written := false
		for cells := range t.escaped(EscapeLaTeX, rows) {
			fmt.Fprintln(out, strings.Join(cells, " & "), `\\`)
			written = true
		}
		if written {
			fmt.Fprintln(out, `\hline`)
		}
	}
	fmt.Fprintln(out, `\end{tabular}`)
}

// EscapeLaTeX makes one line into text that pdflatex sets with its default fonts.
// A character that they lack is given by its code, as in [U+6F22].
func EscapeLaTeX(text string) string {
	if unsigned, negative := strings.CutPrefix(text, "-"); negative && number.MatchString(text) {
		return "$-$" + EscapeLaTeX(unsigned)
	}
	var out strings.Builder
	for i, r := range text {
		if r == '-' && strings.HasPrefix(text[i+1:], "-") {
			out.WriteString("-{}") // two hyphens would join into a dash
		} else {
			out.WriteString(latexSign(r))
		}
	}
	return out.String()
}

// EscapeProse is EscapeLaTeX for sentences. It curls their quotation marks and
// apostrophes, which would otherwise be set as the accents of algebra.
func EscapeProse(prose string) string {
	prose = regexp.MustCompile(`(^|[\s(])"([^"]*)"`).ReplaceAllString(prose, "$1“$2”")
	return EscapeLaTeX(regexp.MustCompile(`(\pL\pL)'s\b|(\pL)'(\pL\pL)`).ReplaceAllStringFunc(prose, func(word string) string {
		return strings.Replace(word, "'", "’", 1)
	}))
}

func latexSign(r rune) string {
	const greek = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi mathit{o} pi rho varsigma sigma tau upsilon phi chi psi omega"
	switch r {
	case '&', '%', '$', '#', '_', '{', '}':
		return `\` + string(r)
	case '[', ']', '*': // which the \\ of the row before would take as its own
		return "{" + string(r) + "}"
	case '<', '>', '|':
		return "$" + string(r) + "$"
	case '\\':
		return `\textbackslash{}`
	case '~':
		return `\textasciitilde{}`
	case '^':
		return `\textasciicircum{}`
	case '\'', '′':
		return `$'$`
	case '"', '″':
		return `$''$`
	case '`':
		return "{`}"
	case '×':
		return `$\times$`
	case '÷':
		return `$\div$`
	case '·':
		return `$\cdot$`
	case '−':
		return `$-$`
	case '±':
		return `$\pm$`
	}
	// Sigma is here twice, since Unicode leaves a gap for the final sigma.
	const capitals = "mathrm{A} mathrm{B} Gamma Delta mathrm{E} mathrm{Z} mathrm{H} Theta mathrm{I} mathrm{K} Lambda mathrm{M} mathrm{N} Xi mathrm{O} Pi mathrm{P} Sigma Sigma mathrm{T} Upsilon Phi mathrm{X} Psi Omega"
	switch {
	case r >= 'Α' && r <= 'Ω':
		return `$\` + strings.Fields(capitals)[r-'Α'] + "$"
	case r >= 'α' && r <= 'ω':
		return `$\` + strings.Fields(greek)[r-'α'] + "$"
	case r <= '~', strings.ContainsRune("–—‘’“”…†‡€", r),
		r >= '¡' && r <= 'ž' && !strings.ContainsRune("«\u00ad»ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų", r):
		return string(r)
	}
	return fmt.Sprintf("{[}%U{]}", r)
}
