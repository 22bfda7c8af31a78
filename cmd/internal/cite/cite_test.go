package cite

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/cmd/internal/testtool"
	"github.com/millwork-sim/millwork/engine"
)

func TestAShellReadsTheCommandBack(t *testing.T) {
	testtool.Need(t, "bash")
	args := []string{"l1", "a'=-1/30", "my sheet", "", `say "so"`, "it's $5", `a\b`, "*", "~", "#1", "größe.sheet"}
	out, err := exec.CommandContext(t.Context(), "bash", "-c", `millwork() { printf '%s\n' "$@"; }; `+New("v1", args).Command).Output()
	require.NoError(t, err)
	assert.Equal(t, strings.Join(args, "\n")+"\n", string(out))
}

func TestACitedPlanDoesNotRestOnItsName(t *testing.T) {
	for _, plan := range engine.Plans() {
		notes := New("v1", nil).On(plan, plan).PlanNotes()
		require.Len(t, notes, 2)
		assert.Equal(t, "Digest of the barrels: "+plan.Digest()+" ("+plan.Name+")", notes[1])
		_, keys, _ := strings.Cut(notes[0], ",")
		for _, other := range engine.Plans() {
			read, err := engine.ParsePlan(other.Name + "," + keys)
			require.NoError(t, err)
			read.Name = plan.Name
			assert.Equal(t, plan, read)
		}
	}
}

func TestAPlanFileIsCitedByItsPathAsItIs(t *testing.T) {
	plan, err := engine.ReadPlan("Old,slow/my.plan", "from 1838\n")
	require.NoError(t, err)
	c := New("v1", nil).On(plan)
	assert.Equal(t, []string{engine.SheetPlan().Digest()}, c.Digests)
	assert.Regexp(t, `^Plan in full: Old,slow/my.plan, digits=40, columns=100, `, c.PlanNotes()[0])
}
