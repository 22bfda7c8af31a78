package trace_test

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/millwork-sim/millwork/cmd/internal/trace"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// BenchmarkRows sets a trace by row beside the bare run of the same sheet.
func BenchmarkRows(b *testing.B) {
	program, err := programs.Read("long", strings.NewReader("given v1 a = 1\n"+strings.Repeat("v2 = v2 + v1 ; keep v1\n", 10_000)))
	require.NoError(b, err)
	job, err := program.Load(programs.Settings{})
	require.NoError(b, err)
	b.Run("untraced", func(b *testing.B) {
		for b.Loop() {
			require.NoError(b, job.Run(b.Context(), engine.Options{}))
		}
	})
	for _, format := range []trace.Format{trace.Text, trace.JSONLines} {
		b.Run(string(format), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				require.NoError(b, trace.Write(b.Context(), io.Discard, job, trace.Settings{Level: trace.Rows, Format: format}))
			}
		})
	}
}
