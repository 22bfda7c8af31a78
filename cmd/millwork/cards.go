package main

import (
	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/cmd/internal/cardlist"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
)

func cardsCommand() *cobra.Command {
	var loader cli.Loader
	var format grid.Format
	cmd := &cobra.Command{
		Use:   "cards PROGRAM [letter=value ...]",
		Short: "List and count the cards of a program",
		Long: `List and count the cards of a program.

A sheet has Babbage's two strings: each operation card is shown beside the variable
cards that it calls for, with the number and combinatorial cards in their places. A
card in a repeat is listed once, with how often it is read. The counts follow.

A deck has one chain, shown as it is mounted: with its includes in place, its numbers
scaled and its blocks turned into combinatorial cards.`,
		Example: `  millwork cards l1
  millwork cards note-f n=5
  millwork cards bernoulli --format csv`,
		Args: cli.Args(1, -1),
		RunE: func(cmd *cobra.Command, args []string) error {
			job, err := loader.LoadUnfilled(cmd, args)
			if err != nil {
				return err
			}
			cli.Warn(cmd, job.Warnings())
			if err := cli.CheckWarnings(cmd); err != nil {
				return err
			}
			return cardlist.Write(cmd.Context(), cmd.OutOrStdout(), job, format)
		},
	}
	loader.AddPlanFlag(cmd)
	loader.AddLoadFlags(cmd)
	cli.Format(cmd, &format, grid.Formats()...)
	// They come with the other flags of loading, and change no card.
	_ = cmd.Flags().MarkHidden("core")
	_ = cmd.Flags().MarkHidden("decimals")
	return cmd
}
