package findings

import (
	"bytes"
	"context"
	"path/filepath"

	"github.com/millwork-sim/millwork/bench/regress"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// baseline records the exact counts of the catalogue on each plan that it fits, and
// of the benchmark decks.
func (p Project) baseline(ctx context.Context) (Files, error) {
	decks, err := filepath.Glob(filepath.Join(p.Folder, "bench", "decks", "*.ae"))
	if err != nil {
		return nil, err
	}
	var counts bytes.Buffer
	record := func(names []string, options regress.RecordOptions) (err error) {
		list := make([]*programs.Program, len(names))
		for i, name := range names {
			if list[i], err = programs.Open(name); err != nil {
				return err
			}
		}
		return regress.Record(ctx, &counts, list, options)
	}
	passOver := func(*programs.Program, engine.Plan, error) {}
	if err := record(programs.Catalogue(), regress.RecordOptions{ExactOnly: true, Plans: engine.Plans(), LeftOut: passOver}); err != nil {
		return nil, err
	}
	if err := record(decks, regress.RecordOptions{ExactOnly: true}); err != nil {
		return nil, err
	}
	return Files{"baseline.txt": counts.Bytes()}, nil
}
