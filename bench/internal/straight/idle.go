package straight

import (
	"slices"
	"strings"

	"github.com/millwork-sim/millwork/bench/internal/pattern"
	"github.com/millwork-sim/millwork/programs"
)

var (
	declaration = pattern.Lazy(`^(?:given|set|result\s+\S+)\s+(v(?:\d+\b|\[[^\]]*\]))`)
	oddColumn   = pattern.Lazy(`[vV][_{\[\d]`)
	opening     = pattern.Lazy(`^(repeat|if)\b`)
	columnless  = pattern.Lazy(`^($|(title|source|decimals|size|letter|assume|intended)\s)`)
)

// A mention is a column that a line names.
type mention struct {
	column
	line   programs.LineNumber
	within scope
	// afterSet tells that a set line may need this line as its row.
	afterSet bool
}

// mentions lists the columns of every line, whether or not a pass reads it. It gives
// nil if some line is in a form of which it cannot be sure.
func (s *Sheet) mentions() (all []mention) {
	within, afterSet := slices.Clone(s.sizes), false
	for i, line := range s.lines {
		line, _, _ = strings.Cut(line, "#")
		line = strings.TrimSpace(line)
		number := programs.LineNumber(i + 1)
		var columns []column
		switch declared, text := declaration().FindStringSubmatch(line), s.rows[number]; {
		case oddColumn().MatchString(columnWord().ReplaceAllString(text, "@")): // only a print can have one
			return nil
		case text != "":
			columns = columnsIn(text)
		case declared != nil:
			columns = columnsIn(declared[1])
		case opening().MatchString(line):
			within = append(slices.Clone(within), boundOf(line))
		case line == "end" && len(within) > len(s.sizes):
			within = within[:len(within)-1]
		case !columnless().MatchString(line):
			return nil
		}
		for _, c := range columns {
			all = append(all, mention{c, number, within, afterSet})
		}
		afterSet = s.rows[number] == "" && (afterSet || strings.HasPrefix(line, "set"))
	}
	return all
}

// An Idle is a column that only feeds itself, such as a count of the passes, with the
// rows that work on it. They change no other column, so all can go together.
type Idle struct {
	Column string
	Rows   Run
}

// Idle finds the columns that no result needs at any size.
func (s *Sheet) Idle() (idle []Idle) {
	feeders := map[column]Run{}
	var order []column
	for _, r := range slices.Concat(s.Runs...) {
		c := r.receivers[0]
		empties := func(o operand) bool { return o.column != c && !slices.Contains(r.kept, o.column) }
		if len(r.receivers) == 1 && r.cleared == nil && c.index().isConstant() && !slices.ContainsFunc(r.operands, empties) {
			if feeders[c] == nil {
				order = append(order, c)
			}
			feeders[c] = append(feeders[c], r)
		}
	}
	mentions := s.mentions()
	var dropped Run
	for _, c := range order {
		needs := func(m mention) bool {
			return !m.within.apart(c, m.column) && (m.afterSet || !feeders[c].has(m.line))
		}
		if mentions != nil && !slices.ContainsFunc(mentions, needs) && leavesARow(s.program.Outline(), slices.Concat(dropped, feeders[c])) {
			idle, dropped = append(idle, Idle{string(c), feeders[c]}), slices.Concat(dropped, feeders[c])
		}
	}
	return idle
}

// leavesARow reports whether another row is read whenever a dropped one would have been.
// A sheet that reads no row at some size is refused at that size.
func leavesARow(body []programs.Statement, dropped Run) bool {
	if slices.ContainsFunc(body, func(s programs.Statement) bool { return s.Body == nil && !dropped.has(s.Line.Number) }) {
		return true
	}
	return !slices.ContainsFunc(body, func(s programs.Statement) bool { return s.Body == nil || !leavesARow(s.Body, dropped) })
}

func (run Run) has(line programs.LineNumber) bool {
	return slices.ContainsFunc(run, func(r row) bool { return r.line == line })
}

// Drop takes an idle column's rows out of the runs, and gives their lines.
func (s *Sheet) Drop(idle Idle) (lines []programs.LineNumber) {
	for i, run := range s.Runs {
		s.Runs[i] = slices.DeleteFunc(run, func(r row) bool { return idle.Rows.has(r.line) })
	}
	s.Runs = slices.DeleteFunc(s.Runs, func(run Run) bool { return len(run) == 0 })
	for _, r := range idle.Rows {
		lines = append(lines, r.line)
	}
	return lines
}
