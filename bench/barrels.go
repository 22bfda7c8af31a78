package bench

import (
	"context"
	"errors"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// runChecked runs a job whose cost is to be quoted. Barrels that save turns by
// calculating wrongly must not pass for a cheaper design.
func runChecked(ctx context.Context, job *programs.Job, options engine.Options) error {
	if err := job.Run(ctx, options); err != nil {
		return err
	}
	return job.CheckBarrels(ctx)
}

// brokeDown tells a jam, or a barrel that never comes to rest.
func brokeDown(err error) bool {
	stop, stopped := errors.AsType[*engine.Stop](err)
	return stopped && (stop.Cause == engine.Jam || stop.Cause == engine.NeverRests)
}

// barrelsFailed tells an error for which the plan is to blame, and not the inputs.
func barrelsFailed(err error) bool { return brokeDown(err) || errors.Is(err, programs.ErrWrongBarrels) }
