package findings

import (
	"fmt"

	"github.com/millwork-sim/millwork/bench"
)

// A duel is L1 and Note D under one reading, each beside its best under that reading.
type duel struct {
	Reading   string
	L1, NoteD contest
}

func (d duel) Extra() int       { return d.NoteD.Written - d.L1.Written }
func (d duel) Method() int      { return d.NoteD.Best - d.L1.Best }
func (d duel) Arrangement() int { return d.NoteD.Saved() - d.L1.Saved() }

type duels []duel

func (w workspace) duels() (all duels, err error) {
	for _, reading := range readingsOfTurns() {
		d := duel{Reading: reading}
		if d.L1, err = w.contest("l1", "1838,"+reading, bench.FewestTurns, 0); err != nil {
			return nil, err
		}
		if d.NoteD, err = w.contest("note-d", "1838,"+reading, bench.FewestTurns, 0); err != nil {
			return nil, err
		}
		if !d.L1.Proved || !d.NoteD.Proved {
			return nil, fmt.Errorf("the page takes the best of l1 and note-d as proved, but under %s one is not", reading)
		}
		all = append(all, d)
	}
	return all, nil
}

// Ends gives the least and the greatest of a figure over the readings.
func (all duels) Ends(figure string) [2]float64 {
	var figures []float64
	for _, d := range all {
		figures = append(figures, map[string]float64{
			"l1 saved":         float64(d.L1.Saved()),
			"l1 not restoring": float64(d.L1.Saved()) - float64(d.L1.Transfers[0]-d.L1.Transfers[1]),
			"method":           float64(d.Method()),
			"arrangement":      float64(d.Arrangement()),
			"method share":     100 * float64(d.Method()) / float64(d.Extra()),
			"l1 lead":          float64(d.NoteD.Best - d.L1.Written),
		}[figure])
	}
	return endsOf(figures)
}
