// Package enginetest is what the tests of engine and its internal packages share:
// short ways to write cards and run machines, seeded random programs, and a
// comparison of every wheel. It imports engine, so only external test packages
// (such as fast_test) can use it. They import it as et.
package enginetest

import (
	"fmt"
	"reflect"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/control"
)

// Plan parses the plan that the format and its arguments spell.
func Plan(t testing.TB, format string, args ...any) engine.Plan {
	t.Helper()
	p, err := engine.ParsePlan(fmt.Sprintf(format, args...))
	require.NoError(t, err)
	return p
}

// BuiltinVerticals names every vertical of the built-in methods.
func BuiltinVerticals() (paths []string) {
	for _, file := range append(barrel.Builtin(^barrel.Methods(0)), barrel.BuiltinPlan("shustek")) {
		for _, v := range file.Verticals {
			if !slices.Contains(paths, v.Path()) {
				paths = append(paths, v.Path())
			}
		}
	}
	return paths
}

// Number parses a number, and panics if it cannot.
func Number(s string) engine.Number {
	n, err := engine.ParseNumber(s)
	if err != nil {
		panic(err)
	}
	return n
}

// Loaded builds a machine with the numbers on columns 0, 1, 2 and so on.
func Loaded(t testing.TB, p engine.Plan, core engine.Core, program engine.Program, givens ...engine.Number) *engine.Machine {
	t.Helper()
	m, err := engine.New(p, core)
	require.NoError(t, err)
	require.NoError(t, m.Load(program))
	for c, n := range givens {
		require.NoError(t, m.Set(engine.Column(c), n))
	}
	return m
}

// Ran is Loaded, followed by a run that must succeed.
func Ran(t testing.TB, p engine.Plan, core engine.Core, program engine.Program, givens ...engine.Number) *engine.Machine {
	t.Helper()
	m := Loaded(t, p, core, program, givens...)
	require.NoError(t, m.Run(t.Context(), engine.Options{}))
	return m
}

// CostOf is the cost of a run that must succeed.
func CostOf(t *testing.T, p engine.Plan, core engine.Core, program engine.Program, givens ...engine.Number) engine.Cost {
	t.Helper()
	return Ran(t, p, core, program, givens...).Cost()
}

// StopOf requires the error to be a Stop, and returns it.
func StopOf(t *testing.T, err error) engine.Stop {
	t.Helper()
	var stop *engine.Stop
	require.ErrorAs(t, err, &stop)
	return *stop
}

// OnBothCores runs a subtest for each core.
func OnBothCores(t *testing.T, test func(t *testing.T, core engine.Core)) {
	for _, core := range []engine.Core{engine.Fast, engine.Gears} {
		t.Run(core.String(), func(t *testing.T) { test(t, core) })
	}
}

// Driver is the machine's own driver, which package engine does not export.
func Driver(m *engine.Machine) *control.Driver { return field[control.Driver](m, "driver") }

// Reader is the card reader that the machine last loaded.
func Reader(m *engine.Machine) control.Reader { return *field[control.Reader](m, "cards") }

// field points to an unexported field. It panics if the machine has none of that name and type.
func field[T any](m *engine.Machine, name string) *T {
	f := reflect.ValueOf(m).Elem().FieldByName(name)
	return reflect.NewAt(f.Type(), f.Addr().UnsafePointer()).Interface().(*T)
}
