// Package catalogue lists the built-in programs, and shows the text of any program.
package catalogue

import (
	"cmp"
	"context"
	"io"
	"strings"

	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/jsonout"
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

// List writes the name, kind, title and source of each built-in program.
func List(out io.Writer, format grid.Format) error {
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
		return jsonout.Write(out, catalogue)
	}
	return table.WritePages(out, format)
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
