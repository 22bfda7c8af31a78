package bench_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// drawnLoop has indexed columns that meet plain ones only at sizes which Optimize does not check.
func drawnLoop(random *rand.Rand) string {
	var text strings.Builder
	text.WriteString("size n = 2, at least 1\nrepeat j from 1 to 19\ngiven v[j] = pick(j, 2, 987, -1, 31, 1)\nresult r[j] v[j]\nend\nrepeat k from 1 to n\n")
	columns := []string{"v1", "v2", "v3", "v15", "v[10+k]", "v[20-k]"}
	for range 2 + random.IntN(3) {
		order := random.Perm(len(columns))
		a, b, c := columns[order[0]], columns[order[1]], columns[order[2]]
		fmt.Fprintf(&text, "v0 = %s %c %s ; keep %[1]s %[3]s\n", a, "*+-"[random.IntN(3)], b)
		if random.IntN(2) == 0 {
			fmt.Fprintf(&text, "v20 = %s * %s ; keep %[1]s %[2]s\nv0 = v0 - v20\n", c, a)
		}
		fmt.Fprintf(&text, "%s = %[1]s + v0\n", c)
	}
	return text.String() + "end\n"
}

func TestOptimizedLoopsAgreeAtEverySize(t *testing.T) {
	t.Parallel()
	plans := onPlans(t, "1838", "1837", "1840,restore=after").Plans
	cheaper, compared := 0, 0
	for seed := range uint64(60) {
		text, plan := drawnLoop(rand.New(rand.NewPCG(seed, 3))), plans[seed%3]
		original := loadedText(t, text, plan)
		if _, err := figuresLeft(t, original); err != nil {
			continue
		}
		found, err := bench.Optimize(t.Context(), original.Program(), bench.OptimizeOptions{Plan: plan, Effort: 20_000})
		require.NoError(t, err, text)
		require.False(t, found.Complete)
		if found.After.Turns < found.Before.Turns {
			cheaper++
		}
		optimized := loadedText(t, found.Sheet, plan)
		for n := 1; n <= 9; n++ {
			require.NoError(t, original.Set("n", fmt.Sprint(n)))
			if want, err := figuresLeft(t, original); err == nil {
				require.NoError(t, optimized.Set("n", fmt.Sprint(n)))
				got, err := figuresLeft(t, optimized)
				require.NoError(t, err)
				require.Equal(t, want, got, "n=%d\n%s\n%s", n, text, found.Sheet)
				compared++
			}
		}
	}
	require.Greater(t, cheaper, 30)
	require.Greater(t, compared, 300)
}

func TestOptimizeKeepsTheLoopsOfNoteG(t *testing.T) {
	t.Parallel()
	program, err := programs.Open("note-g-all")
	require.NoError(t, err)
	found, err := bench.Optimize(t.Context(), program, bench.OptimizeOptions{Inputs: map[string]string{"last": "5"}, Effort: 100_000})
	require.NoError(t, err)
	require.Less(t, found.After.Turns, found.Before.Turns)
	require.False(t, found.Complete)
	require.Equal(t, []string{"last=5", "last=1", "last=2", "last=3", "last=6"}, found.Loops.CheckedAt)
	require.Contains(t, found.Sheet, "size last = 10, at least 1")
	want, err := figuresLeft(t, loadedText(t, program.Text(), engine.SheetPlan()))
	require.NoError(t, err)
	got, err := figuresLeft(t, loadedText(t, found.Sheet, engine.SheetPlan()))
	require.NoError(t, err)
	require.Equal(t, want, got)
}

func TestOptimizeDropsACountOnlyIfNoSizeNeedsIt(t *testing.T) {
	t.Parallel()
	const sheet = "size n = 2\ngiven v1 a = 3\nrepeat k from 1 to n\nv%d = v%[1]d + v1 ; keep v1\nv[10+k] = v[10+k] + v1 ; keep v1\nresult r[k] v[10+k]\nend\n"
	for column, dropped := range map[int]bool{10: true, 30: false} {
		text := fmt.Sprintf(sheet, column)
		found, err := bench.Optimize(t.Context(), loadedText(t, text, engine.SheetPlan()).Program(), bench.OptimizeOptions{})
		require.NoError(t, err)
		require.Equal(t, dropped, !strings.Contains(found.Sheet, fmt.Sprint("v", column)), found.Sheet)
	}
}

func TestTheOnlyRowThatASizeReadsIsNotDropped(t *testing.T) {
	const text = "size n = 4\ngiven v1 a = 2\ngiven v2 b = 5\nv10 = v10 + v1 ; keep v1\nrepeat j from 1 to n\nv2 = v2 + v1 ; keep v1\nend\nresult x v2 = b+n*a\n"
	found, err := bench.Optimize(t.Context(), loadedText(t, text, engine.SheetPlan()).Program(), bench.OptimizeOptions{})
	require.NoError(t, err)
	_, err = loadedText(t, found.Sheet, engine.SheetPlan()).Program().With(map[string]string{"n": "0"})
	require.NoError(t, err)
}
