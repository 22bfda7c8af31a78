package main

import (
	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/cmd/internal/catalogue"
	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
)

func showCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "show PROGRAM",
		Short: "Print the text of a program",
		Example: `  millwork show l1
  millwork show note-g > mine.sheet`,
		Args:              cli.Args(1, 1),
		ValidArgsFunction: cli.CompleteProgram,
		RunE: func(cmd *cobra.Command, args []string) error {
			program, err := cli.Open(cmd, args[0])
			if err != nil {
				return err
			}
			return catalogue.Show(cmd.Context(), cmd.OutOrStdout(), program)
		},
	}
}
