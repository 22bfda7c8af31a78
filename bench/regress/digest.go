package regress

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"hash"
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// A digest stands for all that a run gave. It has 48 bits, so that a reader of
// benchmark files holds it exactly. Baselines keep it, so how it is made cannot change.
type digest uint64

type hashingWriter struct {
	hash.Hash
	used bool
}

func (w *hashingWriter) Write(p []byte) (int, error) {
	w.used = w.used || len(p) > 0
	return w.Hash.Write(p)
}

// runForDigest takes in what a job prints, what it draws, and its results by name.
// If there is none of these, its answer is the store. A wrong result has no digest.
func runForDigest(ctx context.Context, job *programs.Job, options engine.Options) (digest, error) {
	w := &hashingWriter{Hash: sha256.New()}
	job.SetOutput(w, nil)
	defer job.SetOutput(nil, nil)
	if err := job.Run(ctx, options); err != nil {
		return 0, err
	} else if err := job.CheckBarrels(ctx); err != nil {
		return 0, err
	}
	results := job.Verdicts()
	for _, result := range results {
		if result.Verdict == programs.Wrong {
			return 0, fmt.Errorf("%s: %s %w: %s", job.Program().Name(), result.Name, ErrWrong, result.Reason)
		}
	}
	for _, stroke := range job.Drawing().Strokes {
		fmt.Fprintf(w, "\x00%d %d %d", stroke.Colour.R, stroke.Colour.G, stroke.Colour.B)
		for _, point := range stroke.Points {
			fmt.Fprintf(w, " %.12g,%.12g", point.X, point.Y)
		}
	}
	results = slices.DeleteFunc(results, func(r programs.Result) bool { return r.Printed > 0 }) // their lines are in already
	slices.SortFunc(results, func(a, b programs.Result) int { return strings.Compare(a.Name, b.Name) })
	for _, result := range results {
		fmt.Fprintf(w, "\x00%s=%s", result.Name, result.Value)
	}
	if !w.used {
		for column, number := range job.Machine().Filled() {
			fmt.Fprintf(w, "\x00%s=%s", column.Name(), number)
		}
	}
	return digest(binary.BigEndian.Uint64(w.Sum(nil)) >> 16), nil
}
