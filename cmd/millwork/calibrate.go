package main

import (
	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/bench"
	"github.com/millwork-sim/millwork/cmd/internal/cite"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/study"
	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
)

func calibrateCommand() *cobra.Command {
	var loader cli.Loader
	var format grid.Format
	cmd := &cobra.Command{
		Use:   "calibrate",
		Short: "Set our turns and times beside the published ones",
		Long: `Measure each figure that has been published for the engine by running it on the plan
of its date, and print it beside ours, with its source and what was assumed.

Each figure is in one of three groups: exact tests; times without operands, which
get a range and no score; and figures that the model was fitted to. A miss stays in
the table, and does not change the exit code.`,
		Example: `  millwork calibrate
  millwork calibrate --format latex > calibration.tex`,
		Args: cli.Args(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			c, err := bench.Calibrate(cmd.Context(), loader.Settings.Core)
			if err != nil {
				return err
			}
			return study.WriteCalibration(cmd.OutOrStdout(), c, format, cite.Of(cmd.Context()))
		},
	}
	loader.AddCoreFlag(cmd)
	cli.Format(cmd, &format, grid.Formats()...)
	return cmd
}
