package viewer

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/millwork-sim/millwork/cmd/internal/caption"
	"github.com/millwork-sim/millwork/cmd/internal/trace"
	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/mechanism"
	"github.com/millwork-sim/millwork/programs"
)

// An axis is a column of the store, the mill or the counting apparatus, as it stands when the window opens.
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
	Phase  engine.Phase `json:"phase"`
	Clock  []phaseSpan  `json:"clock"`
}

// A phaseSpan is the units that the clock spends in one phase.
type phaseSpan struct {
	Phase mechanism.Phase `json:"phase"`
	Units mechanism.Units `json:"units"`
}

// A gearing is the trains of a turn, with the words that the trace has for them.
type gearing struct {
	Trains   []trace.Train `json:"trains"`
	Phrases  []string      `json:"phrases"`
	Counting []string      `json:"counting,omitempty"` // the axes of the counting apparatus that are at work
}

// An index is into the verticals or gearings of a Recording.
type index int

// A turn names its vertical and gearing, since few differ.
type turn struct {
	Vertical index            `json:"vertical"`
	Gearing  index            `json:"gearing"`
	Card     engine.CardIndex `json:"card"`
	Caption  string           `json:"caption"`
	Moves    []move           `json:"moves,omitempty"`
	Counts   []move           `json:"counts,omitempty"` // the moves of the counting apparatus
}

// An interlude is cards that are read one after another and take no turn.
type interlude struct {
	After engine.Turns     `json:"after"`
	First engine.CardIndex `json:"first"`
	Last  engine.CardIndex `json:"last"`
}

// A digest stands for the trains of a turn, which may be thousands.
type digest [sha256.Size]byte

// A recorder fills a Recording from the turns of its window.
type recorder struct {
	*Recording
	job       *programs.Job
	machine   *engine.Machine
	opening   map[engine.Axis]axis
	shown     map[engine.Axis]bool
	verticals map[[2]string]index
	gearingAt map[digest]index
	moves     moveBuilders
	text      []byte       // of the last turn, kept for its room
	recorded  engine.Turns // the last turn so far
	cardBegan engine.Turns // the turns made before the present card
}

var errRecorded = errors.New("the window is recorded")

func (r *Recording) watch(ctx context.Context, job *programs.Job, options engine.Options) error {
	rec := &recorder{
		Recording: r, job: job, machine: job.Machine(), opening: map[engine.Axis]axis{},
		shown: map[engine.Axis]bool{}, verticals: map[[2]string]index{}, gearingAt: map[digest]index{}, moves: moveBuilders{},
	}
	r.Verticals, r.Sights, r.interludes = []vertical{}, []sight{}, []interlude{}
	options.Watch = caption.Watch(job, caption.Window{From: r.From, To: r.To, Open: rec.open, Turn: func(t *engine.Turn, c caption.Caption) error {
		// One turn may move thousands of columns, so each looks at the context.
		return cmp.Or(rec.record(t, c), ctx.Err())
	}})
	options.AfterCard = rec.afterCard
	if err := job.Run(ctx, options); errors.Is(err, errTooLarge) {
		return err
	} else if ctx.Err() != nil || rec.recorded < r.To {
		return fmt.Errorf("the recording ended before turn %d: %w", r.To, cmp.Or(err, ctx.Err()))
	}
	for _, between := range r.interludes {
		r.current[between.First], r.current[between.Last] = true, true
	}
	if r.To == 0 {
		// No turn is made, so the window has not opened.
		_ = rec.open()
	}
	r.Axes, r.Counting = rec.worthShowing(rec.everyAxis()), rec.worthShowing(engine.CountingAxes())
	return nil
}

func (rec *recorder) worthShowing(axes []engine.Axis) (shown []axis) {
	for _, a := range axes {
		if opening := rec.opening[a]; rec.shown[a] || opening.Figures != "0" || isMain(opening.Name) {
			shown = append(shown, opening)
		}
	}
	return shown
}

// isMain reports whether an axis is shown even if it is idle, so that there is a mill to see.
func isMain(name string) bool {
	return slices.Contains([]string{"ingress", "head", "tail", "egress", "counter 1", "counter 2", "counter 3"}, name)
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
	if rec.Start = rec.machine.Cost().Units; rec.From > 1 {
		rec.steer(steering{Card: rec.machine.Card(), After: rec.From - 1}, false)
	}
	for _, a := range append(rec.everyAxis(), engine.CountingAxes()...) {
		reading, _ := trace.Read(rec.machine, a)
		figures, _ := rec.machine.Wheels(a)
		rec.opening[a] = axis{reading, a.String(), mechanism.Cage(len(figures)), trace.OnRacks(a)}
	}
	return nil
}

func (rec *recorder) record(t *engine.Turn, c caption.Caption) error {
	rec.noteSights(t, c.Sights)
	rec.steer(steering{Card: t.Card, After: t.Number, During: true}, t.Number == rec.cardBegan+1)
	rec.moves.gather(t)
	inGear, counting := trace.InGear(t), trace.CountersAtWork(t)
	gearing, err := rec.gearingOf(t, counting)
	recorded := turn{
		Vertical: rec.verticalOf(t), Gearing: gearing, Card: t.Card, Caption: c.Text,
		Moves: rec.moves.finish(rec.machine, inGear), Counts: rec.moves.finish(rec.machine, counting),
	}
	for _, a := range append(inGear, counting...) {
		rec.shown[a] = true
	}
	rec.text = recorded.appendJSON(rec.text[:0])
	if err := cmp.Or(err, rec.turns.AddJSON(rec.text), rec.checkSize(t.Number, 0)); err != nil {
		return err
	}
	rec.recorded, rec.current[t.Card] = t.Number, true
	// After the last turn of all there may still be cards to read.
	if t.Number == rec.To && !rec.reachesEnd() {
		return errRecorded
	}
	return nil
}

func (rec *recorder) afterCard(card engine.CardIndex) error {
	began := rec.cardBegan
	if rec.cardBegan = rec.machine.Turns(); rec.cardBegan+1 >= rec.From {
		rec.steer(steering{Card: card, After: rec.cardBegan}, rec.cardBegan == began)
	}
	if rec.cardBegan > began || began+1 < rec.From {
		return nil
	}
	if n := len(rec.interludes); n > 0 && rec.interludes[n-1].After == began && rec.interludes[n-1].Last+1 == card {
		rec.interludes[n-1].Last = card
	} else {
		rec.interludes = append(rec.interludes, interlude{After: began, First: card, Last: card})
	}
	return nil
}

func (rec *recorder) verticalOf(t *engine.Turn) index {
	key := [2]string{t.Barrel, t.Vertical}
	if _, known := rec.verticals[key]; !known {
		v := vertical{Barrel: t.Barrel, Name: t.Vertical, Phase: t.Phase}
		for i, unit := range t.Units {
			if i == 0 || unit.Phase != t.Units[i-1].Phase {
				v.Clock = append(v.Clock, phaseSpan{Phase: unit.Phase})
			}
			v.Clock[len(v.Clock)-1].Units++
		}
		rec.verticals[key], rec.Verticals = index(len(rec.Verticals)), append(rec.Verticals, v)
	}
	return rec.verticals[key]
}

func digestOf(t *engine.Turn, counting []engine.Axis) digest {
	flags := func(set ...bool) (bits int64) {
		for _, flag := range set {
			if bits <<= 1; flag {
				bits++
			}
		}
		return bits
	}
	var text []byte
	add := func(numbers ...int64) {
		for _, n := range numbers {
			text = binary.AppendVarint(text, n)
		}
	}
	add(int64(len(t.Trains)), int64(len(t.CounterTrains)), int64(t.Figure), flags(t.Chooses))
	for _, trains := range [][]engine.Train{t.Trains, t.CounterTrains} {
		for _, train := range trains {
			add(int64(train.From), int64(train.To), int64(train.Direction), int64(train.Stepping), flags(train.Received, train.Figures, train.Sign, train.Carriage))
			text = append(append(text, train.CarriageName...), 0)
		}
	}
	for _, a := range counting {
		add(int64(a))
	}
	return sha256.Sum256(text)
}

func (rec *recorder) gearingOf(t *engine.Turn, counting []engine.Axis) (index, error) {
	key := digestOf(t, counting)
	if at, known := rec.gearingAt[key]; known {
		return at, nil
	}
	at := index(len(rec.gearingAt))
	rec.gearingAt[key] = at
	g := gearing{Trains: trace.TrainsOf(t.Trains), Phrases: append(append([]string{}, trace.Phrases(t)...), trace.CounterPhrases(t)...)}
	for _, a := range counting {
		g.Counting = append(g.Counting, a.String())
	}
	return at, rec.gearings.Add(g)
}
