package engine_test

import (
	"encoding/json"
	"fmt"
	"reflect"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	et "github.com/millwork-sim/millwork/engine/internal/enginetest"
	"github.com/millwork-sim/millwork/mechanism"
)

func TestANumberIsAStringInJSON(t *testing.T) {
	want := []engine.Number{et.Number("-12345678901234567890123"), {}}
	text, err := json.Marshal(want)
	require.NoError(t, err)
	require.JSONEq(t, `["-12345678901234567890123", "0"]`, string(text))
	var read []engine.Number
	require.NoError(t, json.Unmarshal(text, &read))
	require.Equal(t, want, read)
	require.Error(t, json.Unmarshal([]byte(`["1.5"]`), &read))
}

func TestEnumerationsHaveNames(t *testing.T) {
	require.Equal(t, "held product, clear, wind if, column full, down, unknown(77)",
		fmt.Sprintf("%v, %v, %v, %v, %v, %v", engine.HeldProduct, engine.Clear, engine.WindIfCard, engine.ColumnFull, mechanism.Down, engine.Role(77)))
}

func TestNoMethodPanicsOnANilOrZeroMachine(t *testing.T) {
	for _, m := range []*engine.Machine{nil, {}} {
		for method, call := range reflect.ValueOf(m).Methods() {
			var zeros []reflect.Value
			for in := range call.Type().Ins() {
				zeros = append(zeros, reflect.Zero(in))
			}
			require.NotPanics(t, func() { call.Call(zeros) }, method.Name)
		}
	}
}

func TestACallersLapAndResetLeaveTheStepsAlone(t *testing.T) {
	sheet := et.BinaryRow(engine.Sum, 0).Row(engine.Product, et.From(2), et.From(3), et.Onto(4))
	steps := func(meddle func(*engine.Machine)) (costs []engine.Cost) {
		m := et.Loaded(t, engine.SheetPlan(), engine.Fast, sheet, et.Number("999"), et.Number("1"), engine.Number{}, et.Number("7"))
		require.NoError(t, m.Run(t.Context(), engine.Options{
			AfterStep: func(_ engine.CardIndex, cost *engine.Cost) error { costs = append(costs, *cost); return nil },
			Watch:     &engine.Watch{Turn: func(*engine.Turn) error { meddle(m); return nil }},
		}))
		require.Equal(t, m.Turns(), costs[0].Turns+costs[1].Turns)
		return costs
	}
	require.Equal(t, steps(func(*engine.Machine) {}), steps(func(m *engine.Machine) { m.Lap(); m.Reset() }))
}
