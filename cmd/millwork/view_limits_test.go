//go:build linux && (amd64 || arm64) && !race

package main

import (
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
)

func TestUnderACapOf1GiBAWideRowIsWatchedOrRefused(t *testing.T) {
	for _, c := range []struct {
		command string
		columns int
		status  cli.Status
		want    string
	}{
		{"view - -o page.html", 2000, cli.Success, "page.html: shows 5 turns"},
		{"view - -o page.html", 9000, cli.Refusal, "stdin:2: watching the 9000 columns of row 1 needs about"},
		{"trace -", 9000, cli.Refusal, "stdin:2: watching the 9000 columns of row 1 needs about"},
		{"trace - --level row", 9000, cli.Success, "v9000 = 999"},
	} {
		receivers := make([]string, c.columns)
		for i := range receivers {
			receivers[i] = fmt.Sprint("v", i+1)
		}
		cmd := exec.CommandContext(t.Context(), "sh", "-c", "ulimit -v 1048576 && exec millwork "+c.command+" --plan 1838,columns=10000,digits=50")
		cmd.Dir = t.TempDir()
		cmd.Stdin = strings.NewReader("given v0 a = " + strings.Repeat("9", 50) + "\n" + strings.Join(receivers, ", ") + " = v0\n")
		output, _ := cmd.CombinedOutput()
		assert.Equal(t, int(c.status), cmd.ProcessState.ExitCode(), c.command)
		assert.Contains(t, string(output), c.want, c.command)
	}
}
