package programs_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

func TestEveryProgramIsListedOnce(t *testing.T) {
	var names []string
	for _, pattern := range []string{"catalogue/*.sheet", "internal/deck/catalogue/*.ae"} {
		files, err := filepath.Glob(pattern)
		require.NoError(t, err)
		require.NotEmpty(t, files)
		for _, file := range files {
			names = append(names, strings.TrimSuffix(filepath.Base(file), filepath.Ext(file)))
		}
	}
	assert.ElementsMatch(t, names, programs.Catalogue(), "each program needs a line in catalogue.go")
}

func TestEverySheetIsVerifiedOnEveryPlanThatHoldsIt(t *testing.T) {
	// These lose more than three figures to truncation, as their methods must.
	coarse := map[string]programs.LastPlaces{"l18-1841": 1e6, "note-g-all": 2e12}
	onEveryPlan := strings.Fields("l1 l1-x l2 l4 l5 l6 l13 l15 l25 l26-1 l26-2 menabrea note-d note-g note-g-1843")
	for _, name := range programs.Catalogue() {
		program, err := programs.Open(name)
		require.NoError(t, err)
		assert.NotEmpty(t, program.Title(), name)
		assert.NotEmpty(t, program.Source(), name)
		if program.Kind() != programs.Sheet {
			continue
		}
		for _, plan := range engine.Plans() {
			job, err := program.Load(programs.Settings{Plan: plan})
			if err != nil && plan != engine.SheetPlan() && !slices.Contains(onEveryPlan, name) {
				continue // results/baseline.txt holds which plans each program fits
			}
			require.NoError(t, err)
			if name == "l17-1838" {
				assert.Contains(t, strings.Join(job.Warnings(), ""), "row 4 reads v6, which row 1 emptied")
			} else {
				assert.Empty(t, job.Warnings(), name)
			}
			for _, result := range results(t, job) {
				assert.Equal(t, programs.Verified, result.Verdict, "%s on %v: %s: %s", name, plan, result.Name, result.Reason)
				assert.Less(t, result.Bound, max(1000, coarse[name]), "%s: %s", name, result.Name)
			}
		}
	}
}

func TestPublishedValues(t *testing.T) {
	const radiusVector = "81/140 729/1792 729/4480 2187/51200 19683/2464000 177147/157696000"
	for name, want := range map[string]string{
		"l1": "87/41 33/41", "note-d": "87/41 33/41", "l1-x": "87/41", "menabrea": "87/41",
		"note-g": "-1/30", "note-g-1843": "139/630",
		"l25": radiusVector, "l17": radiusVector, "l18": radiusVector,
		"l17-1838": "81/140 729/1204 6561/22876 19683/238564 177147/10854662 4782969/2008112470",
		"l18-1841": "81/140 2867200/9 1146880/9 100352/3 344064/55 48384/55",
		"l4-1":     "7/3", "l4-3": "41/3 11", "l14-1": "161", "menabrea-8": "87/41", "menabrea-cos": "15 -6 35 -14",
		"l7":  "-7/2 11/2 -4 3 4 6 11 -19 -10 -24 -17 29",
		"l16": "-41 0 -2 33 10 0 -17 9 44 0 -27 -7", "l16-twice": "717 -699 1195 -1165 478 -466",
		"l24-1":  "1/2 9/32 25/128 1225/8192",
		"l24-2":  "791208719/3750000000 13268739709/150000000000 8157870367/210000000000",
		"note-e": "11 5 18 10 1 11 5/2 -9 -10 -1/2",
	} {
		var exact []string
		for _, result := range results(t, load(t, name, programs.Settings{})) {
			exact = append(exact, result.Exact().RatString())
		}
		assert.Equal(t, want, strings.Join(exact, " "), name)
	}
}

func TestRivalMethodsHaveTheSameInputs(t *testing.T) {
	for one, other := range map[string]string{"l5": "l6", "l15": "l6", "l26-1": "l26-2", "l1": "l4"} {
		assert.Equal(t, load(t, one, programs.Settings{}).Inputs(), load(t, other, programs.Settings{}).Inputs())
	}
}

func TestBabbagesCounts(t *testing.T) {
	for name, want := range map[string][3]engine.Count{
		"l4-1": {1, 0, 3}, "l4-3": {3, 2, 7}, "l5": {8, 26, 15}, "l6": {8, 10, 18}, "l7": {15, 22, 27}, "l14-1": {7, 6, 15}, "l15": {17, 12, 19},
	} {
		job := load(t, name, programs.Settings{})
		require.NoError(t, job.Run(t.Context(), engine.Options{}))
		cost := job.Cost()
		assert.Equal(t, want, [3]engine.Count{cost.Great, cost.Small, cost.ColumnsUsed}, name)
	}
}

func TestNoteDLeavesOnlyItsResults(t *testing.T) {
	job := load(t, "note-d", programs.Settings{})
	require.NoError(t, job.Run(t.Context(), engine.Options{}))
	var filled []engine.Column
	for column := range job.Machine().Filled() {
		filled = append(filled, column)
	}
	assert.Equal(t, []engine.Column{15, 16}, filled)
}
