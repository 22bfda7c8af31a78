package catalogue

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/millwork-sim/millwork/cmd/internal/grid"
	"github.com/millwork-sim/millwork/cmd/internal/jsonout"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

type listing struct {
	Version  jsonout.Version `json:"version"`
	Programs []entry         `json:"programs"`
}

type entry struct {
	Name       string        `json:"name"`
	Kind       programs.Kind `json:"kind"`
	Title      string        `json:"title"`
	Source     string        `json:"source"`
	Letters    []string      `json:"letters"`
	Author     string        `json:"author"`
	Year       programs.Year `json:"year,omitempty"`
	Problem    string        `json:"problem,omitempty"`
	StopsAt    string        `json:"stops_at,omitempty"`
	KeepsFault bool          `json:"keeps_fault"`
}

// List writes the built-in programs by author and year, with the problems that
// they share and the points at which some stop short.
func List(out io.Writer, format grid.Format) error {
	var entries []entry
	for _, placed := range byAuthorAndYear(programs.CatalogueEntries()) {
		e, err := entryOf(placed)
		if err != nil {
			return err
		}
		entries = append(entries, e)
	}
	if format == grid.JSON {
		return jsonout.Write(out, listing{jsonout.Current, entries})
	}
	if format == grid.Text {
		return writeText(out, entries)
	}
	table := tableOf("name", "kind", "title", "source", "author", "year", "problem", "stops_at", "keeps_fault")
	for _, e := range entries {
		table.Add(e.Name, string(e.Kind), e.Title, e.Source, e.Author, e.year(), e.Problem, e.StopsAt, strconv.FormatBool(e.KeepsFault))
	}
	return table.WritePages(out, format)
}

// byAuthorAndYear keeps the order of the authors, and puts undated pages last.
func byAuthorAndYear(all []programs.CatalogueEntry) []programs.CatalogueEntry {
	rank := func(author string) int {
		return slices.IndexFunc(all, func(e programs.CatalogueEntry) bool { return e.Author == author })
	}
	return slices.SortedStableFunc(slices.Values(all), func(a, b programs.CatalogueEntry) int {
		return cmp.Or(cmp.Compare(rank(a.Author), rank(b.Author)), cmp.Compare(cmp.Or(a.Year, math.MaxInt), cmp.Or(b.Year, math.MaxInt)))
	})
}

func entryOf(placed programs.CatalogueEntry) (entry, error) {
	program, err := programs.Open(placed.Name)
	if err != nil {
		return entry{}, err
	}
	// Some sheets need a larger store than their default plan has.
	job, err := program.Load(programs.Settings{Plan: engine.DeckPlan()})
	if err != nil {
		return entry{}, err
	}
	e := entry{placed.Name, program.Kind(), program.Title(), program.Source(), []string{}, placed.Author, placed.Year, placed.Problem, placed.StopsAt, program.KeepsFault()}
	for _, input := range job.Inputs() {
		if !input.Constant {
			e.Letters = append(e.Letters, input.Name)
		}
	}
	return e, nil
}

func (e entry) year() string {
	if e.Year == 0 {
		return ""
	}
	return fmt.Sprint(e.Year)
}

func (e entry) group() string {
	if e.Year == 0 && e.Kind == programs.Deck {
		return e.Author // ours, which have no place in history
	}
	return e.Author + ", " + cmp.Or(e.year(), "undated")
}

func tableOf(headings ...string) (table grid.Table) {
	for _, heading := range headings {
		table.Columns = append(table.Columns, grid.Left(heading))
	}
	return table
}

// writeText leaves out the sources, for which a terminal has no room.
func writeText(out io.Writer, entries []entry) error {
	table := tableOf("name", "kind", "title")
	var faulty []string
	for _, e := range entries {
		table.Add(e.Name, string(e.Kind), e.Title)
		if e.KeepsFault {
			faulty = append(faulty, e.Name)
		}
	}
	// The groups are cut from one table, so that their columns line up.
	var whole, page strings.Builder
	if err := table.Write(&whole, grid.Text); err != nil {
		return err
	}
	lines := slices.Collect(strings.Lines(whole.String()))
	head := len(lines) - len(entries)
	page.WriteString(strings.Join(lines[:head], ""))
	for i, e := range entries {
		if i == 0 || e.group() != entries[i-1].group() {
			fmt.Fprintf(&page, "\n%s\n", e.group())
		}
		page.WriteString(lines[head+i])
	}
	writeSets(&page, "These pose the same problem:", entries, func(e entry) string { return e.Problem })
	writeSets(&page, "These stop short of a solution, and leave:", entries, func(e entry) string { return e.StopsAt })
	page.WriteString("\nThese keep a fault of their source:\n")
	report.Fold(&page, "- ", faulty)
	_, err := io.WriteString(out, page.String())
	return err
}

// writeSets names together the programs that have the same label.
func writeSets(out io.Writer, heading string, entries []entry, labelOf func(entry) string) {
	var labels []string
	names := map[string][]string{}
	for _, e := range entries {
		label := labelOf(e)
		if label != "" && names[label] == nil {
			labels = append(labels, label)
		}
		names[label] = append(names[label], e.Name)
	}
	fmt.Fprintf(out, "\n%s\n", heading)
	for _, label := range labels {
		report.Fold(out, "- "+label+": ", names[label])
	}
}
