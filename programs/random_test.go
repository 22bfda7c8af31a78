package programs_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// randomSheet writes the commoner rows, with the formula that they should leave
// on each column. If careless, it also writes on full columns, and gives no formulas.
func randomSheet(random *rand.Rand, careless bool) string {
	var text strings.Builder
	formulas := map[int]string{}
	fmt.Fprintf(&text, "decimals %d\n", random.IntN(7))
	for column := range 4 {
		fmt.Fprintf(&text, "given v%d a%[1]d = %d/%d\n", column, random.IntN(2000)-1000, 1+random.IntN(2)*random.IntN(300))
		formulas[column] = fmt.Sprint("a", column)
	}
	next := 4
	fresh := func() int {
		if next++; careless && random.IntN(8) == 0 {
			return random.IntN(next)
		}
		return next - 1
	}
	for range 1 + random.IntN(6) {
		p, q, r := random.IntN(next), random.IntN(next), fresh()
		sign := string("+-*/"[random.IntN(4)])
		fmt.Fprintf(&text, "v%d = v%d %s v%d", r, p, sign, q)
		formulas[r] = fmt.Sprintf("(%s %s %s)", formulas[p], sign, formulas[q])
		if !careless || random.IntN(2) == 0 {
			fmt.Fprintf(&text, " ; keep v%d v%d", p, q)
		}
		switch laid, restored := fresh(), 0; random.IntN(4) {
		case 0:
			restored = fresh()
			fmt.Fprintf(&text, " ; complement v%d into v%d\nv%d = restore v%[2]d\n", p, laid, restored)
			formulas[laid], formulas[restored] = "0", formulas[p]
		case 1:
			if formulas[laid] = "0"; sign == "*" {
				fmt.Fprintf(&text, "\nv%d = held * v%d ; keep v%[2]d", laid, r)
				formulas[laid] = fmt.Sprintf("(%s * %s)", formulas[p], formulas[r])
			}
			text.WriteString("\n")
		default:
			fmt.Fprintf(&text, " ; copy v%d into v%d\n", q, laid)
			formulas[laid] = formulas[q]
		}
	}
	for column := range next {
		if fmt.Fprintf(&text, "\nresult v%d", column); !careless {
			fmt.Fprintf(&text, " = %s", formulas[column])
		}
	}
	return text.String()
}

// The bound is a proof only if no sheet that follows its formulas is ever wrong.
func TestRandomSheetsKeepWithinTheirBounds(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	near := 0
	for range 2000 {
		text := randomSheet(random, false)
		job := loadText(t, text, programs.Settings{})
		if err := job.Run(t.Context(), engine.Options{}); err != nil {
			require.True(t, job.StoppedRightly(), "%v\n%s", err, text)
		}
		for _, result := range job.Results() {
			require.NotEqual(t, programs.Wrong, result.Verdict, "%s: %s\n%s", result.Name, result.Reason, text)
			if result.Verdict == programs.Verified && result.Bound > 10 && result.Error > 0.8*result.Bound {
				near++
			}
		}
	}
	require.Greater(t, near, 20, "a bound that is never approached would prove little")
}

func TestCarelessSheetsDoWhatTheReplayDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	causes := map[engine.Cause]int{}
	for i := range 3000 {
		text := randomSheet(random, true)
		program, err := programs.Read("s", strings.NewReader(text))
		if err != nil {
			continue
		}
		plan, err := engine.ParsePlan([]string{"1838,digits=10", "small,digits=10", "1838,digits=10,restore=after"}[i%3])
		require.NoError(t, err)
		job, err := program.Load(programs.Settings{Plan: plan})
		require.NoError(t, err, text)
		for _, unchecked := range []bool{false, true} {
			err := job.Run(t.Context(), engine.Options{Unchecked: unchecked})
			if stop, stopped := errors.AsType[*engine.Stop](err); stopped {
				causes[stop.Cause]++
			}
			requireAgreement(t, job, err, fmt.Sprintf("%v, unchecked %v\n%s", plan, unchecked, text))
		}
	}
	require.Len(t, causes, 3)
}

func requireAgreement(t *testing.T, job *programs.Job, runErr error, about string) {
	t.Helper()
	if runErr != nil {
		require.True(t, job.StoppedRightly(), "%v\n%s", runErr, about)
	}
	for _, result := range job.Results() {
		require.NotContains(t, result.Reason, "replay", "%s\n%s", result.Name, about)
	}
}

// FuzzSheet holds that any text is refused in printable words, or else runs alike
// on both cores and in the replay.
func FuzzSheet(f *testing.F) {
	for _, name := range []string{"l1", "l26-2", "note-d", "l8", "l11-2", "l22"} {
		program, err := programs.Open(name)
		require.NoError(f, err)
		f.Add(program.Text(), false)
	}
	f.Add("given v₁ a = −1/3\n1. v₂, v3 = v₁ × v₁ ; copy v1 into v4 ; clear v5\nv3 = held * v4\nresult x v3 = a²", true)
	f.Fuzz(func(t *testing.T, text string, unchecked bool) {
		program, err := programs.Read("s", strings.NewReader(text))
		if err != nil {
			require.NotRegexp(t, `[\x00-\x08\x0b-\x1f\x7f]`, err.Error())
			return
		}
		var costs []engine.Cost
		for _, core := range []engine.Core{engine.Fast, engine.Gears} {
			job, err := program.Load(programs.Settings{Core: core})
			if err != nil || program.Kind() != programs.Sheet || job.CardCount() > 30 || job.CheckInputs() != nil {
				return
			}
			requireAgreement(t, job, job.Run(t.Context(), engine.Options{Unchecked: unchecked}), text)
			costs = append(costs, job.Cost())
		}
		require.Equal(t, costs[0], costs[1])
	})
}
