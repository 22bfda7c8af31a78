package viewer

import (
	"context"
	"fmt"

	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/cmd/internal/trace"
	"github.com/millwork-sim/millwork/programs"
)

// WhyNoPage explains an error of [Record] that is a stop of the run, which would
// otherwise have its page. It is empty for any other.
func WhyNoPage(ctx context.Context, job *programs.Job, window trace.Window, err error) string {
	switch turns := job.Machine().Turns(); {
	case ctx.Err() != nil:
		return "the run was interrupted; to see a run that is too long to wait for, end it with --max-turns"
	case report.StoppedBy(job, err) != nil && window.Missed(job, turns) != nil:
		return fmt.Sprintf("the run stops after %s, before --from %d; choose an earlier turn", report.Plural(turns, "turn"), window.From)
	}
	return ""
}

// Extent words which turns the page shows.
func (r *Recording) Extent() string {
	if !r.windowed() {
		return report.Plural(r.Run.Cost.Turns, "turn")
	}
	return fmt.Sprintf("turns %d to %d of %d (a page holds %d; --from and --to choose which)", r.From, r.To, r.Run.Cost.Turns, LongestWindow)
}
