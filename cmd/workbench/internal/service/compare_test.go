package service

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func compared(t *testing.T, pinned, now Work) *comparison {
	text, err := json.Marshal(request{Want: "compare", Work: now, Pinned: pinned})
	require.NoError(t, err)
	encoded, _ := New("test").Answer(text, func(Progress) {})
	var a struct{ Comparison *comparison }
	require.NoError(t, json.Unmarshal(encoded, &a))
	require.NotNil(t, a.Comparison, string(encoded))
	return a.Comparison
}

func TestAPinnedProgramTakesThePresentSettings(t *testing.T) {
	now := catalogued(t, "l1")
	now.Plan, now.Decimals = "1837", "4"
	c := compared(t, catalogued(t, "note-d"), now)
	assert.EqualValues(t, []int{197, 160}, []int{int(c.Pinned.Cost.Turns), int(c.Now.Cost.Turns)})
	assert.Equal(t, []string{"millwork compare l1 note-d --plan 1837 --decimals 4"}, c.Commands)
	assert.True(t, c.Alike)
}

func TestPinnedFieldsCountOnlyForLettersThatThePresentProgramLacks(t *testing.T) {
	pinned := Work{Name: "s", Text: "given v1 a\ngiven v2 b\nv3 = v1 * v2\nresult x v3 = a*b\n", Inputs: map[string]string{"a": "2", "b": "7"}}
	now := Work{Name: "s", Text: "given v1 a\nv2 = v1 * v1\nresult x v2 = a*a\n", Inputs: map[string]string{"a": "7"}}
	assert.Equal(t, []string{"millwork compare s.sheet pinned-s.sheet a=7 b=7 --plan 1838 --decimals 0"}, compared(t, pinned, now).Commands)
}

func TestOneProgramShowsTheSettingsThatDiffer(t *testing.T) {
	pinned, now := Work{Name: "d", Text: countdown}, Work{Name: "d", Text: countdown, Inputs: map[string]string{"v0": "9"}}
	c := compared(t, pinned, now)
	assert.Equal(t, []setting{{"v0", "3", "9"}}, c.Settings[2:])
	assert.False(t, c.Alike)
}

func TestARunThatStopsWinsNothing(t *testing.T) {
	c := compared(t, Work{Name: "d", Text: countdown, MaxTurns: 5}, Work{Name: "d", Text: countdown})
	assert.False(t, c.Alike)
	assert.NotEmpty(t, c.Warnings)
}

func TestABadSizeIsBlamedOnItsField(t *testing.T) {
	work := catalogued(t, "l23")
	for _, size := range []string{"many", "-1", "100000"} {
		work.Inputs = map[string]string{"n": size}
		assert.Equal(t, "input n", ask(t, New("test"), request{Want: "check", Work: work}).Problems[0].Control, size)
	}
}

func TestUnlikeProgramsHaveTheCommandsWarning(t *testing.T) {
	c := compared(t, catalogued(t, "note-d"), catalogued(t, "l7"))
	assert.False(t, c.Alike)
	assert.Contains(t, c.Warnings[len(c.Warnings)-1], "no winner is named")
}
