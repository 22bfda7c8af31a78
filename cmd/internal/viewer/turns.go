package viewer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/millwork-sim/millwork/cmd/internal/trace"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/mechanism"
	"github.com/millwork-sim/millwork/programs"
)

// An axis is a column of the store or the mill, as it stands when the window opens.
type axis struct {
	trace.Reading
	Name  string         `json:"name"`
	Cages mechanism.Cage `json:"cages"`
	Store bool           `json:"store"`
}

// A vertical is what is the same in every turn that it orders.
type vertical struct {
	Barrel string       `json:"barrel"`
	Name   string       `json:"name"`
	Says   string       `json:"says"`
	Phase  engine.Phase `json:"phase"`
	Clock  []stretch    `json:"clock"`
}

// A stretch is the units that the clock spends in one phase.
type stretch struct {
	Phase mechanism.Phase `json:"phase"`
	Units mechanism.Units `json:"units"`
}

// A gearing is the trains of a turn, with the words that the trace has for them.
type gearing struct {
	Trains  []trace.Train `json:"trains"`
	Phrases []string      `json:"phrases"`
}

// A place is an index into the Verticals or Gearings of a Recording.
type place int

// A turn names its vertical and gearing, since few differ.
type turn struct {
	Vertical place            `json:"vertical"`
	Gearing  place            `json:"gearing"`
	Card     engine.CardIndex `json:"card"`
	Moves    []move           `json:"moves,omitempty"`
}

// An interlude is cards that are read one after another and take no turn.
type interlude struct {
	After engine.Turns     `json:"after"`
	First engine.CardIndex `json:"first"`
	Last  engine.CardIndex `json:"last"`
}

// A move is what the wheels of one axis did in a turn, and how it left them.
//
// A spin is a wheel's unbroken movement, in three bytes so that base64 keeps
// them apart for the compressor: the wheel, its first unit, and its places.
// A warning is a cage and a unit. Units count from 0.
type move struct {
	trace.Reading
	Axis     string           `json:"axis"`
	Spins    []byte           `json:"spins"`
	Warnings []byte           `json:"warnings,omitempty"`
	RanUp    *mechanism.Units `json:"ranUp,omitempty"`
}

// The wheel of a spin is its cage plus one, so that the sign wheel is 0, with these bits.
const (
	secondSet byte = 1 << 6
	turningUp byte = 1 << 7
)

// A recorder fills a Recording from the turns of its window.
type recorder struct {
	*Recording
	machine   *engine.Machine
	opening   map[engine.Axis]axis
	shown     map[engine.Axis]bool
	verticals map[[2]string]place
	gearings  map[string]place
	cardBegan engine.Turns // the turns made before the present card
}

var errRecorded = errors.New("the window is recorded")

func (r *Recording) watch(ctx context.Context, job *programs.Job, options engine.Options) error {
	rec := &recorder{
		Recording: r, machine: job.Machine(), opening: map[engine.Axis]axis{},
		shown: map[engine.Axis]bool{}, verticals: map[[2]string]place{}, gearings: map[string]place{},
	}
	r.Verticals, r.Gearings, r.Turns, r.Interludes = []vertical{}, []gearing{}, []turn{}, []interlude{}
	options.Watch = &engine.Watch{From: r.From, To: r.To, Start: rec.open, Turn: rec.record}
	options.AfterCard = rec.afterCard
	if err := job.Run(ctx, options); ctx.Err() != nil || r.From+engine.Turns(len(r.Turns)) <= r.To {
		return fmt.Errorf("the recording ended before turn %d: %w", r.To, cmp.Or(err, ctx.Err()))
	}
	if r.To == 0 {
		// No turn is made, so the window has not opened.
		_ = rec.open()
	}
	for _, a := range rec.everyAxis() {
		if opening := rec.opening[a]; rec.shown[a] || opening.Figures != "0" || isMain(opening.Name) {
			r.Axes = append(r.Axes, opening)
		}
	}
	return nil
}

// isMain reports whether an axis is shown even if it is idle, so that there is a mill to see.
func isMain(name string) bool {
	return slices.Contains([]string{"ingress", "head", "tail", "egress"}, name)
}

// everyAxis is in the order of the page: the store and its spare column, then the mill.
func (rec *recorder) everyAxis() []engine.Axis {
	var axes []engine.Axis
	for column := range rec.machine.Plan().Columns {
		axes = append(axes, engine.Axis(column))
	}
	mill := engine.MillAxes()
	spare := slices.IndexFunc(mill, trace.OnRacks)
	return slices.Concat(axes, mill[spare:spare+1], mill[:spare], mill[spare+1:])
}

func (rec *recorder) open() error {
	rec.Start = rec.machine.Cost().Units
	for _, a := range rec.everyAxis() {
		reading, _ := trace.Read(rec.machine, a)
		figures, _ := rec.machine.Wheels(a)
		rec.opening[a] = axis{reading, a.String(), mechanism.Cage(len(figures)), trace.OnRacks(a)}
	}
	return nil
}

func (rec *recorder) record(t *engine.Turn) error {
	recorded := turn{Vertical: rec.verticalOf(t), Gearing: rec.gearingOf(t), Card: t.Card}
	moves := movesOf(t)
	for _, a := range trace.InGear(t) {
		rec.shown[a] = true
		if m := moves[a]; m != nil {
			m.Axis = a.String()
			m.Reading, _ = trace.Read(rec.machine, a)
			recorded.Moves = append(recorded.Moves, m.move)
		}
	}
	// After the last turn of all there may still be cards to read.
	if rec.Turns = append(rec.Turns, recorded); t.Number == rec.To && !rec.reachesEnd() {
		return errRecorded
	}
	return nil
}

func (rec *recorder) afterCard(card engine.CardIndex) error {
	began := rec.cardBegan
	if rec.cardBegan = rec.machine.Turns(); rec.cardBegan > began || began+1 < rec.From {
		return nil
	}
	if n := len(rec.Interludes); n > 0 && rec.Interludes[n-1].After == began && rec.Interludes[n-1].Last+1 == card {
		rec.Interludes[n-1].Last = card
	} else {
		rec.Interludes = append(rec.Interludes, interlude{After: began, First: card, Last: card})
	}
	return nil
}

func (rec *recorder) verticalOf(t *engine.Turn) place {
	key := [2]string{t.Barrel, t.Vertical}
	if _, known := rec.verticals[key]; !known {
		v := vertical{Barrel: t.Barrel, Name: t.Vertical, Says: t.Says, Phase: t.Phase}
		for i, unit := range t.Units {
			if i == 0 || unit.Phase != t.Units[i-1].Phase {
				v.Clock = append(v.Clock, stretch{Phase: unit.Phase})
			}
			v.Clock[len(v.Clock)-1].Units++
		}
		rec.verticals[key], rec.Verticals = place(len(rec.Verticals)), append(rec.Verticals, v)
	}
	return rec.verticals[key]
}

func (rec *recorder) gearingOf(t *engine.Turn) place {
	key := fmt.Sprint(t.Trains)
	if _, known := rec.gearings[key]; !known {
		g := gearing{trace.TrainsOf(t), append([]string{}, trace.Phrases(t.Trains)...)}
		rec.gearings[key], rec.Gearings = place(len(rec.Gearings)), append(rec.Gearings, g)
	}
	return rec.gearings[key]
}

// A draft is a move that is being gathered from the units of its turn.
type draft struct {
	move
	ends [256]int // for each wheel, where its last spin ends in Spins
}

func movesOf(t *engine.Turn) map[engine.Axis]*draft {
	drafts := map[engine.Axis]*draft{}
	of := func(a engine.Axis) *draft {
		if drafts[a] == nil {
			drafts[a] = &draft{}
		}
		return drafts[a]
	}
	for i, unit := range t.Units {
		for _, motion := range unit.Motions {
			of(motion.Axis).add(motion, byte(i))
		}
		for _, wheel := range unit.Warnings {
			d := of(wheel.Axis)
			d.Warnings = append(d.Warnings, byte(wheel.Cage), byte(i))
		}
		for _, a := range unit.RanUp {
			of(a).RanUp = new(mechanism.Units(i))
		}
	}
	return drafts
}

// add lengthens the wheel's spin if it moved in the unit before, or else begins another.
func (d *draft) add(motion engine.Motion, unit byte) {
	wheel := byte(motion.Cage - engine.SignCage)
	if motion.Second {
		wheel |= secondSet
	}
	if motion.Direction == mechanism.Up {
		wheel |= turningUp
	}
	if end := d.ends[wheel]; end > 0 && d.Spins[end-2]+d.Spins[end-1] == unit {
		d.Spins[end-1]++
		return
	}
	d.Spins = append(d.Spins, wheel, unit, 1)
	d.ends[wheel] = len(d.Spins)
}
