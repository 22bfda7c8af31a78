package bench_test

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

var (
	fewCases   = bench.VerifyOptions{Cases: 20}
	fewLengths = bench.SweepOptions{Shortest: 1, Longest: 2, Cases: 5}
)

func TestNilAndZeroArgumentsAreErrors(t *testing.T) {
	l1 := opened(t, "l1")
	for _, c := range []struct {
		ctx     context.Context
		program *programs.Program
		want    string
	}{
		{t.Context(), nil, "a program is missing"},
		{t.Context(), new(programs.Program), "a program is missing"},
		{nil, l1[0], "the context is nil"},
	} {
		_, err := bench.Verify(c.ctx, c.program, fewCases)
		assert.EqualError(t, err, c.want)
		_, err = bench.Compare(c.ctx, []*programs.Program{c.program}, bench.CompareOptions{})
		assert.EqualError(t, err, c.want)
		_, err = bench.Sweep(c.ctx, []*programs.Program{c.program}, fewLengths)
		assert.EqualError(t, err, c.want)
	}
	var none context.Context
	_, err := bench.Calibrate(none, engine.Fast)
	assert.EqualError(t, err, "the context is nil")
	assert.Error(t, bench.CompareEach(t.Context(), l1, bench.CompareOptions{}, nil))
	assert.False(t, (*bench.Verification)(nil).Passed())
}

func TestCompareEachStopsAtTheVisitorsError(t *testing.T) {
	visits := 0
	err := bench.CompareEach(t.Context(), opened(t, "l1", "l1"), bench.CompareOptions{}, func(bench.Trial) error {
		visits++
		return io.ErrShortWrite
	})
	assert.ErrorIs(t, err, io.ErrShortWrite)
	assert.Equal(t, 1, visits)
}

func marshalled(t *testing.T, result any, err error) string {
	t.Helper()
	require.NoError(t, err)
	text, err := json.Marshal(result)
	require.NoError(t, err)
	assert.NotContains(t, string(text), "{}", "a value has nothing to marshal")
	return string(text)
}

func TestResultsMarshalToJSON(t *testing.T) {
	all := opened(t, "l26-1", "given v1 a = 1\ngiven v2 zero = 0\nv3 = v1 / v2\n")
	trials, err := bench.Compare(t.Context(), all, bench.CompareOptions{})
	text := marshalled(t, trials, err)
	assert.Contains(t, text, fmt.Sprintf(`"turns":%d`, trials[0].Job.Cost().Turns))
	assert.Contains(t, text, `"Err":"own:3: `)
	assert.Contains(t, text, `"Borrowed":[{"Letter":"a","Value":"12","From":"l26-1"}]`)

	curves, err := bench.Sweep(t.Context(), all[:1], fewLengths)
	assert.Contains(t, marshalled(t, curves, err), `{"Program":"l26-1","Plan":`)
	verification, err := bench.Verify(t.Context(), opened(t, "l1")[0], fewCases)
	assert.Contains(t, marshalled(t, verification, err), `"Conditioning":{"Condition":`)
	assert.Contains(t, marshalled(t, bench.Trial{}, nil), `"Job":null`)
	assert.Contains(t, marshalled(t, bench.SharedInput{}, nil), `"From":""`)
}
