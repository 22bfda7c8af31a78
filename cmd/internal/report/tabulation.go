package report

import (
	"fmt"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/programs"
)

// describeTable says how a table's sheet was made, in labelled lines.
func describeTable(line func(label, format string, args ...any), t *programs.Tabulation, plan engine.Plan) {
	entries, exact := fmt.Sprintf("%d entries", t.Entries), ""
	if t.Entries == 1 {
		entries = "1 entry"
	}
	if t.Exact {
		exact = ", exact"
	}
	line("table", "%s in %s, by differences of order %s%s", entries, Plural(t.Pieces, "piece"), Between(fmt.Sprint(t.Orders[0]), fmt.Sprint(t.Orders[1])), exact)
	line("prepared", "%s worked out beforehand, with %s", Plural(t.Prepared, "number"), Plural(t.Cost.NumberCards, "number card"))
	if t.Note != "" {
		line("note", "%s", t.Note)
	}
	line("turns", "%d on plan %v, or %.1f for each entry", t.Cost.Turns, plan, float64(t.Cost.Turns)/float64(t.Entries))
	line("checked", "every entry, against the formula")
}
