//go:build unix

package main

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTablesHaveMediansAndTheRatioToTheFastestPeerOnEachDeck(t *testing.T) {
	const s = time.Second
	took := func(name string, times ...time.Duration) side { return side{name, times, 10} }
	var out strings.Builder
	writeTables(&out, []race{
		{"a.ae", []side{took("millwork", 9*s, s, 2*s), took("x", 4*s, 4*s, 5*s), took("y", 6*s)}},
		{"b.ae", []side{took("millwork", s, 3*s), took("x", 20*s), took("y", 16*s, 16*s)}},
	})
	assert.Contains(t, out.String(), "| a.ae | x | 2.0 |\n| b.ae | y | 8.0 |\n| Geometric mean | | 4.0 |\n")
	assert.Contains(t, out.String(), "| a.ae | millwork | 2.000 (1.000 to 9.000) | 1.0 | 10.0 |\n| a.ae | x | 4.000 (4.000 to 5.000) | 2.0 | 10.0 |\n")
}

func TestOnlyEqualOutputCounts(t *testing.T) {
	race := func(runs int, list string) (race, error) {
		emulators, err := parsePeers(list)
		require.NoError(t, err)
		return raceOn("a.ae", runs, emulators)
	}
	r, err := race(2, "ours=echo 1; x=echo 1; y = echo  1;")
	require.NoError(t, err)
	require.Len(t, r.sides, 3)
	for _, s := range r.sides {
		assert.Len(t, s.times, 2)
	}
	_, err = race(1, "ours=echo 1; x=echo 1; y=echo 2")
	assert.ErrorContains(t, err, `millwork printed "1 a.ae\n", and y "2 a.ae\n"`)
	_, err = race(1, "ours=true; x=true")
	assert.ErrorContains(t, err, "prints nothing")
}

func TestBadPeersAndFoldersAreRefused(t *testing.T) {
	assert.ErrorContains(t, compare("millwork", "aes -z", "../../decks", 1), `"aes -z" is not written as NAME=COMMAND`)
	assert.ErrorContains(t, compare("millwork", "", t.TempDir(), 1), "has no deck")
}
