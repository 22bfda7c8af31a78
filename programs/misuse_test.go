package programs_test

import (
	"encoding/json"
	"math"
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// callWithZeros calls every method of a value with zero arguments, and gives the
// error of each that has one to give.
func callWithZeros(t *testing.T, receiver any) map[string]error {
	errs := map[string]error{}
	for method, function := range reflect.ValueOf(receiver).Methods() {
		var arguments []reflect.Value
		for in := range function.Type().Ins() {
			arguments = append(arguments, reflect.Zero(in))
		}
		assert.NotPanics(t, func() {
			for _, out := range function.Call(arguments) {
				if out.Type() == reflect.TypeFor[error]() {
					errs[method.Name], _ = out.Interface().(error)
				}
			}
		}, "%T.%s", receiver, method.Name)
	}
	return errs
}

func TestNilAndZeroValuesGiveErrors(t *testing.T) {
	for _, receiver := range []any{(*programs.Job)(nil), &programs.Job{}, (*programs.Program)(nil), &programs.Program{}} {
		errs := callWithZeros(t, receiver)
		require.NotEmpty(t, errs)
		for method, err := range errs {
			assert.Error(t, err, "%T.%s", receiver, method)
		}
	}
	for _, receiver := range []any{(*programs.Error)(nil), &programs.Error{}, programs.Result{}, programs.Line{}, new(programs.LastPlaces)} {
		callWithZeros(t, receiver)
	}
	for _, name := range []string{"l1", "rosette"} {
		job := load(t, name, programs.Settings{})
		errs := callWithZeros(t, job)
		assert.ErrorContains(t, errs["Run"], "needs a context")
		assert.ErrorContains(t, job.Follow(t.Context(), engine.Options{}, nil), "no function to call")
	}
	_, err := programs.Read("", nil)
	assert.ErrorContains(t, err, "the reader is nil")
	_, err = programs.Open("")
	assert.ErrorContains(t, err, "no program is named")
}

func TestResultsOutlastLapAndReset(t *testing.T) {
	for _, core := range []engine.Core{engine.Fast, engine.Gears} {
		job := load(t, "l1", programs.Settings{Core: core})
		want := results(t, job)
		meddle := func(engine.CardIndex) error { job.Machine().Lap(); job.Machine().Reset(); return nil }
		require.NoError(t, job.Run(t.Context(), engine.Options{AfterCard: meddle}))
		assert.Equal(t, want, job.Results())
		require.NoError(t, meddle(0))
		assert.Equal(t, want, job.Results())
	}
}

func TestAHookCannotStartASecondRun(t *testing.T) {
	job := load(t, "l1", programs.Settings{})
	want := results(t, job)
	require.NoError(t, job.Run(t.Context(), engine.Options{AfterCard: func(engine.CardIndex) error {
		assert.ErrorContains(t, job.Run(t.Context(), engine.Options{}), "running already")
		return nil
	}}))
	assert.Equal(t, want, job.Results())
}

func TestAResultWithoutABoundSurvivesJSON(t *testing.T) {
	want := results(t, loadText(t, "decimals 3\ngiven v1 = 2\ngiven v2 = 0.0019\nv3 = v1 / v2\nresult x v3", programs.Settings{}))[0]
	require.True(t, math.IsInf(float64(want.Bound), 1))
	data, err := json.Marshal(want)
	require.NoError(t, err)
	assert.Contains(t, string(data), `"Bound":null`)
	var got programs.Result
	require.NoError(t, json.Unmarshal(data, &got))
	assert.Equal(t, want.Bound, got.Bound)
	assert.Equal(t, want.Value, got.Value)
}
