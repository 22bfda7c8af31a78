//go:build unix

package main

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"time"
)

type mebibytes float64

// A side is the runs of one deck by one emulator.
type side struct {
	name  string
	times []time.Duration
	peak  mebibytes
}

type race struct {
	deck  string
	sides []side // millwork first
}

func (s side) median() time.Duration {
	sorted := slices.Sorted(slices.Values(s.times))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

func (s side) String() string {
	return fmt.Sprintf("%.3f (%.3f to %.3f)", s.median().Seconds(), slices.Min(s.times).Seconds(), slices.Max(s.times).Seconds())
}

func (r race) ratio(peer side) float64 { return float64(peer.median()) / float64(r.sides[0].median()) }

func writeTables(w io.Writer, races []race) {
	fmt.Fprintln(w, "| Deck | Fastest peer | Times as fast as it |\n| --- | --- | ---: |")
	product := 1.0
	for _, r := range races {
		fastest := slices.MinFunc(r.sides[1:], func(a, b side) int { return cmp.Compare(a.median(), b.median()) })
		product *= r.ratio(fastest)
		fmt.Fprintf(w, "| %s | %s | %.1f |\n", r.deck, fastest.name, r.ratio(fastest))
	}
	fmt.Fprintf(w, "| Geometric mean | | %.1f |\n\n", math.Pow(product, 1/float64(len(races))))

	fmt.Fprintln(w, "| Deck | Emulator | Seconds (range) | Times millwork's | MiB |\n| --- | --- | ---: | ---: | ---: |")
	for _, r := range races {
		for _, s := range r.sides {
			fmt.Fprintf(w, "| %s | %s | %v | %.1f | %.1f |\n", r.deck, s.name, s, r.ratio(s), s.peak)
		}
	}
}
