package engine

import (
	"encoding/json"
	"fmt"
	"reflect"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/mechanism"
)

func TestANumberIsAStringInJSON(t *testing.T) {
	want := []Number{number("-12345678901234567890123"), {}}
	text, err := json.Marshal(want)
	require.NoError(t, err)
	require.JSONEq(t, `["-12345678901234567890123", "0"]`, string(text))
	var read []Number
	require.NoError(t, json.Unmarshal(text, &read))
	require.Equal(t, want, read)
	require.Error(t, json.Unmarshal([]byte(`["1.5"]`), &read))
}

func TestEnumerationsHaveNames(t *testing.T) {
	require.Equal(t, "held product, clear, wind if, column full, down, unknown(77)",
		fmt.Sprintf("%v, %v, %v, %v, %v, %v", HeldProduct, Clear, WindIfCard, ColumnFull, mechanism.Down, Role(77)))
}

func TestNoMethodPanicsOnANilOrZeroMachine(t *testing.T) {
	for _, m := range []*Machine{nil, {}} {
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
	sheet := binaryRow(Sum, 0).row(Product, from(2), from(3), onto(4))
	steps := func(meddle func(*Machine)) (costs []Cost) {
		m := loaded(t, SheetPlan(), Fast, sheet, number("999"), number("1"), Number{}, number("7"))
		require.NoError(t, m.Run(t.Context(), Options{
			AfterStep: func(_ CardIndex, cost *Cost) error { costs = append(costs, *cost); return nil },
			Watch:     &Watch{Turn: func(*Turn) error { meddle(m); return nil }},
		}))
		require.Equal(t, m.Turns(), costs[0].Turns+costs[1].Turns)
		return costs
	}
	require.Equal(t, steps(func(*Machine) {}), steps(func(m *Machine) { m.Lap(); m.Reset() }))
}
