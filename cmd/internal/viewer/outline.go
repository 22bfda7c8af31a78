package viewer

import (
	"slices"

	"github.com/millwork-sim/millwork/cmd/internal/jsonout"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/programs"
)

// A statement is a line of a sheet with loops: a row, or the opening of a repeat or an if.
type statement struct {
	Line  programs.LineNumber `json:"line"`
	Text  string              `json:"text"`
	Depth nesting             `json:"depth"`
	Opens bool                `json:"opens,omitempty"`
}

// A nesting is how many repeats and ifs stand round a statement.
type nesting int

// listOutline gives a sheet with loops each of its lines once, if it is near a current row.
func (r *Recording) listOutline(job *programs.Job) error {
	outline := job.Program().Outline()
	if !slices.ContainsFunc(outline, func(s programs.Statement) bool { return s.Body != nil }) {
		return nil
	}
	current := map[programs.LineNumber]bool{}
	for card := range r.current {
		current[job.Line(card).Number] = true
	}
	all := flatten(nil, outline, 0)
	wanted := make([]bool, len(all))
	for i, s := range all {
		for near := max(0, i-contextLines); current[s.Line] && near <= min(len(all)-1, i+contextLines); near++ {
			wanted[near] = true
		}
	}
	// From the foot up, so that what opens a wanted line is wanted too.
	const bytesAStatement = 100
	var size jsonout.Bytes
	var depth nesting
	for i, s := range slices.Backward(all) {
		if wanted[i] || s.Depth < depth {
			r.outline, depth = append(r.outline, s), s.Depth
			size += jsonout.Bytes(bytesAStatement + len(s.Text))
		}
	}
	slices.Reverse(r.outline)
	return r.checkSize(r.To, size)
}

func flatten(flat []statement, body []programs.Statement, depth nesting) []statement {
	for _, s := range body {
		flat = append(flat, statement{s.Line.Number, report.Shorten(s.Line.Text, longestLine), depth, s.Body != nil})
		flat = flatten(flat, s.Body, depth+1)
	}
	return flat
}
