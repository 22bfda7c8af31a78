package trace

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/millwork-sim/millwork/cmd/internal/caption"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/mechanism"
	"github.com/millwork-sim/millwork/programs"
)

// A textWriter words the records for people.
type textWriter struct {
	out     io.Writer
	job     *programs.Job
	level   Level
	card    engine.CardIndex // whose heading was written last
	last    engine.Turns
	counted counts          // as the last row left them
	control caption.Control // as it was last written
	phases  engine.Phases   // of the last row that took a turn
	inWords string          // those phases
	record  bytes.Buffer
}

func (w *textWriter) printf(format string, args ...any) { fmt.Fprintf(&w.record, format, args...) }

// write is for what every row has, where printf would take most of the time.
func (w *textWriter) write(parts ...string) {
	for _, part := range parts {
		w.record.WriteString(part)
	}
}

func (w *textWriter) flush() error {
	_, err := w.record.WriteTo(w.out)
	return err
}

func (w *textWriter) begin() {
	report.WriteHeading(&w.record, w.job.Program(), w.job.Plan(), w.job.Decimals())
	report.WriteInputs(&w.record, w.job)
	if w.level != Rows && w.job.UsesCarriages() {
		report.List(&w.record, "axes", carriageAxes()...)
	}
	if w.level == Units {
		report.List(&w.record, "wheels", "3:7 is the wheel in cage 3 (the units are 0) arriving at 7", "s is the sign wheel")
	}
}

// carriageAxes says where the wheels of each carriage are, since turns name the axes.
func carriageAxes() (items []string) {
	for c := engine.C1; c <= engine.C3; c++ {
		items = append(items, fmt.Sprintf("%s is %v", c.Name(), c.Axis()))
	}
	return items
}

func (w *textWriter) end(error) error { return w.flush() }

func (w *textWriter) heading(card engine.CardIndex) {
	line := w.job.Line(card)
	if w.job.Program().Kind() == programs.Sheet {
		w.write("\nrow ", strconv.Itoa(int(card+1)), inPasses(w.job.Row(card).Passes), ": ", line.Text, "\n")
	} else {
		w.printf("\ncard %d (%s): %s\n", card+1, line.Position(), w.job.Punched(card))
	}
}

// steering gives a deck's operation and lever when they change, and at each jump.
func (w *textWriter) steering(control *caption.Control, jump *caption.Jump) {
	switch {
	case jump != nil:
		w.printf("  %v: %v\n", control, jump)
	case control != nil && *control != w.control:
		w.printf("  %v\n", control)
	default:
		return
	}
	w.control = *control
}

func (w *textWriter) row(r *row) error {
	w.heading(r.Card)
	w.steering(r.control, r.jump)
	if r.Cost.Turns > 0 {
		if r.Cost.Phases != w.phases {
			w.phases, w.inWords = r.Cost.Phases, strings.Join(report.Phases(r.Cost), ", ")
		}
		w.write("  ", span(r.before+1, r.before+r.Cost.Turns), ": ", w.inWords, "\n")
	}
	cells := make([]string, 0, len(r.Changed))
	for _, cell := range r.Changed {
		cells = append(cells, cell.Column.Name()+" = "+cell.Number.Decimal(w.job.Decimals()))
	}
	w.list("  leaves ", cells)
	if r.counts != nil && !maps.Equal(r.counts, w.counted) {
		w.counted = r.counts
		w.list("  counts ", r.counts.words())
	}
	if r.printed != "" {
		w.printf("  prints %s\n", programs.Printable(strconv.Quote(r.printed)))
	}
	if r.stopped {
		w.printf("  stopped\n")
	}
	return w.flush()
}

func span(first, last engine.Turns) string {
	if first == last {
		return fmt.Sprintf("turn %d", first)
	}
	return "turns " + strconv.FormatUint(uint64(first), 10) + " to " + strconv.FormatUint(uint64(last), 10)
}

// list folds its items under the first.
func (w *textWriter) list(label string, items []string) {
	if len(items) > 0 {
		report.Fold(&w.record, label, items)
	}
}

func (w *textWriter) turn(turn *engine.Turn, told *telling) error {
	for _, passed := range told.passed {
		w.heading(passed.Row - 1)
		w.printf("  %v\n", passed.Jump)
	}
	if turn.Card != w.card || turn.Number != w.last+1 {
		w.card = turn.Card
		w.heading(turn.Card)
		w.steering(told.control, told.jump)
	}
	w.last = turn.Number
	length := "short"
	if turn.Long {
		length = "long"
	}
	w.printf("  turn %d: %s/%s (%s, %s). %s\n", turn.Number, turn.Barrel, turn.Vertical, length, report.PhaseName(turn.Phase), told.caption)
	for _, phrase := range Phrases(turn) {
		w.printf("    %s\n", phrase)
	}
	if w.level == Units {
		for _, phrase := range CounterPhrases(turn) {
			w.printf("    counting: %s\n", phrase)
		}
		order := orderOf(turn)
		for i := range turn.Units {
			w.unit(mechanism.Units(i+1), &turn.Units[i], order)
		}
	}
	w.carries(turn)
	var readings []string
	for _, axis := range InGear(turn) {
		if reading, ok := Read(w.job.Machine(), axis); ok {
			readings = append(readings, fmt.Sprintf("%v = %v", axis, reading))
		}
	}
	w.list("    leaves ", readings)
	w.counts(turn)
	return w.flush()
}

// counts gives the counting apparatus one line, and none if it stood still.
func (w *textWriter) counts(turn *engine.Turn) {
	items := readCounts(w.job.Machine(), countersMoved(turn)).words()
	var selectors []string
	for _, name := range countersRanUp(turn) {
		if isSelector(name) {
			selectors = append(selectors, name)
		} else {
			items = append(items, "running up on "+name)
		}
	}
	if len(selectors) > 0 {
		items = append(items, "running up on "+list(selectors))
	}
	w.list("    counts ", items)
}

func (w *textWriter) carries(turn *engine.Turn) {
	var items []string
	if turn.Carries > 0 {
		items = append(items, fmt.Sprintf("carries %d", turn.Carries), fmt.Sprintf("longest chain %d", turn.LongestCarry))
	}
	for _, axis := range ranUp(turn) {
		items = append(items, "running up on "+axis)
	}
	w.list("    ", items)
}

func ranUp(turn *engine.Turn) []string {
	names := []string{}
	for i := range turn.Units {
		names = appendNames(names, turn.Units[i].RanUp)
	}
	return names
}

func appendNames(names []string, axes []engine.Axis) []string {
	for _, axis := range axes {
		names = append(names, axis.String())
	}
	return names
}

// unit gives a line to each set of wheels that moved, and to each that was warned.
func (w *textWriter) unit(number mechanism.Units, unit *engine.Unit, order axisOrder) {
	w.printf("    unit %2d  %s\n", number, unit.Phase)
	motions := slices.Concat(unit.Motions, unit.CounterMotions)
	slices.SortStableFunc(motions, func(a, b engine.Motion) int { return cmp.Or(order.compareSets(a, b), cmp.Compare(b.Cage, a.Cage)) })
	for len(motions) > 0 {
		first := motions[0]
		w.printf("      %v", first.Axis)
		if first.Second {
			w.printf(" (second set)")
		}
		w.printf(" %s", directionName(first.Direction))
		for ; len(motions) > 0 && order.compareSets(motions[0], first) == 0; motions = motions[1:] {
			w.printf(" %s:%d", cageName(motions[0].Cage), motions[0].Position)
		}
		w.printf("\n")
	}
	w.warnings(slices.Clone(unit.Warnings), order)
	w.list("      running up on ", appendNames(nil, slices.Concat(unit.RanUp, unit.CountersRanUp)))
}

func (w *textWriter) warnings(wheels []engine.Wheel, order axisOrder) {
	slices.SortFunc(wheels, func(a, b engine.Wheel) int {
		return cmp.Or(cmp.Compare(order[a.Axis], order[b.Axis]), cmp.Compare(b.Cage, a.Cage))
	})
	for len(wheels) > 0 {
		axis := wheels[0].Axis
		w.printf("      %v warned in cage", axis)
		for ; len(wheels) > 0 && wheels[0].Axis == axis; wheels = wheels[1:] {
			w.printf(" %d", wheels[0].Cage)
		}
		w.printf("\n")
	}
}

// An axisOrder ranks axes as the trains name them, so that a giver comes before its
// receivers. The counting apparatus comes last.
type axisOrder map[engine.Axis]int

func orderOf(turn *engine.Turn) axisOrder {
	order := axisOrder{}
	for rank, axis := range append(InGear(turn), engine.CountingAxes()...) {
		order[axis] = rank
	}
	return order
}

// compareSets puts the first set of an axis before its second.
func (order axisOrder) compareSets(a, b engine.Motion) int {
	rank := func(m engine.Motion) int {
		if m.Second {
			return 1
		}
		return 0
	}
	return cmp.Or(cmp.Compare(order[a.Axis], order[b.Axis]), cmp.Compare(rank(a), rank(b)), cmp.Compare(a.Direction, b.Direction))
}

func cageName(cage mechanism.Cage) string {
	if cage == engine.SignCage {
		return "s"
	}
	return strconv.Itoa(int(cage))
}
