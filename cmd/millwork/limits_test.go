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

func TestUnderACapOf1GiBAProgramWorksOrIsRefused(t *testing.T) {
	const givens = "given v1 a = 3\n"
	files := map[string]string{
		"numbers.ae":   strings.Repeat("N1 1\n", 2000),
		"copied.ae":    strings.Repeat("@numbers\n", 1300), // fits, but for the machine's copy
		"sums.ae":      strings.Repeat("+\nL1\nL2\nS3\n", 500),
		"heavy.ae":     strings.Repeat("@numbers\n", 2400),
		"long.ae":      "N1 7\n" + strings.Repeat("@sums\n", 500) + "P\n",
		"longer.ae":    strings.Repeat("@sums\n", 1000),
		"too-long.ae":  strings.Repeat("@sums\n", 2600),
		"terms.sheet":  givens + "v2 = v1" + strings.Repeat("+v1", 340_000) + " ; keep v1\nresult x v2\n",
		"line.sheet":   givens + "v2 = v1" + strings.Repeat("+v1", 400_000),
		"loop.sheet":   "size n = 1\n" + givens + "repeat j from 1 to n\nv2 = v2 + v1 ; keep v1\nend\nresult s v2 = n*a\n",
		"sets.sheet":   "size n = 1\nrepeat j from 1 to n\nset v1 = j\nv2 = v2 + v1\nend\nresult s v2\n",
		"figures.ae":   "N1 " + strings.Repeat("7", 1_000_000),
		"double-30.ae": "P\n",
	}
	for level := range 30 {
		files[fmt.Sprintf("double-%d.ae", level)] = strings.Repeat(fmt.Sprintf("@double-%d\n", level+1), 2)
	}
	folder := t.TempDir()
	for name, text := range files {
		require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600))
	}
	for _, c := range []struct {
		command string
		status  cli.Status
		want    string
	}{
		{"run long.ae", cli.Success, "250000 small operations"},
		{"run terms.sheet", cli.Success, "x = 1020003"},
		{"run longer.ae --profile", cli.Refusal, "or go without the profile"},
		{"run loop.sheet n=2000000 --profile", cli.Success, "2000000  loop.sheet:4"},
		{"compare sets.sheet n=250000 --plan 1837 --plan 1840", cli.Refusal, "the cap on this process leaves it"},
		{"run heavy.ae", cli.Refusal, "leaves it 224 MiB; raise the cap (ulimit -v) from 1024 to at least"},
		{"run copied.ae", cli.Refusal, "the cap on this process leaves it"},
		{"cards too-long.ae", cli.Refusal, "limited to 5,000,000 cards"},
		{"run double-0.ae", cli.Refusal, "limited to 5,000,000 cards"},
		{"table line.sheet", cli.Refusal, "line.sheet:2: a line is limited to 1 MiB"},
		{"run figures.ae", cli.Refusal, "has 1000000 figures"},
		{"run - < /dev/zero", cli.Refusal, "limited to 128 MiB"},
	} {
		cmd := exec.CommandContext(t.Context(), "sh", "-c", "ulimit -v 1048576 && exec millwork "+c.command)
		cmd.Dir = folder
		said, _ := cmd.CombinedOutput()
		assert.Equal(t, int(c.status), cmd.ProcessState.ExitCode(), c.command)
		assert.Contains(t, string(said), c.want, c.command)
	}
}
