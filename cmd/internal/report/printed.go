package report

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// PrintCheck is the verdict on all the values that a sheet printed under one name.
// Error is the largest, in units of the last printed place, and is there if all were verified.
type PrintCheck struct {
	Name     string               `json:"name"`
	Values   engine.Count         `json:"values"`
	Verified bool                 `json:"verified"`
	Verdict  programs.Verdict     `json:"verdict"`
	Reason   string               `json:"reason,omitempty"`
	Error    *programs.LastPlaces `json:"error,omitempty"`
}

func printCheckOf(r programs.Result) PrintCheck {
	check := PrintCheck{Name: r.Name, Values: r.Printed, Verified: r.Verdict == programs.Verified, Verdict: r.Verdict, Reason: r.Reason}
	if check.Verified {
		check.Error = &r.Error
	}
	return check
}

// Wording gives the verdict with its reason or its error.
func (c PrintCheck) Wording() string {
	switch {
	case c.Verdict == programs.NotChecked:
		return "not checked: " + c.Reason
	case !c.Verified:
		return string(c.Verdict)
	case *c.Error == 0:
		return "verified, exact"
	}
	return fmt.Sprintf("verified (off by at most %s in the last place)", Places(*c.Error))
}

func (r *Run) writePrintChecks(w io.Writer) error {
	table := grid.Table{Columns: []grid.Column{grid.Left("printed"), grid.Right("values"), grid.Left("verdict")}}
	for _, check := range r.PrintChecks {
		table.Add(check.Name, fmt.Sprint(check.Values), check.Wording())
	}
	return table.Write(w, grid.Text)
}

// printTo sends what the job prints to out, until the function that it returns is called.
// Lines wait for a full buffer, since a write for each would take longer than the engine does.
func (r *Runner) printTo(out io.Writer) (end func() error) {
	buffer := bufio.NewWriter(out)
	r.Job.SetOutput(buffer, nil)
	return func() error {
		r.Job.SetOutput(nil, nil)
		return buffer.Flush()
	}
}

// PrintCSV runs a sheet, and writes only its printed table to Out. Neither a name nor a number needs quotes.
func (r *Runner) PrintCSV(ctx context.Context, options engine.Options) (stop, writeErr error) {
	headings := r.Job.PrintHeadings()
	if _, err := fmt.Fprintln(r.Out, strings.Join(headings, ",")); err != nil {
		return nil, err
	}
	lines := bufio.NewWriter(r.Out)
	r.Job.SetOutput(&csvLines{out: lines, fields: len(headings)}, nil)
	defer r.Job.SetOutput(nil, nil)
	stop = r.Job.Run(ctx, options)
	return stop, lines.Flush()
}

func (r *Runner) sheetAsCSV(ctx context.Context) error {
	options, profile := r.profiled()
	stop, err := r.PrintCSV(ctx, options)
	if err != nil {
		return err
	}
	run := Of(r.Job, stop)
	defer r.Warn(run.Warnings)
	var writeErr error
	if !r.Quiet {
		r.writeCostLine()
		if stop == nil {
			writeErr = run.WriteResults(r.Log)
		}
	}
	return r.endText(ctx, r.Log, cmp.Or(stop, run.Wrong(), writeErr), profile)
}

// csvLines takes one printed line in each write, and fills a short one with empty fields.
type csvLines struct {
	out    io.Writer
	fields int
	record []byte
}

func (w *csvLines) Write(line []byte) (int, error) {
	w.record = w.record[:0]
	fields := 0
	for value := range bytes.FieldsSeq(line) {
		w.record, fields = append(append(w.record, value...), ','), fields+1
	}
	for ; fields < w.fields; fields++ {
		w.record = append(w.record, ',')
	}
	w.record[len(w.record)-1] = '\n'
	_, err := w.out.Write(w.record)
	return len(line), err
}
