package programs_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

func TestTheReceivingColumnHoldsThePagesFiguresTurnByTurn(t *testing.T) {
	plan, err := engine.ParsePlan("1838,digits=3")
	require.NoError(t, err)
	for name, want := range map[string]string{
		"l8": "998 995 997 994 002 007 005 011 998 991 993 982 002 011 009 027",
		"l9": "994 988 994 993 999 999 006 018 012 019 007 008 994 976 982 963 981 973 006 030 024 061 037 064",
		// In turns 28 and 30 the page has the slips 320 and 469.
		"l10": "976 940 964 950 986 985 999 999 024 084 060 110 050 065 015 016 976 892 916 806 890 825 935 919 024 132 108 302 194 369 175 256",
	} {
		for _, core := range []engine.Core{engine.Fast, engine.Gears} {
			job := load(t, name, programs.Settings{Plan: plan, Core: core})
			var held []string
			require.NoError(t, job.Follow(t.Context(), engine.Options{}, func(step *programs.Step) error {
				var receiver engine.Column
				for _, card := range job.Row(step.Card).Cards {
					if card.Role == engine.Receive && !card.Column.IsCarriage() {
						receiver = card.Column
					}
				}
				assert.EqualValues(t, 1, step.Cost.Turns-step.Cost.Phases.Cards)
				held = append(held, fmt.Sprintf("%03s", job.Machine().Get(receiver).String()))
				return nil
			}))
			assert.Equal(t, want, strings.Join(held, " "), name)
			assert.Equal(t, programs.Verified, job.Results()[0].Verdict, name)
		}
	}
}

func TestVariableCardsAreThoseListedIn1840(t *testing.T) {
	for name, want := range map[string]map[engine.CardIndex]engine.Count{
		"l19":    {12: 47, 24: 94, 36: 136},
		"l19-20": {54: 202, 60: 222, 61: 225},
		"l21":    {12: 49, 24: 98, 36: 142}, // the page has the slip 48
		"l22":    {9: 37, 18: 70},
	} {
		job := load(t, name, programs.Settings{})
		got := map[engine.CardIndex]engine.Count{}
		require.NoError(t, job.Run(t.Context(), engine.Options{AfterCard: func(card engine.CardIndex) error {
			if _, listed := want[card+1]; listed {
				got[card+1] = job.Cost().VariableCards1840
			}
			return nil
		}}))
		assert.Equal(t, want, got, name)
	}
}

func TestTheLaterSheetsReachTheirValuesOnBothCores(t *testing.T) {
	for name, want := range map[string]string{
		"l11-1": "-61", "l11-2": "21 -50", "l12": "1225/8192", "l14-2": "15 -2 -32 73 -65 2",
		"l20": "901/327", "l19-20": "901/327", "l22": "-575520 1585760", "l21-22": "-575520 1585760",
	} {
		for _, core := range []engine.Core{engine.Fast, engine.Gears} {
			var exact []string
			for _, result := range results(t, load(t, name, programs.Settings{Core: core})) {
				assert.Equal(t, programs.Verified, result.Verdict, name)
				exact = append(exact, result.Exact().RatString())
			}
			assert.Equal(t, want, strings.Join(exact, " "), name)
		}
	}
}

func TestASetLetterChangesBetweenRuns(t *testing.T) {
	job := loadText(t, "result x v3 = a*b + 5 + a\ngiven v1 a = 2\nset v2 b = 3\nv3 = v1 * v2\nset v1' = 5\nset v2 a\nv3 = v3 + v1' + v2'", programs.Settings{})
	assert.Equal(t, "13", results(t, job)[0].Value)
	require.NoError(t, errors.Join(job.Set("b", "-7"), job.Set("a", "10")))
	x := results(t, job)[0]
	assert.Equal(t, "-55 verified 3", fmt.Sprint(x.Value, " ", x.Verdict, " ", job.Cost().NumberCards))
	a := job.Inputs()[0]
	assert.Equal(t, "[1 2] [2] true", fmt.Sprint(a.Columns, a.SetColumns, job.Inputs()[2].Constant))
}

func TestANumberThatRanRoundIsNeverVerified(t *testing.T) {
	for rows, want := range map[string]string{
		"v3 -= v1":                                  "the complement of a number below zero",
		"v4 -= v1\nv3 = v4":                         "the mill took a number that had run below zero",
		"c1 -= v1\nc1 -= v2\nv3 -= c1":              "only the low figures",
		"c1 -= v1\nc2 = c1\nv3 -= c2 ; clear v2 v4": "",
	} {
		job := loadText(t, "given v1 a = 6e39\ngiven v2 a\nresult v3 = a\n"+rows, programs.Settings{})
		result := results(t, job)[0]
		assert.Contains(t, result.Reason, want, rows)
		assert.Equal(t, want == "", result.Verdict == programs.Verified, rows)
	}
}

func TestStopsInTheLaterNotationNameTheirCause(t *testing.T) {
	for rows, want := range map[string]string{
		"set v1 b = 2\nv3 = v1":                              `s:4: row 1 (v3 = v1): v1 is not empty for the "set" before this row`,
		"set v3 b = 2\nv3 = v1":                              `the "set" before this row puts a number on it too`,
		"v1 = v1 + v2 ; keep v1 through v5":                  `this row's "keep" puts`,
		"v3 = v1 ; move v2 through v4 into v3":               `this row's "move" puts`,
		"v3 = v1 ; keep v1 through v2":                       "receiving column v2 is not empty; use another",
		"c1 -= v2":                                           "v2 is negative, and the carriages have no sign; use inputs",
		"v1, c2 -= v3":                                       "v1 does not hold the same figures as c2",
		"set v4 z = 0\nv3 = v1 / v4":                         "since z is 0",
		"v3 = v1 ; move v2 through v4 into v5\nv6 = v3 / v2": "since row 1 emptied v2",
		"set v4 z = 0\nv3 = v1 + v4 ; keep v4 through v5 ; move v4 through v5 into v6\nv7 = v3 / v6": "since z is 0",
	} {
		job := loadText(t, "given v1 a = 3\ngiven v2 n = -1\n"+rows, programs.Settings{})
		assert.ErrorContains(t, job.Run(t.Context(), engine.Options{}), want)
		assert.True(t, job.StoppedRightly(), rows)
	}
}

func TestASetInALoopMayChangeFromPassToPass(t *testing.T) {
	job := loadText(t, "repeat k from 1 to 3\nset v2 = k*k\nset v3 f[k] = k\nv1 = v1 + v2 + v3\nend\nresult v1 = 14 + f1 + f2 + f3", programs.Settings{})
	require.NoError(t, job.Set("f2", "100"))
	sum := results(t, job)[0]
	assert.Equal(t, "118 verified", fmt.Sprint(sum.Value, " ", sum.Verdict))
}

func TestASetBeyondTheStoreIsRefusedAtItsLine(t *testing.T) {
	program, err := programs.Read("s", strings.NewReader("set v200 b = 1\nv3 = v200"))
	require.NoError(t, err)
	_, err = program.Load(programs.Settings{})
	assert.ErrorContains(t, err, "s:1: v200 is beyond the store")
}
