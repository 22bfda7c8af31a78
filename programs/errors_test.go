package programs_test

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// firstFailure takes a text as far as it will go. A sheet's warning counts as a failure.
func firstFailure(t *testing.T, text string, settings programs.Settings) error {
	t.Helper()
	program, err := programs.Read("s", strings.NewReader(text))
	if err != nil {
		return err
	}
	job, err := program.Load(settings)
	if err != nil {
		return err
	}
	if warnings := job.Warnings(); len(warnings) > 0 && program.Kind() == programs.Sheet {
		return errors.New(warnings[0])
	}
	return job.Run(t.Context(), engine.Options{MaxTurns: 1000})
}

func TestEveryStageGivesItsMistakesAsData(t *testing.T) {
	for text, lines := range map[string][]programs.LineNumber{
		"%PDF-1.7":                             {0},
		"given v1 = 1\nv2 = v1 +\nv3 = v1 *":   {2, 3},
		"N0 1\nL9999\nP\nS9999":                {2, 4},
		"given v1 a\ngiven v2 b\nv3 = v1 + v2": {1, 2},
		"given v1 = 1\ngiven v2 = 0\nv3=v1/v2": {3},
		"N0 1\nCF+9":                           {2},
		"given v1 = 1\nv9999 = restore v1":     {2},
	} {
		err := firstFailure(t, text, programs.Settings{})
		all, more := programs.Errors(fmt.Errorf("wrapped: %w", err))
		assert.False(t, more)
		require.Len(t, all, len(lines), "%q: %v", text, err)
		var worded []string
		for i, mistake := range all {
			assert.Equal(t, lines[i], mistake.Line, text)
			worded = append(worded, fmt.Sprintf("%v: %s", programs.Position{File: mistake.File, Line: mistake.Line}, mistake.Cause))
		}
		assert.EqualError(t, err, strings.Join(worded, "\n"))
		var first *programs.Error
		require.ErrorAs(t, err, &first)
		assert.Equal(t, all[0], first)
	}
}

func TestErrorsTellsWhenThereAreMore(t *testing.T) {
	all, more := programs.Errors(firstFailure(t, strings.Repeat("L9999\n", 21), programs.Settings{}))
	assert.Len(t, all, 20)
	assert.True(t, more)
	all, more = programs.Errors(errors.Join(nil, fs.ErrClosed))
	assert.Empty(t, all)
	assert.False(t, more)
}

func TestAnErrorKeepsItsIncludesAndWhatLiesBehindIt(t *testing.T) {
	var found *programs.Error
	require.ErrorAs(t, firstFailure(t, "N0 1\nA include cards b", programs.Settings{Files: fstest.MapFS{"b.ae": {Data: []byte("P\nP\nCF+9")}}}), &found)
	assert.Equal(t, []programs.Position{{File: "s", Line: 2}}, found.IncludedFrom)
	assert.Regexp(t, `^b.ae:3: .*\n\tincluded from s:2$`, found.Error())
	var stop *engine.Stop
	assert.ErrorAs(t, found, &stop)

	_, err := programs.Open("no\x1bsuch")
	require.ErrorAs(t, err, &found)
	assert.Equal(t, `no\x1bsuch`, found.File)
	assert.ErrorIs(t, err, fs.ErrNotExist)
}

func TestAdviceNamesGoSettingsUnlessToldOtherwise(t *testing.T) {
	advice := programs.Advice{
		Plan: "<Settings.Plan>", Decimals: "<Settings.Decimals>", Libraries: "<Settings.Libraries>",
		StripComments: "<Settings.StripComments>", MaxTurns: "<Options.MaxTurns>",
		SetInput: func(string) string { return "<Job.Set>" },
	}
	for text, name := range map[string]string{
		"decimals 1\ngiven v1 = 0.25\ngiven v2 = 1\nv3 = v1 + v2": "Settings.Decimals",
		"decimals 55\ngiven v1 = 1\ngiven v2 = 1\nv3 = v1 + v2":   "Settings.Decimals",
		"given v1 = 1e50\ngiven v2 = 1\nv3 = v1 + v2":             "Settings.Decimals",
		"given v1 = 1e25\ngiven v2 = 1e25\nv3 = v1 * v2":          "Settings.Decimals",
		"given v1 a\ngiven v2 = 1\nv3 = v1 + v2":                  "Job.Set",
		"N0 1\nCB+2":                                              "Options.MaxTurns",
		"N0 1\nCF+9":                                              "Settings.StripComments",
		"L9999":                                                   "Settings.Plan",
		"N0 1\nA include from library cards for a/b":              "Settings.Libraries",
		"N0 1\nA include from library cards for b":                "Settings.Libraries",
	} {
		err := firstFailure(t, text, programs.Settings{})
		require.ErrorContains(t, err, name, text)
		assert.NotRegexp(t, `--[a-z]|command`, err.Error())
		assert.ErrorContains(t, firstFailure(t, text, programs.Settings{Advice: advice}), "<"+name+">")
	}
}
