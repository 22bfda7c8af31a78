package cli

import (
	"context"
	"fmt"
	"io"
	"sync"
	"time"

	"github.com/millwork-sim/millwork/cmd/millwork/internal/output"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

const (
	statusDelay    = time.Second // before a terminal shows where a run is
	statusInterval = 200 * time.Millisecond
	noticeDelay    = 5 * time.Second // before anything else is told that it goes on
)

type clockKey struct{}

// WithClock has a command time its runs by another clock than the system's.
func WithClock(ctx context.Context, now func() time.Time) context.Context {
	return context.WithValue(ctx, clockKey{}, now)
}

func clockOf(ctx context.Context) func() time.Time {
	if now, ok := ctx.Value(clockKey{}).(func() time.Time); ok {
		return now
	}
	return time.Now
}

// longRuns tells of the runs of one command that take long. Runs that go
// side by side keep putting off its notice, and have a progress bar of their own.
type longRuns struct {
	mutex sync.Mutex
	job   *programs.Job
	turns engine.Turns // when it was last heard from
	due   time.Time
	told  bool
}

func (r *longRuns) progress(stderr io.Writer, now time.Time, job *programs.Job) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	turns := job.Machine().Turns()
	if job != r.job || turns <= r.turns {
		r.job, r.due = job, now.Add(noticeDelay)
		if output.IsTerminal(stderr) {
			r.due = now.Add(statusDelay)
		}
	}
	if r.turns = turns; r.told || now.Before(r.due) {
		return
	}
	line := job.Line(job.Machine().Card())
	if output.IsTerminal(stderr) {
		r.due = now.Add(statusInterval)
		status := fmt.Sprintf("%d turns, at %s; Ctrl-C stops it", turns, line.Position())
		if job.Program().Kind() == programs.Sheet { // whose length is known beforehand
			status = fmt.Sprintf("%d%% of %d rows, %s", 100*engine.Count(job.Machine().Card())/job.CardCount(), job.CardCount(), status)
		}
		output.ShowStatus(stderr, status)
		return
	}
	r.told = true
	fmt.Fprintf(stderr, "%s: still running after %d turns; --max-turns N sets a limit\n", line.Position(), turns)
}
