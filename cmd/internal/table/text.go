package table

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/report"
)

func (p *Printer) printText(ctx context.Context) error {
	report.WriteHeading(p.Out, p.Job.Program(), p.Job.Plan(), p.Job.Decimals())
	report.WriteInputs(p.Out, p.Job)
	notes, err := p.pages(ctx, layout{pageRows: 50, width: grid.PageWidth, algebra: 26, code: 36, cell: 20}, func(b *band) error {
		_, err := io.WriteString(p.Out, b.text())
		return err
	})
	if len(notes) == 0 {
		return err
	}
	fmt.Fprintln(p.Out)
	below := grid.Document{Format: grid.Text}
	below.List(notes...)
	return cmp.Or(err, below.Write(p.Out))
}

// text rules the store, so that the eye can follow a column past its blanks.
func (b *band) text() string {
	var out strings.Builder
	line := func(cell func(*stripe) string) string {
		left := func(s *stripe) string { return grid.AlignLeft(cell(s), s.width) }
		right := func(s *stripe) string { return grid.AlignRight(cell(s), s.width) }
		var line strings.Builder
		if b.braces != nil {
			fmt.Fprintf(&line, "%s ", left(b.braces))
		}
		fmt.Fprintf(&line, "%s %s ", right(b.number), left(b.sign))
		if b.isFirst() {
			fmt.Fprintf(&line, "%s ", left(b.algebra))
		}
		for _, s := range b.store {
			fmt.Fprintf(&line, "|%s", left(s))
		}
		line.WriteByte('|')
		if b.isFirst() {
			fmt.Fprintf(&line, " %s ", left(b.code))
			if b.passes != nil {
				fmt.Fprintf(&line, "%s ", right(b.passes))
			}
			line.WriteString(right(b.turns))
		}
		return strings.TrimRight(line.String(), " ") + "\n"
	}
	rule := strings.NewReplacer(" ", "-", "|", "+").Replace(line(func(s *stripe) string { return strings.Repeat("-", s.width) }))
	out.WriteString("\n" + line(func(s *stripe) string { return s.heading.Text }))
	if b.hasTop() {
		out.WriteString(line(func(s *stripe) string { return s.top.Text }))
	}
	out.WriteString(rule)
	for _, i := range b.rows {
		switch heading := b.heading(i); {
		case heading == "":
			out.WriteString(line(func(s *stripe) string { return s.cells[i].Text }))
		case b.braces == nil:
			fmt.Fprintln(&out, heading)
		default:
			fmt.Fprintln(&out, strings.TrimRight(b.braces.cells[i].Text, " "), heading)
		}
	}
	if b.total != "" {
		fmt.Fprintf(&out, "%s%*s\n", rule, len(rule)-1, "total "+b.total)
	}
	return out.String()
}
