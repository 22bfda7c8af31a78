//go:build linux && (amd64 || arm64) && !race

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
)

func TestUnderACapOf1GiBAStudyWorksOrIsRefused(t *testing.T) {
	var many, wide, plans strings.Builder
	for i := range 50_000 {
		fmt.Fprintf(&many, "BenchmarkRun/program=p%d/plan=1838/core=fast 1 5 ns/op 264 turns/op 4000 units/op 900 travel/op\n", i)
		fmt.Fprintf(&wide, "BenchmarkN%d 1%s\n", i, strings.Repeat(" 1 a", 100))
	}
	for i := range 500 {
		fmt.Fprintf(&plans, " --plan 1838,columns=%d", 10_000-i)
	}
	folder := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(folder, "many.txt"), []byte(many.String()), 0o600))
	require.NoError(t, os.WriteFile(filepath.Join(folder, "wide.txt"), []byte(wide.String()), 0o600))
	thousand := strings.Repeat(" l1", 1000) + " --plan 1838,columns=10000"
	for _, c := range []struct {
		command string
		status  cli.Status
		want    string
		times   int
	}{
		{"compare --format json" + thousand, cli.Success, `"program": "l1"`, 1000},
		{"sweep --figures 1 --cases 1" + thousand, cli.Success, "Turns of l1", 1000},
		{"bench l1 --count 1 --time 0" + plans.String(), cli.Success, " ns/op ", 500},
		{"regress many.txt many.txt --format json", cli.Success, `"verdict": "same"`, 150_000},
		{"regress wide.txt many.txt", cli.Refusal, "too many measurements for the", 1},
	} {
		cmd := exec.CommandContext(t.Context(), "sh", "-c", "ulimit -v 1048576 && exec millwork "+c.command)
		cmd.Dir = folder
		said, _ := cmd.CombinedOutput()
		assert.Equal(t, int(c.status), cmd.ProcessState.ExitCode(), "%.40s: %.200s", c.command, said)
		assert.Equal(t, c.times, strings.Count(string(said), c.want), "%.40s", c.command)
	}
}
