package bench

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

func TestTheBuiltInPlansPassTheirCheck(t *testing.T) {
	t.Parallel()
	for _, plan := range engine.Plans() {
		check, err := CheckPlan(t.Context(), plan, 1)
		require.NoError(t, err)
		require.Nil(t, check.Miss, "%v", plan)
		require.Empty(t, check.Unreached, "%v", plan)
		require.Empty(t, ownStretches(check), "%v", plan)
	}
}

// Each combination takes a different share of the cases, at one of several sizes.
func TestEveryCombinationOfKeysCalculatesCorrectly(t *testing.T) {
	t.Parallel()
	const share = 127
	specs := []string{"1838"}
	for _, key := range []string{"tables", "carriage", "restore", "multiplier", "align", "multiples", "division", "turn", "wind", "tie"} {
		var longer []string
		require.NotEmpty(t, engine.PlanValues(key), key)
		for _, value := range engine.PlanValues(key) {
			for _, spec := range specs {
				longer = append(longer, spec+","+key+"="+value)
			}
		}
		specs = longer
	}
	valid := 0
	for i, spec := range specs {
		plan, err := engine.ParsePlan(fmt.Sprintf("%s,columns=2,digits=%d", spec, []int{3, 7, 16, 17, int(engine.MaxDigits)}[i%5]))
		if err != nil {
			continue // a method that needs a table, on a plan with none
		}
		valid++
		cases := newTrials(plan.Digits, Seed(i))
		for index := Cases(i % share); index < cases.count(); index += share {
			c := cases.at(index)
			miss, _, err := c.run(t.Context(), plan, nil)
			require.NoError(t, err, "%v", plan)
			require.Nil(t, miss, "%v", plan)
		}
	}
	require.Greater(t, valid, len(specs)/2)
}

// edited is a printed barrel of a short plan 1838, with the last of some words replaced.
func edited(t *testing.T, barrel, old, replacement string) engine.Plan {
	plan, err := engine.ParsePlan("1838,digits=8")
	require.NoError(t, err)
	text, err := plan.Text(barrel)
	require.NoError(t, err)
	at := strings.LastIndex(text, old)
	require.GreaterOrEqual(t, at, 0, old)
	plan, err = engine.ReadPlan("my.plan", text[:at]+replacement+text[at+len(old):])
	require.NoError(t, err)
	return plan
}

func ownStretches(check *PlanCheck) (found []string) {
	for _, s := range check.Stretches {
		if !s.BuiltIn {
			found = append(found, s.Vertical+": "+s.Rule)
		}
	}
	return found
}

func TestAPlantedFaultIsCaughtInASmallCase(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ barrel, old, replacement, operation, found string }{
		{"product", "step egress down", "keep egress", "a product", "v2 = "},
		{"product", "add T1 to T9", "", "a product", "v2 = "},
		{"product", "next step-down if counter1 < 0", "", "a product", "v2 = "},
		{"product", "take 1 from counter2", "", "a product", "never come to rest"},
		{"product", "check for an upper half", "", "a product", "no stop"},
		{"product", "send a minus sign to egress' if tail is minus and head is not 0", "", "a product in a deck", "v3 = "},
		{"product", "keep the sign of T1", "", "a product", " = "},
		{"product", "clear ingress, cleared", "clear ingress", "a product", "-705"},
		{"sum", "take ingress from head,", "add ingress to head,", "a sum", " = "},
		{"carriages", "clear tail if tail is to be cleared", "", "rows on the carriages", " = "},
		{"double", "check the extra cage", "", "a quotient in a deck", " = "},
		{"quotient", "forget the double dividend", "", "and then a quotient in a deck", " = "},
		{"quotient", "if the carriage ran up", "if the carriage did not run up", "a quotient", " = "},
	} {
		check, err := CheckPlan(t.Context(), edited(t, c.barrel, c.old, c.replacement), 1)
		require.NoError(t, err, c.old)
		require.NotNil(t, check.Miss, c.old)
		require.Contains(t, check.Miss.Operation, c.operation, c.old)
		require.Contains(t, check.Miss.Found, c.found, c.old)
		require.LessOrEqual(t, len(check.Miss.Lines), 12*(1+strings.Count(c.operation, "and then")), c.old)
	}
}

func TestAPlansOwnStretchesAreToldFromTheBuiltInOnes(t *testing.T) {
	t.Parallel()
	// The built-in barrels find a length in one turn too, but in other verticals.
	longer := "keep the figures of T1\nadd the length of egress to counter3\nnext never if counter1 > 90\nnext wait-0\nvertical never\nphase table\n"
	for i := range 90 {
		longer += fmt.Sprintf("vertical wait-%d\nphase table\nnext wait-%d\n", i, i+1)
	}
	check, err := CheckPlan(t.Context(), edited(t, "product", "keep the figures of T1", longer+"vertical wait-90\nphase table\nclear counter3"), 1)
	require.NoError(t, err)
	require.Nil(t, check.Miss)
	require.Equal(t, []string{"product/never"}, check.Unreached)
	own := ownStretches(check)
	require.Len(t, own, 3)
	require.Contains(t, own[0], "A barrel has at most 100 verticals")
	require.ElementsMatch(t, []string{
		"product/times-9: Finding the length of a number takes more than one turn",
		"product/times-9: A counter or a choice is decided by a running up",
	}, own[1:])
	require.True(t, slices.ContainsFunc(check.Stretches, func(s PlanStretch) bool { return s.BuiltIn && s.Vertical == "product/count" }))
}

func TestAFileIsComparedWithThePlanThatItStartsFrom(t *testing.T) {
	t.Parallel()
	plan, err := engine.ReadPlan("my.plan", "from shustek\ndigits = 8\n")
	require.NoError(t, err)
	require.False(t, programs.HasOwnBarrels(plan))
	plan, err = engine.ReadPlan("my.plan", "from shustek\ndigits = 8\nbarrel store\nvertical give-off-remainder\nphase store\nclear egress\nnext pause\nvertical pause\nphase store\n")
	require.NoError(t, err)
	require.True(t, programs.HasOwnBarrels(plan))
	check, err := CheckPlan(t.Context(), plan, 1)
	require.NoError(t, err)
	require.Nil(t, check.Miss)
	require.NotEmpty(t, check.Stretches)
	require.Empty(t, ownStretches(check))
}

func TestCardsThatPassWithoutBeingWoundStretchARule(t *testing.T) {
	t.Parallel()
	check, err := CheckPlan(t.Context(), edited(t, "cards", "next wind-on if winding is not 0", ""), 1)
	require.NoError(t, err)
	require.Nil(t, check.Miss)
	require.Contains(t, ownStretches(check), "cards/wind-on: A card passes the reader only by being wound")
}
