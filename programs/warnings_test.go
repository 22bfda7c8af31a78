package programs_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

func TestAStrictJobWithAWarningDoesNotRun(t *testing.T) {
	for _, written := range []string{"N0 8\n+\nL0 L0 twice\n", "decimals 0\ngiven v1 a = 1.5\nv2 = v1\n"} {
		program, err := programs.Read("slip", strings.NewReader(written))
		require.NoError(t, err)
		job, err := program.Load(programs.Settings{Strict: true})
		require.NoError(t, err)
		err = job.Run(t.Context(), engine.Options{})
		require.ErrorIs(t, err, programs.ErrWarning)
		assert.Regexp(t, `^slip:\d: warning: .*\na warning is a failure under Settings.Strict$`, err.Error())
		assert.Zero(t, job.Cost().Turns)
	}
}
