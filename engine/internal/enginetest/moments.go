package enginetest

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
)

// A Moment is every wheel and count of a machine.
type Moment struct {
	where string
	mill  [barrel.CountingEnd]core.Positions
	store [RandomColumns]core.Positions
	runUp bool
	Cost  engine.Cost
}

// Look records the machine as it stands. Failures name the moment by where.
func Look(m *engine.Machine, where string) Moment {
	driver, now := Driver(m), Moment{where: where, runUp: m.RunUp(), Cost: m.Cost()}
	for a := range barrel.CountingEnd {
		now.mill[a] = driver.Get(core.PlaceOf(a))
	}
	for c := range now.store {
		now.store[c] = driver.Get(core.Place(c))
	}
	return now
}

// RequireSame names the first moment, axis and wheel that differ.
func RequireSame(t testing.TB, gears, fast []Moment, what string) {
	t.Helper()
	for i := range min(len(gears), len(fast)) {
		g, f := &gears[i], &fast[i]
		if *g == *f {
			continue
		}
		what := fmt.Sprintf("%s: moment %d, %s", what, i+1, g.where)
		for a := range g.mill {
			require.Equal(t, fmt.Sprintf("%x", g.mill[a]), fmt.Sprintf("%x", f.mill[a]), "%s: %v", what, barrel.Axis(a))
		}
		for c := range g.store {
			require.Equal(t, fmt.Sprintf("%x", g.store[c]), fmt.Sprintf("%x", f.store[c]), "%s: v%d", what, c)
		}
		require.Equal(t, *g, *f, what)
	}
	require.Len(t, fast, len(gears), what)
}
