package regress_test

import (
	"bytes"
	"context"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/perf/benchfmt"
	"golang.org/x/perf/benchmath"

	"github.com/millwork-sim/millwork/bench/regress"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

func open(t *testing.T, names ...string) (list []*programs.Program) {
	for _, name := range names {
		program, err := programs.Open(name)
		require.NoError(t, err)
		list = append(list, program)
	}
	return list
}

func TestRecordWritesWhatBenchstatReads(t *testing.T) {
	var out bytes.Buffer
	list := open(t, "l26-2")
	require.NoError(t, regress.Record(t.Context(), &out, list, regress.RecordOptions{Count: 3, Time: time.Millisecond}))
	job, err := list[0].Load(programs.Settings{})
	require.NoError(t, err)
	require.NoError(t, job.Run(t.Context(), engine.Options{}))

	reader, samples := benchfmt.NewReader(&out, "out"), 0
	for reader.Scan() {
		require.IsNotType(t, &benchfmt.SyntaxError{}, reader.Result())
		result, ok := reader.Result().(*benchfmt.Result)
		if !ok {
			continue
		}
		samples++
		base, parts := result.Name.Parts()
		assert.Equal(t, "Run [/program=l26-2 /plan=1838 /core=fast]", fmt.Sprintf("%s %s", base, parts))
		value := func(unit string) float64 {
			v, found := result.Value(unit)
			require.True(t, found, unit)
			return v
		}
		assert.EqualValues(t, job.Cost().Turns, value("turns/op"))
		assert.EqualValues(t, job.Cost().Units, value("units/op"))
		assert.EqualValues(t, job.Cost().WheelTravel, value("travel/op"))
		assert.InEpsilon(t, value("sec/op"), value("sec/turn")*value("turns/op"), 0.01)
	}
	assert.Equal(t, 3, samples)
	assert.Equal(t, benchmath.AssumeExact, reader.Units().GetAssumption("turns/op"))
}

func TestRecordHonoursItsContext(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	err := regress.Record(ctx, &strings.Builder{}, open(t, "l1"), regress.RecordOptions{Time: time.Hour})
	assert.ErrorIs(t, err, context.DeadlineExceeded)
}

func TestTheDigestFollowsWhatAProgramGives(t *testing.T) {
	digestOf := func(text string) string {
		program, err := programs.Read("p", strings.NewReader(text))
		require.NoError(t, err)
		var out bytes.Buffer
		require.NoError(t, regress.Record(t.Context(), &out, []*programs.Program{program}, regress.RecordOptions{ExactOnly: true}))
		words := strings.Fields(out.String())
		return words[len(words)-2]
	}
	const sheet = "given v1 a = 2\ngiven v2 b = 3\n"
	different := map[string]bool{}
	for _, alike := range [][]string{
		{"N1 5\nL1\nP\n", "N2 9\nN7 5\nL7\nP\n"},
		{"N1 6\nL1\nP\n"},
		{"N1 5\nL1\n"},
		{"N1 6\nL1\n"},
		{"N1 5\nL1\nDX\nD+\n"},
		{"N1 5\nL1\nDY\nD+\n"},
		{sheet + "v3 = v1 * v2\nresult x v3\n", sheet + "v9 = v2 * v1 ; keep v1\nresult x v9\n"},
		{sheet + "v3 = v1 + v2\nresult x v3\n"},
	} {
		first := digestOf(alike[0])
		assert.Equal(t, first, digestOf(alike[len(alike)-1]), alike)
		assert.False(t, different[first], alike)
		different[first] = true
	}
}
