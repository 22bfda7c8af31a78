package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/cmd/internal/drawing"
	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/jsonout"
	"github.com/millwork-sim/millwork/cmd/internal/output"
	"github.com/millwork-sim/millwork/cmd/internal/picture"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
	"github.com/millwork-sim/millwork/programs"
)

// runDeck gives what was printed and its cost, even if the engine stopped.
func runDeck(cmd *cobra.Command, job *programs.Job, flags *runFlags) error {
	run := runDeckAsText
	if flags.format == grid.JSON {
		run = runDeckAsJSON
	}
	err := run(cmd, job, flags)
	switch {
	case flags.plot == "":
		return err
	case err != nil:
		fmt.Fprintf(cmd.ErrOrStderr(), "%s: not written, since the run did not reach its end\n", output.Printable(flags.plot))
		return err
	}
	drawn := job.Drawing()
	if doubt := drawing.Doubt(drawn); doubt != "" {
		fmt.Fprintf(cmd.ErrOrStderr(), "%s: warning: %s\n", job.Program().Name(), doubt)
	}
	return cli.WritePicture(cmd, flags.plot, func(w io.Writer, format picture.Format) error {
		return drawing.Write(cmd.Context(), w, format, drawn)
	})
}

func runDeckAsText(cmd *cobra.Command, job *programs.Job, flags *runFlags) error {
	printer, aside := &lastLine{Writer: cmd.OutOrStdout()}, cmd.ErrOrStderr()
	job.SetOutput(printer, aside)
	options, profiler := flags.profiled(job)
	stop := job.Run(cmd.Context(), options)
	if _, lost := errors.AsType[*output.WriteError](stop); lost {
		return stop
	}
	if printer.open && (!flags.quiet || flags.profile) {
		// On a terminal the summary would run on from the last thing printed.
		fmt.Fprintln(aside)
	}
	if !flags.quiet {
		cost := job.Cost()
		fmt.Fprintf(aside, "%s, %s minutes on plan %v; %d great and %d small operations; wheel travel %d\n",
			report.Plural(cost.Turns, "turn"), report.Minutes(cost.Seconds), job.Plan(), cost.Great, cost.Small, cost.WheelTravel)
		if job.Draws() && flags.plot == "" {
			fmt.Fprintln(aside, "this deck draws a curve; add --plot FILE.svg to see it")
		}
	}
	return cmp.Or(stop, profiler.Write(aside))
}

// lastLine notes whether what was printed ends part of the way along a line.
type lastLine struct {
	io.Writer
	open bool
}

func (l *lastLine) Write(item []byte) (int, error) {
	if len(item) > 0 {
		l.open = item[len(item)-1] != '\n'
	}
	return l.Writer.Write(item)
}

// runDeckAsJSON puts "printed" before the cost, so that it need not be kept.
func runDeckAsJSON(cmd *cobra.Command, job *programs.Job, flags *runFlags) error {
	out := cmd.OutOrStdout()
	fmt.Fprintf(out, "{\n  \"version\": %d,\n  \"printed\": \"", jsonout.Current)
	job.SetOutput(insideString{out}, cmd.ErrOrStderr())
	options, profiler := flags.profiled(job)
	stop := job.Run(cmd.Context(), options)
	run := report.Of(job, stop)
	run.Profile = profiler.Lines()
	rest, err := json.MarshalIndent(struct {
		*report.Run
		// These hide the keys that are already written.
		Version struct{} `json:"version,omitzero"`
		Printed struct{} `json:"printed,omitzero"`
	}{Run: run}, "", "  ")
	if err == nil {
		_, err = fmt.Fprintf(out, "\",%s\n", bytes.TrimPrefix(rest, []byte("{")))
	}
	return cmp.Or(stop, err)
}

// insideString escapes for a JSON string. Each item must be whole characters.
type insideString struct{ out io.Writer }

func (s insideString) Write(item []byte) (int, error) {
	quoted, err := json.Marshal(string(item))
	if err == nil {
		_, err = s.out.Write(quoted[1 : len(quoted)-1])
	}
	return len(item), err
}
