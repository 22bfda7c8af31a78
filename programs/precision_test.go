package programs_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

func TestVerdictsAndGoodFiguresAtTheirEdges(t *testing.T) {
	const (
		magnify = "v5 = v1 / v2\nv6 = v5 * v3\nv7 = v6 + v4\nresult x v7 = a/b*c + d"
		divide  = "v5 = v1 / v2\nv6 = v3 / v5\nv7 = v6 + v4\nresult x v7 = c/(a/b) + d"
		misread = "v5 = v1 / v2\nv6 = restore v5\nv7 = v6 + v3 + v4\nresult x v7 = a/b + c + d"
	)
	for name, c := range map[string]struct {
		rows, a, b, c, d string
		verdict          programs.Verdict
		figures          engine.Figures
	}{
		"exact":                       {magnify, "1", "4", "2", "0", programs.Verified, 2},
		"exactly 0":                   {magnify, "1", "4", "4", "-1", programs.Verified, 1},
		"a run of nines":              {magnify, "1", "3", "3", "6", programs.Verified, 2},
		"too small for the decimals":  {magnify, "1", "3000", "1", "0", programs.Verified, 0},
		"10 places from 0":            {magnify, "1", "3", "30", "-10", programs.Verified, 0},
		"11 places from 0":            {magnify, "1", "3", "33", "-11", programs.Imprecise, 0},
		"off by a tenth":              {magnify, "1", "3", "300", "-90", programs.Verified, 1},
		"off by more than a tenth":    {magnify, "1", "3", "300", "-90.01", programs.Imprecise, 0},
		"negative, and off by more":   {magnify, "-1", "3", "300", "90.01", programs.Imprecise, 0},
		"negative, and a tenth off":   {magnify, "-1", "3", "300", "90", programs.Verified, 1},
		"no bound, and ruined":        {divide, "1", "51", "1", "0", programs.Imprecise, 0},
		"no bound, but close":         {divide, "1", "99", "1", "0", programs.NotChecked, 1},
		"far off, for another reason": {misread, "1", "3", "0", "0", programs.NotChecked, 0},
	} {
		for _, core := range []engine.Core{engine.Fast, engine.Gears} {
			job := loadText(t, "decimals 2\ngiven v1 a = "+c.a+"\ngiven v2 b = "+c.b+"\ngiven v3 c = "+c.c+"\ngiven v4 d = "+c.d+"\n"+c.rows, programs.Settings{Core: core})
			all := results(t, job)
			figures, known := all[0].GoodFigures()
			assert.True(t, known, name)
			assert.Equal(t, c.verdict, all[0].Verdict, name)
			assert.Equal(t, c.figures, figures, name)
			assert.Equal(t, c.verdict == programs.Imprecise, job.ResultWarnings(all) != nil, name)
		}
	}
}

func TestNoFormulaGivesNoCountOfFigures(t *testing.T) {
	_, known := results(t, loadText(t, "given v1 = 2\nv2 = v1 * v1\nresult x v2", programs.Settings{}))[0].GoodFigures()
	assert.False(t, known)
}

func TestOneWarningStandsForAllImpreciseResults(t *testing.T) {
	job := sized(t, "note-g-all", "last=16", programs.Settings{Decimals: new(engine.Figures(10))})
	warnings := job.ResultWarnings(results(t, job))
	require.Len(t, warnings, 1)
	assert.Regexp(t, `^note-g-all:\d+: warning: B27 is imprecise, as are 2 later results: .* raise Settings.Decimals from 10$`, warnings[0])
}
