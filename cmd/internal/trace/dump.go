package trace

import (
	"cmp"
	"context"
	"io"
	"iter"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/millwork-sim/millwork/cmd/internal/cite"
	"github.com/millwork-sim/millwork/cmd/internal/report"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/mechanism"
	"github.com/millwork-sim/millwork/programs"
)

// A dump writes the clock, the barrel and every axis as signals. The clock's
// signals change as a unit begins, and a wheel's as the unit in which it moves ends.
type dump struct {
	vcdFile
	job   *programs.Job
	level Level
	card  engine.CardIndex // of the turn before
	now   mechanism.Units
	named map[engine.Axis]bool // the columns to declare
	cited cite.Citation

	turnNumber, rowNumber, unitNumber, clockPhase, long *signal
	barrel, vertical, purpose, waits, chosen            *signal
	pass                                                *signal // nil unless the sheet has a repeat
	axes                                                map[engine.Axis]*axisSignals
}

// axisSignals are the signals of one axis.
type axisSignals struct {
	first, second               wheelSet
	warnings                    uint64 // a bit a cage
	inGear, up, down, runningUp *signal
	warned                      *signal // nil in the counting apparatus
	carriage                    *signal // nil outside the mill, unless the sheet has rows on the carriages
}

// none is the value of a name that does not apply in a turn.
const none = "-"

// A wheelSet is one of the two sets of wheels on an axis.
type wheelSet struct {
	positions     []mechanism.Digit
	moved         bool
	figures, sign *signal
}

func newDump(ctx context.Context, out io.Writer, job *programs.Job, level Level) (*dump, error) {
	named, err := namedAxes(ctx, job)
	return &dump{vcdFile: vcdFile{out: out}, job: job, level: level, card: -1, named: named, cited: cite.Of(ctx, job.Plan()), axes: map[engine.Axis]*axisSignals{}}, err
}

func (d *dump) begin() {
	d.now = d.job.Cost().Units
	d.command("version", "millwork")
	d.command("comment", "plan "+d.job.Plan().String())
	for _, note := range d.cited.Notes() {
		// An argument of the command must not close the comment.
		d.command("comment", strings.ReplaceAll(note, "$end", `\044end`))
	}
	d.timescale(d.job.Plan().Unit)
	d.scope("engine", func() {
		d.scope("clock", func() {
			d.turnNumber, d.unitNumber = d.declare("integer", 64, "turn"), d.declare("integer", 32, "unit")
			d.clockPhase, d.long = d.declare("string", 1, "phase"), d.declare("wire", 1, "long")
		})
		d.scope("control", func() {
			d.rowNumber, d.barrel, d.vertical = d.declare("integer", 32, "row"), d.declare("string", 1, "barrel"), d.declare("string", 1, "vertical")
			d.purpose, d.waits = d.declare("string", 1, "phase"), d.declare("wire", 1, "waits")
			d.chosen = d.declare("string", 1, "chosen")
			if repeats(d.job.Program().Outline()) {
				d.pass = d.declare("string", 1, "pass")
			}
		})
		for column := range d.job.Machine().Filled() {
			d.named[column.Axis()] = true
		}
		maps.DeleteFunc(d.named, func(axis engine.Axis, _ bool) bool { return !OnRacks(axis) }) // the carriages
		d.scope("store", func() { d.declareAxes(slices.Sorted(maps.Keys(d.named))) })
		d.scope("mill", func() { d.declareAxes(engine.MillAxes()) })
		d.scope("counting", func() { d.declareAxes(engine.CountingAxes()) })
	})
	d.text.WriteString("$enddefinitions $end\n")
}

// namedAxes finds the columns that the cards name, since a dump declares its signals first.
func namedAxes(ctx context.Context, job *programs.Job) (map[engine.Axis]bool, error) {
	named := map[engine.Axis]bool{}
	for card := range engine.CardIndex(job.CardCount()) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		row, _ := job.RowCards(card)
		for _, variable := range row.Cards {
			named[variable.Column.Axis()] = true
		}
		if column, ok := columnOf(job, card); ok {
			named[engine.Axis(column)] = true
		}
	}
	return named, nil
}

func (d *dump) declareAxes(axes []engine.Axis) {
	identifier := strings.NewReplacer("'", "_primed", " ", "_")
	carriesToStore := d.job.UsesCarriages()
	for _, axis := range axes {
		figures, _ := d.job.Machine().Wheels(axis)
		a, cages := &axisSignals{}, len(figures)
		d.scope(identifier.Replace(axis.String()), func() {
			a.first.figures, a.first.sign = d.declare("wire", 4*cages, "figures"), d.declare("wire", 4, "sign")
			a.second.figures, a.second.sign = d.declare("wire", 4*cages, "second_figures"), d.declare("wire", 4, "second_sign")
			a.inGear, a.up, a.down = d.declare("wire", 1, "in_gear"), d.declare("wire", 1, "turning_up"), d.declare("wire", 1, "turning_down")
			if !isCounting(axis) {
				a.warned = d.declare("wire", cages, "warned")
			}
			a.runningUp = d.declare("wire", 1, "running_up")
			if !isCounting(axis) && (carriesToStore || !OnRacks(axis)) {
				a.carriage = d.declare("string", 1, "carriage")
			}
		})
		a.second.positions = make([]mechanism.Digit, cages)
		d.axes[axis] = a
		d.rest(axis, a)
	}
}

// rest shows an axis out of gear, as the machine now has it.
func (d *dump) rest(axis engine.Axis, a *axisSignals) {
	var sign mechanism.Digit
	a.first.positions, sign = d.job.Machine().Wheels(axis)
	clear(a.second.positions)
	a.warnings = 0
	d.setFigures(a.first.figures, a.first.positions)
	d.setNumber(a.first.sign, uint64(sign))
	for _, s := range []*signal{a.second.figures, a.second.sign, a.inGear, a.up, a.down, a.warned, a.runningUp} {
		if s != nil {
			d.setWord(s, "0")
		}
	}
	if a.carriage != nil {
		d.setWord(a.carriage, none)
	}
}

// row is never called: a dump by rows is made from the turns.
func (d *dump) row(*row) error { return nil }

func (d *dump) turn(turn *engine.Turn, _ *telling) error {
	axes := slices.DeleteFunc(InGear(turn), func(axis engine.Axis) bool { return d.axes[axis] == nil })
	axes = append(axes, CountersAtWork(turn)...)
	d.beginTurn(turn, axes)
	var err error
	switch {
	case d.level == Units:
		err = d.units(turn, axes)
	case d.level == Turns || turn.Card != d.card:
		err = d.flush(turn.Start)
	}
	for _, axis := range axes {
		d.rest(axis, d.axes[axis])
	}
	d.card, d.now = turn.Card, turn.Start+mechanism.Units(len(turn.Units))
	return err
}

func (d *dump) beginTurn(turn *engine.Turn, axes []engine.Axis) {
	d.setNumber(d.turnNumber, uint64(turn.Number))
	d.setNumber(d.rowNumber, uint64(turn.Card+1))
	if d.pass != nil && turn.Card != d.card {
		d.setWord(d.pass, cmp.Or(strings.ReplaceAll(report.Counters(d.job.Row(turn.Card).Passes), " ", ","), none))
	}
	if d.level == Rows {
		return
	}
	d.setWord(d.barrel, turn.Barrel)
	d.setWord(d.vertical, turn.Vertical)
	d.setWord(d.purpose, string(turn.Phase))
	d.setBit(d.long, turn.Long)
	d.setBit(d.waits, turn.Waits)
	if d.setWord(d.chosen, none); turn.Chooses {
		d.setWord(d.chosen, strconv.Itoa(int(turn.Figure)))
	}
	for _, train := range turn.Trains {
		if train.CarriageName != "" {
			d.setWord(d.axes[train.To].carriage, train.CarriageName)
		}
	}
	for _, axis := range axes {
		d.setBit(d.axes[axis].inGear, true)
	}
	for i := 0; d.level == Turns && i < len(turn.Units); i++ {
		d.runUp(&turn.Units[i])
	}
}

func (d *dump) runUp(unit *engine.Unit) {
	for _, axis := range slices.Concat(unit.RanUp, unit.CountersRanUp) {
		d.setBit(d.axes[axis].runningUp, true)
	}
}

func (d *dump) units(turn *engine.Turn, axes []engine.Axis) error {
	for i := range turn.Units {
		unit := &turn.Units[i]
		d.setNumber(d.unitNumber, uint64(i+1))
		d.setWord(d.clockPhase, string(unit.Phase))
		for m := range motionsOf(unit) {
			if a := d.axes[m.Axis]; m.Direction == mechanism.Up {
				d.setBit(a.up, true)
			} else {
				d.setBit(a.down, true)
			}
		}
		if err := d.flush(turn.Start + mechanism.Units(i)); err != nil {
			return err
		}
		d.endUnit(unit, axes)
	}
	return nil
}

// motionsOf does not copy, since a unit may move the wheels of thousands of columns.
func motionsOf(unit *engine.Unit) iter.Seq[engine.Motion] {
	return func(yield func(engine.Motion) bool) {
		for _, motions := range [][]engine.Motion{unit.Motions, unit.CounterMotions} {
			for _, m := range motions {
				if !yield(m) {
					return
				}
			}
		}
	}
}

func (d *dump) endUnit(unit *engine.Unit, axes []engine.Axis) {
	for m := range motionsOf(unit) {
		set := &d.axes[m.Axis].first
		if m.Second {
			set = &d.axes[m.Axis].second
		}
		if m.Cage == engine.SignCage {
			d.setNumber(set.sign, uint64(m.Position))
		} else {
			set.positions[m.Cage], set.moved = m.Position, true
		}
	}
	for _, wheel := range unit.Warnings {
		a := d.axes[wheel.Axis]
		a.warnings |= 1 << wheel.Cage
		d.setNumber(a.warned, a.warnings)
	}
	d.runUp(unit)
	for _, axis := range axes {
		a := d.axes[axis]
		d.setBit(a.up, false)
		d.setBit(a.down, false)
		for _, set := range []*wheelSet{&a.first, &a.second} {
			if set.moved {
				set.moved = false
				d.setFigures(set.figures, set.positions)
			}
		}
	}
}

func (d *dump) end(error) error { return d.flush(d.now) }
