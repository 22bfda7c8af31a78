package engine

import (
	"slices"

	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/gears"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

func (h *hooks) BeforeTurn(v *barrel.Linked, moves barrel.MoveSet, number ledger.Turns) (gears.Observer, error) {
	w, turn := h.watch, &h.recorder.turn
	if Turns(number) == max(w.From, 1) && w.Start != nil {
		if err := w.Start(); err != nil {
			return nil, err
		}
	}
	if w.Turn == nil {
		return nil, nil
	}
	*turn = Turn{
		Number: Turns(number), Start: h.m.Cost().Units, Card: h.m.Card(),
		Barrel: v.Barrel, Vertical: v.Name, Says: v.Says, Phase: Phase(v.Phase.String()),
		Long: h.m.driver.Frame().Clock(v.Phase, v.Carry).Length() > mechanism.ShortTurn, Waits: v.Waits(), Chooses: v.Chooses(),
		Custom: h.m.isCustom(v), Moves: h.recorder.words(turn.Moves[:0], v, moves),
		Trains: turn.Trains[:0], CounterTrains: turn.CounterTrains[:0], Units: turn.Units[:0],
	}
	if successive := h.m.driver.Frame().Design; v.Carry != barrel.NoCarry {
		successive.Successive = true
		turn.CarriageSpan = Figures(successive.Clock(v.Phase, v.Carry).Carrying)
	}
	return &h.recorder, nil
}

func (m *Machine) isCustom(v *barrel.Linked) bool {
	return m.plan.Source != "" && v.File == m.plan.Name
}

func (h *hooks) AfterTurn() error {
	if h.watch.Turn == nil {
		return nil
	}
	turn := &h.recorder.turn
	if turn.Chooses {
		turn.Figure = h.m.driver.Gears().Figure()
	}
	return h.watch.Turn(turn)
}

// A recorder writes down a turn of the gears, in the room of the last.
type recorder struct {
	turn Turn
	unit *Unit
	said map[*barrel.Move]string
}

// words appends the words of some moves of a vertical.
func (r *recorder) words(words []string, v *barrel.Linked, moves barrel.MoveSet) []string {
	if r.said == nil {
		r.said = map[*barrel.Move]string{}
	}
	for i := range v.Moves {
		if move := &v.Moves[i]; moves.Has(i) {
			if r.said[move] == "" {
				r.said[move] = move.Words()
			}
			words = append(words, r.said[move])
		}
	}
	return words
}

func (r *recorder) Unit(phase mechanism.Phase) {
	n := len(r.turn.Units)
	r.turn.Units = slices.Grow(r.turn.Units, 1)[:n+1]
	u := &r.turn.Units[n]
	*u, r.unit = Unit{phase, u.Motions[:0], u.Warnings[:0], u.RanUp[:0], u.CounterMotions[:0], u.CountersRanUp[:0]}, u
}

func (r *recorder) Train(t gears.Train) {
	train := Train{
		From: Axis(t.From), To: Axis(t.To), Received: t.Received, Figures: t.Figures, Sign: t.Sign,
		Direction: t.Sense, Stepping: t.Stepping, Carriage: t.Carriage,
	}
	if t.Received && t.To.Counts() || !t.Received && t.From.Counts() {
		r.turn.CounterTrains = append(r.turn.CounterTrains, train)
		return
	}
	if t.Carriage {
		train.CarriageName = t.Carrier.String()
	}
	r.turn.Trains = append(r.turn.Trains, train)
}

func (r *recorder) Motion(m gears.Motion) {
	motion := Motion{Wheel{Axis(m.Place), m.Cage}, m.Second, m.Sense, m.Position}
	if m.Place.Counts() {
		r.unit.CounterMotions = append(r.unit.CounterMotions, motion)
		return
	}
	r.unit.Motions = append(r.unit.Motions, motion)
	if r.turn.WheelTravel++; r.unit.Phase == mechanism.Carrying && m.Cage != SignCage {
		r.turn.Carries++
	}
}

func (r *recorder) Warning(w gears.Wheel) {
	if !w.Place.Counts() {
		r.unit.Warnings = append(r.unit.Warnings, Wheel{Axis(w.Place), w.Cage})
	}
}

func (r *recorder) Carriage(c gears.Carriage) {
	if c.Over.Counts() {
		if c.RanUp {
			r.unit.CountersRanUp = append(r.unit.CountersRanUp, Axis(c.Over))
		}
		return
	}
	if r.turn.LongestCarry = max(r.turn.LongestCarry, Figures(c.Longest)); c.RanUp {
		r.turn.RanUp, r.unit.RanUp = true, append(r.unit.RanUp, Axis(c.Over))
	}
}
