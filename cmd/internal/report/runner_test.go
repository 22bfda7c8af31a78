package report_test

import (
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/profile"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/programs"
)

// allocatedByProfiles gives the bytes that all three profiles of a loop take.
func allocatedByProfiles(t *testing.T, passes int) uint64 {
	sheet := fmt.Sprintf("given v1 a = 1\nrepeat j from 1 to %d\nv2 = v2 + v1 ; keep v1\nend\nv3 = v2 + v1\n", passes)
	program, err := programs.Read("loop", strings.NewReader(sheet))
	require.NoError(t, err)
	job, err := program.Load(programs.Settings{})
	require.NoError(t, err)
	var text strings.Builder
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	runner := report.Runner{Job: job, Format: grid.Text, Profile: true, Out: &text, Warn: func([]string) {}}
	charges := profile.Follow(job, &runner.Options)
	require.NoError(t, runner.Run(t.Context()))
	require.NoError(t, charges.WritePprof(t.Context(), io.Discard))
	lines := charges.Lines()
	runtime.ReadMemStats(&after)
	require.Len(t, lines, 2)
	assert.Equal(t, job.Cost().Turns, lines[0].Turns+lines[1].Turns)
	assert.Regexp(t, fmt.Sprintf(`%d +[\d.]+%% +%d +loop:3`, lines[0].Turns, passes), text.String())
	return after.TotalAlloc - before.TotalAlloc
}

func TestProfilesDoNotGrowWithThePasses(t *testing.T) {
	few := allocatedByProfiles(t, 100_000) // enough for the sheet to have all its bookmarks
	assert.Less(t, allocatedByProfiles(t, 400_000), few+300_000, "less than a byte for each further pass")
}
