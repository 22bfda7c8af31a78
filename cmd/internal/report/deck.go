package report

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"github.com/millwork-sim/millwork/cmd/internal/jsonout"
)

func (r *Runner) deckAsText(ctx context.Context) error {
	job, printer := r.Job, &trackingWriter{out: r.Out}
	job.SetOutput(printer, r.Log)
	options, profile := r.profiled()
	stop := job.Run(ctx, options)
	if printer.err != nil {
		return cmp.Or(stop, printer.err)
	}
	if printer.midLine && (!r.Quiet || r.Profile || r.FullRange) {
		// On a terminal the summary would run on from the last thing printed.
		fmt.Fprintln(r.Log)
	}
	if stop == nil && !printer.used && !job.Draws() {
		fmt.Fprintln(r.Log, "this deck printed nothing; a P card prints the number that last moved")
		if err := Of(job, nil).WriteResults(r.Log); err != nil {
			return err
		}
	}
	if !r.Quiet {
		r.writeCostLine()
		if job.Draws() && !r.Plotted {
			fmt.Fprintln(r.Log, "this deck draws a curve; add --plot FILE.svg to see it")
		}
	}
	return r.endText(ctx, r.Log, stop, profile)
}

func (r *Runner) writeCostLine() {
	cost := r.Job.Cost()
	fmt.Fprintf(r.Log, "%s, %s minutes on plan %v; %d great and %d small operations; wheel travel %d\n",
		Plural(cost.Turns, "turn"), Minutes(cost.Seconds), r.Job.Plan(), cost.Great, cost.Small, cost.WheelTravel)
}

// A trackingWriter notes how its last write ended.
type trackingWriter struct {
	out     io.Writer
	used    bool
	midLine bool
	err     error
}

func (w *trackingWriter) Write(item []byte) (n int, _ error) {
	if len(item) > 0 {
		w.used, w.midLine = true, item[len(item)-1] != '\n'
	}
	n, w.err = w.out.Write(item)
	return n, w.err
}

func (r *Runner) deckAsJSON(ctx context.Context) error {
	stream, _, stop := r.printingJSON(ctx)
	return cmp.Or(stop, jsonout.End(stream, struct{}{}))
}

// printingJSON runs the job and writes its report, and leaves the object open. It puts
// "printed" before the cost, so that it need not be kept.
func (r *Runner) printingJSON(ctx context.Context) (*jsonout.Stream, *Run, error) {
	stream := jsonout.Start(r.Out, struct {
		Version jsonout.Version `json:"version"`
	}{jsonout.Current})
	r.Job.SetOutput(stream.String("printed"), r.Log)
	defer r.Job.SetOutput(nil, nil)
	run, stop := r.runForJSON(ctx)
	jsonout.Keys(stream, struct {
		*Run
		// These hide the keys that are already written.
		Version struct{} `json:"version,omitzero"`
		Printed struct{} `json:"printed,omitzero"`
	}{Run: run})
	return stream, run, stop
}
