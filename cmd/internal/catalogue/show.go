// Package catalogue lists the built-in programs, and shows the text of any program.
package catalogue

import (
	"cmp"
	"context"
	"io"
	"strings"

	"github.com/millwork-sim/millwork/programs"
)

// Show writes the text of a program, made safe for a terminal.
func Show(ctx context.Context, out io.Writer, program *programs.Program) error {
	for line := range strings.Lines(program.Text()) {
		_, err := io.WriteString(out, programs.Printable(strings.TrimSuffix(line, "\n"))+"\n")
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
	}
	return nil
}
