package control

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
)

// methodsWith has the first value of each key, or a value that is named.
func methodsWith(settings ...string) barrel.Methods {
	return barrel.MethodsWhere(func(m barrel.Method) bool {
		if slices.ContainsFunc(settings, func(s string) bool { return strings.HasPrefix(s, m.Key()+"=") }) {
			return slices.Contains(settings, m.Key()+"="+m.Value())
		}
		return m.Value() == barrel.Values(m.Key())[0]
	})
}

// matched lays a file over the barrels of those methods.
func matched(t *testing.T, text string, settings ...string) *Barrels {
	methods := methodsWith(settings...)
	file, err := barrel.Parse("test.plan", text)
	require.NoError(t, err)
	set, err := barrel.Lay(append(barrel.Builtin(methods), file)...).For(methods).Link()
	require.NoError(t, err)
	return Match(set)
}

const allEntries barrel.EntrySet = 1<<barrel.EntryEnd - 1

// An edit to the built-in barrels would otherwise make them slow, and fail no test.
func TestTheReleasedPlansHaveCodeForEveryCard(t *testing.T) {
	of1837 := []string{"multiplier=highest", "align=overlapped"}
	for _, settings := range [][]string{nil, of1837, append(of1837, "multiples=five", "division=one-turn")} {
		b := matched(t, "", settings...)
		require.Equal(t, allEntries, b.compiled, settings)
		require.NotNil(t, b.routes.Sum, settings)
		require.NotNil(t, b.routes.Product, settings)
		require.NotNil(t, b.routes.Quotient, settings)
	}
	require.Equal(t, allEntries, matched(t, "", "tables=no", "restore=after").compiled)
	for field, route := range reflect.ValueOf(matched(t, "").routes).Fields() {
		require.False(t, route.IsNil(), field.Name)
	}
}

func TestBuiltInBarrelsFindTheSameCodeBeforeTheyAreParsed(t *testing.T) {
	of1837 := []string{"multiplier=highest", "align=overlapped"}
	for _, settings := range [][]string{nil, of1837, append(of1837, "multiples=five", "division=one-turn")} {
		parsed, links := matched(t, "", settings...), 0
		early := MatchBuiltin(methodsWith(settings...), func() *barrel.Set { links++; return parsed.Set() })
		require.NotNil(t, early, settings)
		require.Equal(t, parsed.compiled, early.compiled, settings)
		// Functions cannot be compared, but their addresses are printed.
		require.Equal(t, fmt.Sprint(parsed.code, parsed.routes), fmt.Sprint(early.code, early.routes), settings)

		var d Driver
		d.Build(core.Design{Cages: 10, Columns: 4, Pace: 1}, early, false)
		require.Zero(t, links)
		d.needVerticals()
		require.Same(t, d.set, early.Set())
		require.Equal(t, 1, links)
	}
	// The first has the same files as plan 1838, and the second has one more.
	require.Nil(t, MatchBuiltin(methodsWith("restore=after"), nil))
	require.Nil(t, MatchBuiltin(methodsWith("align=early"), nil))
}

func TestAnEditLosesOnlyTheCodeThatCouldReachIt(t *testing.T) {
	b := matched(t, "barrel product\nvertical step-down\nphase stepping\nnext close")
	require.Equal(t, allEntries&^(1<<barrel.EnterRowProduct|1<<barrel.EnterRowHeldProduct|1<<barrel.EnterProduct), b.compiled)
	require.Nil(t, b.routes.Product)
	require.NotNil(t, b.routes.Quotient)
}
