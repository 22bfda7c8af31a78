package regress_test

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/bench/regress"
	"github.com/millwork-sim/millwork/programs"
)

func TestAMistakeHasItsFileLineAndCause(t *testing.T) {
	for text, want := range map[string]programs.Error{
		"\nBenchmarkB 0 5 ns/op": {File: "f", Line: 2, Cause: "a sample of 0 runs measures nothing; the file has no other benchmark"},
		"\r\n\r\nFAIL":           {File: "f", Line: 3, Cause: "the run that wrote this file failed; fix it and run it again"},
		"BenchmarkB\x1b[2J 1":    {File: "f", Line: 1, Cause: `BenchmarkB\x1b[2J has no figures that can be read, as in "BenchmarkName 100 2500 ns/op"; the file has no other benchmark`},
		"PASS":                   {File: "f", Cause: `there is no benchmark in this file; make one with "millwork bench" or "go test -bench"`},
	} {
		_, err := regress.Read("f", strings.NewReader(text))
		mistake, ok := errors.AsType[*programs.Error](err)
		require.True(t, ok, err)
		assert.Equal(t, want, *mistake)
	}
	_, err := regress.Read("f", iotest.ErrReader(io.ErrClosedPipe))
	assert.ErrorIs(t, err, io.ErrClosedPipe)
}

func TestNilAndZeroArgumentsAreErrors(t *testing.T) {
	var none context.Context
	file := read(t, samplesOf(1))
	for _, files := range [][2]*regress.File{{nil, file}, {file, nil}, {{}, file}, {file, {}}} {
		_, err := regress.Judge(files[0], files[1], usual)
		assert.ErrorContains(t, err, "a benchmark file is missing")
	}
	_, err := regress.JudgeContext(none, file, file, usual)
	assert.EqualError(t, err, "the context is nil")
	_, err = regress.ReadContext(none, "f", strings.NewReader(samplesOf(1)))
	assert.EqualError(t, err, "the context is nil")
	_, err = regress.Read("f", nil)
	assert.EqualError(t, err, "f: the reader is nil")
	assert.EqualError(t, regress.Record(none, io.Discard, nil, regress.RecordOptions{}), "the context is nil")
	assert.EqualError(t, regress.Record(t.Context(), nil, nil, regress.RecordOptions{}), "the writer is nil")
	for _, program := range []*programs.Program{nil, {}} {
		assert.EqualError(t, regress.Record(t.Context(), io.Discard, []*programs.Program{program}, regress.RecordOptions{}), "a program is missing")
	}
	assert.False(t, (*regress.Judgement)(nil).Passed())
}

func TestACancelledContextEndsReadingAndJudging(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := regress.ReadContext(ctx, "f", strings.NewReader(samplesOf(1)))
	assert.Equal(t, context.Canceled, err)
	file := read(t, samplesOf(1))
	_, err = regress.JudgeContext(ctx, file, file, usual)
	assert.Equal(t, context.Canceled, err)
}

func TestAJudgementSurvivesJSON(t *testing.T) {
	file := read(t, recorded(t))
	judgement, err := regress.Judge(file, file, usual)
	require.NoError(t, err)
	text, err := json.Marshal(judgement)
	require.NoError(t, err)
	var again regress.Judgement
	require.NoError(t, json.Unmarshal(text, &again))
	assert.Equal(t, *judgement, again)
}
