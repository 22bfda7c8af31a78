package bench

import (
	"context"
	"errors"
	"math/big"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/mat"

	"github.com/millwork-sim/millwork/bench/internal/room"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// alteredL1 reads L1 with pairs of texts replaced.
func alteredL1(t *testing.T, replacements ...string) *programs.Program {
	t.Helper()
	program, err := programs.Open("l1")
	require.NoError(t, err)
	program, err = programs.Read("l1", strings.NewReader(strings.NewReplacer(replacements...).Replace(program.Text())))
	require.NoError(t, err)
	return program
}

func verified(t *testing.T, program *programs.Program, options VerifyOptions) *Verification {
	t.Helper()
	v, err := Verify(t.Context(), program, options)
	require.NoError(t, err)
	require.Equal(t, options.Cases, v.Verified+v.Imprecise+v.NotChecked+v.Refused+v.Missed)
	return v
}

func TestVerifyL1MeetsEveryKindOfCase(t *testing.T) {
	v := verified(t, alteredL1(t), VerifyOptions{Cases: 5000, Seed: 1})
	assert.True(t, v.Passed())
	assert.Greater(t, v.Verified, Cases(4000))
	assert.Greater(t, v.Imprecise, Cases(100))
	assert.Equal(t, programs.Imprecise, v.FirstImprecise.Result.Verdict)
	assert.Greater(t, v.NearlySingular, Cases(500))
	require.Greater(t, len(v.Refusals), 2)
	assert.Equal(t, Refusal{engine.ZeroDivisor, 6, "", v.Refusals[0].Cases}, v.Refusals[0])
	assert.Equal(t, Refusal{engine.ZeroDivisor, 12, "b", v.Refusals[1].Cases}, v.Refusals[1])
	assert.Equal(t, engine.Overflow, v.Refusals[2].Cause)
	assert.LessOrEqual(t, v.Worst.Result.Error, v.Worst.Result.Bound)
	assert.Greater(t, v.Closest.Result.Error, 0.99*v.Closest.Result.Bound)
	require.NotNil(t, v.Worst.Conditioning)
	assert.GreaterOrEqual(t, v.Worst.Conditioning.Condition, 1.0)
}

func TestVerifyPassesTheCatalogueOnEveryPlan(t *testing.T) {
	for _, name := range programs.Catalogue() {
		program, err := programs.Open(name)
		require.NoError(t, err)
		if program.Kind() != programs.Sheet {
			continue
		}
		for _, plan := range engine.Plans() {
			if room.Check(t.Context(), program, programs.Settings{Plan: plan}, engine.Options{}) != nil {
				continue
			}
			v := verified(t, program, VerifyOptions{Settings: programs.Settings{Plan: plan}, Cases: 200, Seed: 2})
			assert.Nil(t, v.FirstMiss, "%s on %v", name, plan)
			assert.Greater(t, v.Verified, Cases(50), "%s on %v", name, plan)
		}
	}
}

func TestAWrongRowFailsVerify(t *testing.T) {
	for right, wrong := range map[string]string{
		"v6' = v2' - v1'":    "v6' = v1' - v2'",
		"-v3'' - v5''":       "v3'' - v5''",
		"complement v2 into": "copy v2 into",
		"v2' = held * v6":    "v2' = v4 * v6",
		"v5'' = v1'' * v4'":  "v5'', v7 = v1'' * v4'",
	} {
		v := verified(t, alteredL1(t, right, wrong), VerifyOptions{Cases: 100, Seed: 1})
		assert.False(t, v.Passed(), wrong)
		if assert.NotNil(t, v.FirstMiss, wrong) {
			assert.NotEmpty(t, v.FirstMiss.Miss, wrong)
		}
	}
}

func TestVerifyDependsOnTheSeedAndNotOnTheCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	l1 := alteredL1(t)
	alone := verified(t, l1, VerifyOptions{Cases: 1500, Seed: 7})
	runtime.GOMAXPROCS(5)
	assert.Equal(t, alone, verified(t, l1, VerifyOptions{Cases: 1500, Seed: 7}))
	assert.NotEqual(t, alone.Worst, verified(t, l1, VerifyOptions{Cases: 1500, Seed: 8}).Worst)
}

func TestConditioningOfAKnownSystem(t *testing.T) {
	// y/100 - 3 = 0 and 2x - 1 = 0, whose singular values are 2 and 1/100.
	job, err := alteredL1(t, "a = 3", "a = 0", "b = 7", "b = 0.01", "c = -12", "c = -3", "a' = 5", "a' = 2", "b' = -2", "b' = 0", "c' = -9", "c' = -1").Load(programs.Settings{})
	require.NoError(t, err)
	require.NoError(t, job.Run(t.Context(), engine.Options{}))
	var numbers []engine.Number
	for _, input := range job.Inputs() {
		numbers = append(numbers, input.Number)
	}
	system, y := findSystem(job.Inputs()), job.Results()[1]
	c := system.condition(numbers, job.Decimals(), y)
	require.NotNil(t, c)
	assert.InDelta(t, 200, c.Condition, 1e-9)
	assert.InDelta(t, 300, c.Float64, 1e-9)
	y.Name = "x"
	assert.Nil(t, system.condition(numbers, job.Decimals(), y), "a result that does not solve the system")
}

func TestConditionNumbersPastTheReachOfFloat64(t *testing.T) {
	whole := func(rows ...[]int64) (exact [][]*big.Int) {
		for _, row := range rows {
			var entries []*big.Int
			for _, entry := range row {
				entries = append(entries, big.NewInt(entry))
			}
			exact = append(exact, entries)
		}
		return exact
	}
	// The determinant is -1, so the singular values are about 2n and 1/2n.
	const n = 1e18
	assert.InEpsilon(t, 4*n*n, conditionNumber(whole([]int64{n + 1, n}, []int64{n, n - 1})), 1e-12)
	mild := mat.NewDense(3, 3, []float64{2, -1, 7, 3, 5, -4, 1, 8, 6})
	assert.InEpsilon(t, mat.Cond(mild, 2), conditionNumber(whole([]int64{2, -1, 7}, []int64{3, 5, -4}, []int64{1, 8, 6})), 1e-12)
}

func TestInOrderMergesInOrderAndStopsAtTheFirstError(t *testing.T) {
	broken := errors.New("broken")
	var next Cases
	err := inOrder(t.Context(), 1<<40, func() (worker[Cases], error) {
		return func(_ context.Context, first, _ Cases) (Cases, error) {
			if first >= 100*batchSize {
				return 0, broken
			}
			return first, nil
		}, nil
	}, func(first, done Cases) {
		assert.Equal(t, next, first)
		next = done
	})
	assert.ErrorIs(t, err, broken)
	assert.Equal(t, 100*batchSize, next)
}

func TestVerifyHonoursItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := Verify(ctx, alteredL1(t), VerifyOptions{Cases: 1 << 40, Progress: func(Cases) { cancel() }})
	assert.ErrorIs(t, err, context.Canceled)
}

// BenchmarkVerify shows the gain from more cores when it is run with -cpu 1,2.
