package main

import (
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/cmd/internal/output"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/cmd/internal/trace"
	"github.com/millwork-sim/millwork/cmd/internal/viewer"
	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
	"github.com/millwork-sim/millwork/programs"
)

// patience is how long a run may go on before the command says what it is waiting for.
const patience = 2 * time.Second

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
			recording, err := recordPage(cmd, job, &flags)
			if err != nil {
				explainNoPage(cmd, page.Path, job, flags.window, err)
				return err
			}
			return writePage(cmd, &page, recording)
		},
	}
	flags.add(cmd)
	page.AddFlag(cmd, "write the page to `FILE`, or with - to standard output")
	_ = cmd.MarkFlagFilename("output", "html") // fails only for a flag that is not there
	return cmd
}

// recordPage speaks up if the run is a long one, since it goes on past --to.
func recordPage(cmd *cobra.Command, job *programs.Job, flags *watchFlags) (*viewer.Recording, error) {
	said := make(chan struct{})
	reminder := time.AfterFunc(patience, func() {
		defer close(said)
		fmt.Fprintf(cmd.ErrOrStderr(), "%s: still running; a page gives the results of the whole run, so it waits for the end or for --max-turns\n",
			output.Printable(job.Program().Name()))
	})
	recording, err := viewer.Record(cmd.Context(), job, flags.Options, flags.window)
	if !reminder.Stop() {
		<-said
	}
	return recording, err
}

// explainNoPage goes before the error of a run that stopped, which would otherwise have its page.
func explainNoPage(cmd *cobra.Command, path string, job *programs.Job, window trace.Window, err error) {
	var reason string
	switch turns := job.Machine().Turns(); {
	case cmd.Context().Err() != nil:
		reason = "the run was interrupted; to see a run that is too long to wait for, end it with --max-turns"
	case cli.StatusOf(err) == cli.Failure && window.Missed(job, turns) != nil:
		reason = fmt.Sprintf("the run stops after %s, before --from %d; choose an earlier turn", report.Plural(turns, "turn"), window.From)
	default:
		return
	}
	fmt.Fprintf(cmd.ErrOrStderr(), "%s: no page was written, since %s\n", output.Printable(path), reason)
}

// writePage writes the page of a run that stopped too, and then gives its error.
func writePage(cmd *cobra.Command, page *cli.Output, recording *viewer.Recording) error {
	if err := page.Write(cmd, recording.Write); err != nil {
		return err
	}
	shown := report.Plural(recording.Run.Cost.Turns, "turn")
	if recording.Windowed() {
		shown = fmt.Sprintf("turns %d to %d of %d (a page holds %d; --from and --to choose which)",
			recording.From, recording.To, recording.Run.Cost.Turns, viewer.LongestWindow)
	}
	fmt.Fprintf(cmd.ErrOrStderr(), "%s: shows %s; open it in a browser\n", output.Printable(page.Path), shown)
	return recording.Failure()
}
