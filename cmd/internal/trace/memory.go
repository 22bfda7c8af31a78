package trace

import (
	"context"
	"fmt"
	"unsafe"

	"github.com/millwork-sim/millwork/cmd/internal/profile"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// CheckMemory refuses to watch a sheet if the record of one of its turns might not
// fit under a cap on memory. The engine hands a turn over whole, with each place
// that each wheel moved, and one row may lay a number on every column at once.
func CheckMemory(ctx context.Context, job *programs.Job) error {
	// A wheel moves up to ten places, and the lists of motions are copied as they grow.
	const bytesAWheel = 10 * 3 * int64(unsafe.Sizeof(engine.Motion{}))
	bytesAColumn := int64(job.Plan().Digits+1) * bytesAWheel
	room := programs.MemoryLimit() / bytesAColumn
	if int64(job.Plan().Columns) <= room {
		return nil
	}
	for row := range profile.Written(job) {
		var columns int64
		for _, card := range job.Row(row).Cards {
			if card.Role != engine.Supply {
				columns++
			}
		}
		if columns > room {
			return fmt.Errorf("%s: watching the %d columns of row %d needs about %d MiB of memory, and the cap on this process leaves it %d MiB; raise the cap (see ulimit -a)",
				job.Line(row).Position(), columns, row+1, columns*bytesAColumn>>20, programs.MemoryLimit()>>20)
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}
