package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
)

func TestGeneratedFilesAreCurrent(t *testing.T) {
	files, err := generate()
	require.NoError(t, err)
	require.NotEmpty(t, files)
	for name, want := range files {
		got, err := os.ReadFile(filepath.Join("..", "..", name))
		require.NoError(t, err)
		require.True(t, string(want) == strings.ReplaceAll(string(got), "\r\n", "\n"), "%s is out of date: run go generate ./engine", name)
	}
}

func TestARouteThroughALoopThatIsNotFusedIsRefused(t *testing.T) {
	edit, err := barrel.Parse("loop.plan", "barrel product\nvertical step-down\nphase stepping\nadd 1 to counter1\nnext step-down if counter1 < 0\nnext close")
	require.NoError(t, err)
	compiled := methodsNamed(slices.Concat(compiledMethods...)...)
	source, err := readSource(barrel.Lay(append(barrel.Separate(compiled), edit)...).Partly(methodsNamed("tie=second"), compiled))
	require.NoError(t, err)
	_, err = source.routesCode()
	require.ErrorContains(t, err, "product/step-down is in a loop that no fused run stands for")
}

func TestOnlyVariablesThatAreReadAreKept(t *testing.T) {
	route := atRest(nil, route{})
	first := route.local("count", "m.Decimals")
	route.local("count", route.local("count", first+" + 1")+" + 1")
	route.fork("m.RanUp", func(t *trace) { t.line("(&m.Axes[0]).Places = " + first + " // not count2") })
	route.code.prune(map[local]bool{})
	var w writer
	route.code.write(&w)
	require.Equal(t, "count1 := m.Decimals\nif m.RanUp {\nm.Axes[0].Places = count1 // not count2\n}\n", w.String())
}
