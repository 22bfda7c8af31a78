package programs_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

func TestBarrelsAreCheckedAfreshForEachRun(t *testing.T) {
	plan, err := engine.ParsePlan("1838")
	require.NoError(t, err)
	text, err := plan.Text("product")
	require.NoError(t, err)
	plan, err = engine.ReadPlan("my.plan", strings.Replace(text, "step egress down", "keep egress", 1))
	require.NoError(t, err)
	program, err := programs.Read("p.sheet", strings.NewReader("given v0 a = 1\ngiven v1 b = 1\nv2 = v0 * v1\nresult p v2 = a*b\n"))
	require.NoError(t, err)
	job, err := program.Load(programs.Settings{Plan: plan})
	require.NoError(t, err)

	for _, resultsFirst := range []bool{true, false} {
		for _, c := range []struct {
			factor string
			want   error
		}{{"0", nil}, {"12", programs.ErrWrongBarrels}} {
			require.NoError(t, job.Set("a", c.factor))
			require.NoError(t, job.Set("b", c.factor))
			require.NoError(t, job.Run(t.Context(), engine.Options{}))
			if resultsFirst {
				assert.Equal(t, c.want != nil, job.Results()[0].Verdict == programs.Wrong)
			}
			assert.ErrorIs(t, job.CheckBarrels(t.Context()), c.want)
		}
	}
}
