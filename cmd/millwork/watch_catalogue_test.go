package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/programs"
)

// Each program is followed whole by rows. Its turns are watched in a window, which
// ends with a sheet, so that it holds the close of every loop.
func TestEveryProgramOfTheCatalogueCanBeWatched(t *testing.T) {
	const window, unitWindow = 30, 3
	for _, name := range programs.Catalogue() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			output := func(command string, flags ...any) string {
				args := []string{command, name}
				for _, flag := range flags {
					args = append(args, fmt.Sprint(flag))
				}
				var stdout, stderr bytes.Buffer
				require.Zero(t, execute(t.Context(), args, strings.NewReader(""), &stdout, &stderr), "%v: %s", args, &stderr)
				return stdout.String()
			}
			program, err := programs.Open(name)
			require.NoError(t, err)
			last := window
			if program.Kind() == programs.Sheet {
				var run struct{ Cost struct{ Turns int } }
				require.NoError(t, json.Unmarshal([]byte(output("run", "--format", "json")), &run))
				last = run.Cost.Turns
				rows := output("trace", "--level", "row")
				assert.Regexp(t, fmt.Sprintf(`(turn| to) %d: `, last), rows)
				assert.NotContains(t, rows, "v-")
			}
			from := max(1, last-window+1)
			turns := output("trace", "--from", from, "--to", last, "--format", "jsonl")
			assert.Equal(t, last-from+1, strings.Count(turns, "\n"))
			if last < 1000 { // the gears are slow
				assert.Equal(t, turns, output("trace", "--from", from, "--to", last, "--format", "jsonl", "--core", "gears"))
			}
			assert.Contains(t, output("trace", "--from", from, "--to", last), fmt.Sprintf("  turn %d: ", last))
			assert.Contains(t, output("trace", "--from", from, "--to", last, "--format", "vcd"), fmt.Sprintf("\nb%b ", last))
			assert.Contains(t, output("trace", "--to", unitWindow, "--level", "unit"), "unit 12")
			assert.True(t, json.Valid([]byte(output("trace", "--to", unitWindow, "--level", "unit", "--format", "json"))))
			assert.Contains(t, output("view", "--from", from, "--to", last, "-o", "-"), fmt.Sprintf(`"from":%d,"to":%d,`, from, last))
		})
	}
}
