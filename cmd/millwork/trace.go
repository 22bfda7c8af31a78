package main

import (
	"errors"
	"math"
	"strings"

	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/cmd/internal/trace"
	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// watchFlags are the flags that trace and view share.
type watchFlags struct {
	cli.Loader
	window trace.Window
}

func (f *watchFlags) add(cmd *cobra.Command) {
	f.AddFlags(cmd)
	turnFlag(cmd, "from", "first turn to show, counted from 1", &f.window.From)
	turnFlag(cmd, "to", "last turn to show", &f.window.To)
}

func turnFlag(cmd *cobra.Command, name, usage string, turn *engine.Turns) {
	cli.Flag(cmd, name, "TURN", "", usage, func(text string) (err error) {
		*turn, err = cli.ParseNumber[engine.Turns](text, 1, math.MaxInt64)
		return err
	})
}

func (f *watchFlags) load(cmd *cobra.Command, args []string) (*programs.Job, error) {
	if w := f.window; w.To != 0 && w.To < w.From {
		return nil, cli.Usagef(cmd, "--to %d comes before --from %d; give the first turn and then the last", w.To, w.From)
	}
	return f.Load(cmd, args)
}

func traceCommand() *cobra.Command {
	var flags watchFlags
	var settings trace.Settings
	cmd := &cobra.Command{
		Use:   "trace PROGRAM [letter=value ...]",
		Short: "Follow a run by row, by turn or by unit of the clock",
		Long: `Follow a run as it goes, by row (for a deck, by card), by turn or by unit of the clock.

A turn shows its barrel and vertical, a caption with its numbers, what gave off to
what, any carries and running up, and the counters and selectors that moved. A unit shows which wheels
moved, and which way. The turns before --from are made on the fast core, and the
run ends at --to.

The format vcd is a value change dump, for a waveform viewer such as GTKWave. It
is by unit unless --level says otherwise.`,
		Example: `  millwork trace l1 --level row
  millwork trace l1 --row 7
  millwork trace l1 --from 180 --to 182 --level unit
  millwork trace rosette --from 250000 --to 250100 --format jsonl
  millwork trace l1 --format vcd > l1.vcd`,
		Args: cli.Args(1, -1),
		RunE: func(cmd *cobra.Command, args []string) error {
			job, err := flags.load(cmd, args)
			if err != nil {
				return err
			}
			if settings.Format == trace.VCD && !cmd.Flags().Changed("level") {
				settings.Level = trace.Units
			}
			settings.Window, settings.Options = flags.window, flags.Options
			return trace.Write(cmd.Context(), cmd.OutOrStdout(), job, settings)
		},
	}
	flags.add(cmd)
	cli.Flag(cmd, "row", "ROW", "", "show only this row, or card of a deck, or a range such as 5..7", func(text string) error {
		first, last, isRange := strings.Cut(text, "..")
		if !isRange {
			last = first
		}
		var errFirst, errLast error
		settings.Rows.First, errFirst = cli.ParseNumber[engine.CardIndex](first, 1, math.MaxInt32)
		settings.Rows.Last, errLast = cli.ParseNumber(last, settings.Rows.First, math.MaxInt32)
		if errFirst != nil || errLast != nil {
			return errors.New("use a number from 1, or a rising range such as 5..7")
		}
		return nil
	})
	cli.Choice(cmd, "level", "what each record covers", &settings.Level, trace.Turns, trace.Rows, trace.Units)
	cli.Choice(cmd, "format", "form of the output", &settings.Format, trace.Text, trace.JSONLines, trace.JSON, trace.VCD)
	return cmd
}
