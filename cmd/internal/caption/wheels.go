package caption

import (
	"slices"
	"sync"

	"github.com/millwork-sim/millwork/engine"
	"github.com/millwork-sim/millwork/mechanism"
)

type figure = mechanism.Digit

// A count is the number on an axis of the counting apparatus.
type count int64

var axesByName = sync.OnceValue(func() map[string]engine.Axis {
	axes := map[string]engine.Axis{}
	for _, axis := range append(engine.MillAxes(), engine.CountingAxes()...) {
		axes[axis.String()] = axis
	}
	return axes
})

func axisCalled(name string) engine.Axis { return axesByName()[name] }

// wheels reads a machine as the last turn left it.
type wheels struct {
	machine *engine.Machine
	digits  engine.Figures
}

// on gives every figure of an axis, with no point.
func (w wheels) on(axis engine.Axis) number {
	figures, sign := w.machine.Wheels(axis)
	return number{figures: spell(figures), negative: sign%2 == 1}
}

func spell(figures []figure) string {
	text := make([]byte, 0, len(figures))
	for _, f := range slices.Backward(figures) {
		text = append(text, '0'+byte(f))
	}
	return string(text)
}

func (w wheels) mill(name string) number { return w.on(axisCalled(name)) }

// doubleLength reads head and tail as one number.
func (w wheels) doubleLength() number {
	return number{figures: w.mill("head").figures + w.mill("tail").figures}
}

func (w wheels) count(name string) count {
	figures, sign := w.machine.Wheels(axisCalled(name))
	value := -count(sign % 2)
	for _, f := range slices.Backward(figures) {
		value = 10*value + count(f)
	}
	return value
}

// multiple reads a table axis from the cage to which its units have stepped.
func (w wheels) multiple(times figure) number {
	ring := w.on(tableAxis(times)).figures
	units := (len(ring) - int(w.count("origin"))%len(ring)) % len(ring)
	return number{figures: ring[units:] + ring[:units]}
}

// givenOff is what an axis held, by the places that its wheels turned down.
func (w wheels) givenOff(turn *engine.Turn, axis engine.Axis) number {
	figures, sign := make([]figure, w.digits+1), 0
	for i := range turn.Units {
		for _, m := range turn.Units[i].Motions {
			switch {
			case m.Axis != axis || m.Second || m.Direction != mechanism.Down:
			case m.Cage == engine.SignCage:
				sign++
			default:
				figures[m.Cage]++
			}
		}
	}
	return number{figures: spell(figures), negative: sign%2 == 1}
}
