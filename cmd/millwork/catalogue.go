package main

import (
	"cmp"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/jsonout"
	"github.com/millwork-sim/millwork/cmd/internal/output"
	"github.com/millwork-sim/millwork/cmd/millwork/internal/cli"
	"github.com/millwork-sim/millwork/programs"
)

type listing struct {
	Version  jsonout.Version `json:"version"`
	Programs []entry         `json:"programs"`
}

type entry struct {
	Name    string        `json:"name"`
	Kind    programs.Kind `json:"kind"`
	Title   string        `json:"title"`
	Source  string        `json:"source"`
	Letters []string      `json:"letters"`
}

func listCommand() *cobra.Command {
	var format grid.Format
	cmd := &cobra.Command{
		Use:   "list",
		Short: "List the programs of the catalogue",
		Example: `  millwork list
  millwork list --format json`,
		Args: cli.Args(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error { return listCatalogue(cmd, format) },
	}
	cli.Format(cmd, &format, grid.Formats()...)
	return cmd
}

func listCatalogue(cmd *cobra.Command, format grid.Format) error {
	catalogue := listing{Version: jsonout.Current}
	table := grid.Table{Columns: []grid.Column{grid.Left("name"), grid.Left("kind"), grid.Left("title")}}
	if format != grid.Text {
		// A terminal has no room for it.
		table.Columns = append(table.Columns, grid.Left("source"))
	}
	for _, name := range programs.Catalogue() {
		e, err := entryOf(name)
		if err != nil {
			return err
		}
		catalogue.Programs = append(catalogue.Programs, e)
		table.Add(e.Name, string(e.Kind), e.Title, e.Source)
	}
	if format == grid.JSON {
		return cli.WriteJSON(cmd, catalogue)
	}
	return table.WritePages(cmd.OutOrStdout(), format)
}

func entryOf(name string) (entry, error) {
	program, err := programs.Open(name)
	if err != nil {
		return entry{}, err
	}
	job, err := program.Load(programs.Settings{})
	if err != nil {
		return entry{}, err
	}
	e := entry{name, program.Kind(), program.Title(), program.Source(), []string{}}
	for _, input := range job.Inputs() {
		if !input.Constant {
			e.Letters = append(e.Letters, input.Name)
		}
	}
	return e, nil
}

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
			for line := range strings.Lines(program.Text()) {
				_, err := io.WriteString(cmd.OutOrStdout(), output.Printable(strings.TrimSuffix(line, "\n"))+"\n")
				if err := cmp.Or(err, cmd.Context().Err()); err != nil {
					return err
				}
			}
			return nil
		},
	}
}
