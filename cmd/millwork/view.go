package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/cmd/internal/viewer"
	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
	"github.com/millwork-sim/millwork/programs"
)

func viewCommand() *cobra.Command {
	var flags watchFlags
	var page cli.Output
	cmd := &cobra.Command{
		Use:   "view PROGRAM [letter=value ...] -o FILE.html",
		Short: "Write a page on which to watch the wheels turn",
		Long: `Write one page on which to watch a run wheel by wheel, in any browser. It needs no
server and no network, so it can be sent to a colleague as it is.

A page holds at most 20000 turns. Of a longer run it shows the first of them, or
those that lead up to a fault, unless --from or --to chooses others. The results and
cost are always those of the whole run, so a deck that never ends needs --max-turns.`,
		Example: `  millwork view l1 -o l1.html
  millwork view l1 a=345 --decimals 0 --plan small -o small.html
  millwork view rosette --from 100000 --to 102000 -o rosette.html`,
		Args: cli.Args(1, -1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if page.Path == "" {
				return cli.Usagef(cmd, "name the page to write, as in -o page.html")
			}
			job, err := flags.load(cmd, args)
			if err != nil {
				return err
			}
			return writePage(cmd, &page, job, &flags)
		},
	}
	flags.add(cmd)
	page.AddFlag(cmd, "write the page to `FILE`, or with - to standard output")
	_ = cmd.MarkFlagFilename("output", "html") // fails only for a flag that is not there
	return cmd
}

// writePage writes the page of a run that stopped too, and then gives its error.
func writePage(cmd *cobra.Command, page *cli.Output, job *programs.Job, flags *watchFlags) error {
	ctx, stderr, name := cmd.Context(), cmd.ErrOrStderr(), programs.Printable(page.Path)
	recording, err := viewer.Record(ctx, job, flags.Options, flags.window)
	if err != nil {
		if reason := viewer.WhyNoPage(ctx, job, flags.window, err); reason != "" {
			fmt.Fprintf(stderr, "%s: no page was written, since %s\n", name, reason)
		}
		return err
	}
	cli.Warn(cmd, recording.Run.Warnings)
	if err := page.Write(cmd, func(w io.Writer) error { return recording.Write(ctx, w) }); err != nil {
		return err
	}
	fmt.Fprintf(stderr, "%s: shows %s; open it in a browser\n", name, recording.Extent())
	return recording.Failure()
}
