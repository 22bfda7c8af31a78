package main

import (
	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/cmd/internal/catalogue"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
)

func listCommand() *cobra.Command {
	var format grid.Format
	cmd := &cobra.Command{
		Use:   "list",
		Short: "List the programs of the catalogue",
		Long: `List the built-in programs by author and year. Then say which pose the same problem,
and which stop short of a solution. Every format but text gives their sources too.`,
		Example: `  millwork list
  millwork list --format json`,
		Args: cli.Args(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error { return catalogue.List(cmd.OutOrStdout(), format) },
	}
	cli.Format(cmd, &format, grid.Formats()...)
	return cmd
}
