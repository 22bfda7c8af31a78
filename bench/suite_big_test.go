package bench_test

import (
	"context"
	"math/big"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// bigReplay works the rows of a sheet in math/big, as an emulator with no wheels
// would. It is given every advantage: it reuses its numbers, counts nothing,
// checks no overflow, and takes a complement and its restoring as two copies.
type bigReplay struct {
	rows                               []programs.Row
	store, given                       []big.Int
	one, factor, wide, result, surplus big.Int
}

func newBigReplay(tb testing.TB, job *programs.Job) *bigReplay {
	r, columns := &bigReplay{}, engine.Column(0)
	for row := range engine.CardIndex(job.CardCount()) {
		r.rows = append(r.rows, job.Row(row))
		for _, card := range job.Row(row).Cards {
			columns = max(columns, card.Column+1)
		}
	}
	r.store, r.given = make([]big.Int, columns), make([]big.Int, columns)
	for _, input := range job.Inputs() {
		for _, column := range input.Columns {
			_, ok := r.given[column].SetString(input.Number.String(), 10)
			require.True(tb, ok)
		}
	}
	r.one.Exp(big.NewInt(10), big.NewInt(int64(job.Decimals())), nil)
	return r
}

func (r *bigReplay) run() {
	for column := range r.store {
		r.store[column].Set(&r.given[column])
	}
	for i := range r.rows {
		row, operands := &r.rows[i], 0
		r.result.SetInt64(0)
		var supplied *big.Int
		for _, card := range row.Cards {
			switch column := &r.store[card.Column]; card.Role {
			case engine.Supply:
				supplied = column
				r.take(row.Operation, operands, column, card.Negate)
				operands++
			case engine.Complement, engine.Copy:
				column.Set(supplied)
			case engine.Receive:
				column.Set(&r.result)
			case engine.Clear: // a Receive overwrites, so no column needs clearing
			case engine.Set, engine.Through, engine.Move, engine.Into:
				panic("this replay does not know the later notation")
			}
		}
	}
}

func (r *bigReplay) take(operation engine.Operation, before int, operand *big.Int, negate bool) {
	switch {
	case negate:
		r.result.Sub(&r.result, operand)
	case operation == engine.Sum, operation == engine.Transfer:
		r.result.Add(&r.result, operand)
	case before == 0 && operation != engine.HeldProduct:
		r.factor.Set(operand)
	case operation == engine.Quotient:
		r.result.QuoRem(r.wide.Mul(&r.factor, &r.one), operand, &r.surplus)
	default:
		r.result.QuoRem(r.wide.Mul(&r.factor, operand), &r.one, &r.surplus)
	}
}

// l1Inputs are the catalogue's own, and some that come near to filling a column.
var l1Inputs = []struct{ name, settings string }{
	{"default", ""},
	{"long", "a=31415926535897.9323846264 b=27182818284590.4523536028 c=-14142135623730.9504880168 " +
		"a'=17320508075688.7729352744 b'=-22360679774997.8969640917 c'=-16180339887498.9484820458"},
}

// l1BesideBig gives both sides, having seen that they reach the same results.
func l1BesideBig(tb testing.TB, settings string) (*programs.Job, *bigReplay) {
	job, err := catalogued(tb, "l1").Load(programs.Settings{})
	require.NoError(tb, err)
	for setting := range strings.FieldsSeq(settings) {
		letter, value, _ := strings.Cut(setting, "=")
		require.NoError(tb, job.Set(letter, value))
	}
	replay := newBigReplay(tb, job)
	replay.run()
	require.NoError(tb, job.Run(tb.Context(), engine.Options{}))
	require.Len(tb, job.Results(), 2)
	for _, result := range job.Results() {
		require.Equal(tb, result.Number.String(), replay.store[result.Column].String())
	}
	return job, replay
}

// BenchmarkL1BesideBig times the fast core and the replay in alternate bursts,
// so that both meet the same machine. Its ns/op is one run on the fast core, and
// times-big is the ratio.
func BenchmarkL1BesideBig(b *testing.B) {
	const burst = 100
	for _, inputs := range l1Inputs {
		b.Run("inputs="+inputs.name, func(b *testing.B) {
			job, replay := l1BesideBig(b, inputs.settings)
			var wheels, integers time.Duration
			for b.Loop() {
				start := time.Now()
				for range burst {
					if err := job.Run(context.Background(), engine.Options{}); err != nil {
						b.Fatal(err)
					}
				}
				between := time.Now()
				for range burst {
					replay.run()
				}
				wheels, integers = wheels+between.Sub(start), integers+time.Since(between)
			}
			runs, cost := float64(b.N*burst), job.Cost()
			reportTurns(b, cost.Turns, cost.Units)
			b.ReportMetric(float64(wheels)/runs, "ns/op")
			b.ReportMetric(float64(wheels)/runs/float64(cost.Turns), "ns/turn")
			b.ReportMetric(float64(integers)/runs, "big-ns/op")
			b.ReportMetric(float64(wheels)/float64(integers), "times-big")
		})
	}
}

func TestL1EqualsItsBigReplayAndDoesNotAllocate(t *testing.T) {
	for _, inputs := range l1Inputs {
		job, _ := l1BesideBig(t, inputs.settings)
		require.Zero(t, testing.AllocsPerRun(20, func() { _ = job.Run(context.Background(), engine.Options{}) }), inputs.name)
	}
}
