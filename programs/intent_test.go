package programs_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/programs"
)

func TestAKeptFaultIntendsWhatTheMendedSheetFinds(t *testing.T) {
	mended := map[string]string{"note-g-1843": "note-g", "l17-1838": "l17", "l18-1841": "l18"}
	for _, name := range programs.Catalogue() {
		program, err := programs.Open(name)
		require.NoError(t, err)
		assert.Equal(t, mended[name] != "", program.KeepsFault(), name)
	}
	for faulty, right := range mended {
		one, other := load(t, faulty, programs.Settings{}), load(t, right, programs.Settings{})
		for _, job := range []*programs.Job{one, other} {
			require.NoError(t, job.Set(job.Inputs()[2].Name, "9"))
		}
		got, want := results(t, one), results(t, other)
		for i := range want {
			assert.Equal(t, want[i].Exact(), got[i].Intended(), "%s: %s", faulty, want[i].Name)
			assert.Nil(t, want[i].Intended())
		}
		assert.NotEqual(t, want[len(want)-1].Exact(), got[len(got)-1].Exact(), faulty)
	}
}

const aSum = "given v1 a = 3\ngiven v2 b = 0\nv3 = v1 + v2\n"

func loadSum(t *testing.T, lines string) *programs.Job {
	program, err := programs.Read("s", strings.NewReader(aSum+lines))
	require.NoError(t, err)
	job, err := program.Load(programs.Settings{})
	require.NoError(t, err)
	return job
}

func TestIntendedValuesAtTheirEdges(t *testing.T) {
	for lines, want := range map[string]string{
		"result x v3 = a + b\nintended x = -x":                           "-3",
		"result x v3\nintended X = 2*a":                                  "6",
		"repeat k from 2 to 2\nresult x[k] v3\nintended x[k] = k*a\nend": "6",
		"result x v3\nintended x = x":                                    "",
		"result x v3 = a + b\nintended x = a / b":                        "",
	} {
		got := ""
		if intended := results(t, loadSum(t, lines))[0].Intended(); intended != nil {
			got = intended.RatString()
		}
		assert.Equal(t, want, got, lines)
	}
}

func TestAnAssumptionWarnsOfAnyOtherValue(t *testing.T) {
	job := loadSum(t, "assume a = 3 ; use another sheet\nassume b = 0")
	require.NoError(t, job.Set("a", "6/2"))
	assert.Empty(t, job.Warnings())
	require.NoError(t, job.Set("a", "8"))
	require.NoError(t, job.Set("b", "-1"))
	assert.Equal(t, []string{
		"s:4: warning: these rows are written for a = 3, not 8; use another sheet",
		"s:5: warning: these rows are written for b = 0, not -1",
	}, job.Warnings())
}

func TestMistakesOfIntent(t *testing.T) {
	for lines, want := range map[string]string{
		"assume":                      "s:4: the line ends where it needs one of the sheet's letters",
		"assume z = 1":                `s:4: there is no letter "z"`,
		"assume a":                    `s:4: the line ends where it needs "=" and a value`,
		"assume a = b":                "s:4: ",
		"assume a = 1\nassume a = 2":  "s:5: line 4 assumes a value of a already",
		"intended x = 1":              `s:4: an "intended" line goes below`,
		"result x v3\nintended":       "s:5: the line ends where it needs the name of a result",
		"result x v3\nintended x":     `s:5: the line ends where it needs "=" and a formula`,
		"result x v3\nintended y = 1": "the last result is x",
		"result x v3\nintended x = z": "no given letter or earlier result",
		"result x v3\nintended x = 1\nintended x = 2": "s:6: x has an intended value already",
	} {
		_, err := programs.Read("s", strings.NewReader(aSum+lines))
		assert.ErrorContains(t, err, want, lines)
	}
}
