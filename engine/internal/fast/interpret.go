package fast

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/core"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// An Interpreter obeys any vertical, on a mill's packed wheels. Unlike generated
// code, it assumes nothing about what stands on them.
//
// A turn has three stages, because an axis gives off before it receives. First every
// train reads its number. Then the givers are emptied, retained or stepped. Last the
// receivers turn: those of the mill, and then the counters, which route them.
type Interpreter struct {
	*Mill
	set   *barrel.Set
	nodes []node       // by ID
	built ledger.Count // ops
	left  ledger.Turns // that the ops may make before they stop
	// tableTurned is how many cages up the engine's table stands from its registers.
	// Between turns it is the reading of the origin.
	tableTurned mechanism.Cage
	// carried tells that a carriage of the mill is in gear in this turn, and ranUp that any ran up.
	carried, ranUp bool
	lead           conveying
	// joined tells that the tail's register holds head and tail, which are then long.
	joined   bool
	tail     *Height // that of the register: Short or long
	long     Height
	faces    [32]mechanism.Packed // the wheels of that register, up to the highest that a table faces from each cage
	cutShort Register             // room for a number that its receiver cannot hold
}

// NewInterpreter makes one for a set of barrels.
func NewInterpreter(m *Mill, set *barrel.Set) *Interpreter {
	in := &Interpreter{Mill: m, set: set, tail: &m.Short, nodes: make([]node, len(set.Verticals))}
	if m.canJoin() {
		in.sizeJoined()
	}
	return in
}

// Levers are the mill's own.
func (in *Interpreter) Levers() *core.Levers { return &in.Mill.Levers }

// makePlainly makes the moves of a turn, stage by stage.
func (in *Interpreter) makePlainly(t *turn) {
	in.split()
	for i := range t.trains {
		in.read(&t.trains[i])
	}
	for i := range t.counts {
		in.readCount(&t.counts[i])
	}
	offset, spiral := in.Count[barrel.Offset], in.Count[barrel.Spiral]
	for i := range t.givers {
		in.giveOff(&t.givers[i], spiral)
	}
	if t.stepsTable != 0 {
		in.StepTable()
		in.tableTurned += t.stepsTable
	}
	for i := range t.trains {
		in.receive(&t.trains[i], offset, spiral, t.selects)
	}
	for i := range t.counts {
		in.receiveCount(&t.counts[i])
	}
}

// Call puts variable cards in gear. It reports false if that sets the Fault.
func (in *Interpreter) Call(call barrel.Call) bool {
	switch call { //nolint:exhaustive // no call puts nothing in gear
	case barrel.CallOperand:
		return in.CallOperand()
	case barrel.CallResult:
		return in.CallResult()
	case barrel.CallTransfer:
		return in.CallTransfer()
	}
	return true
}

// Feel reports whether a test's lever is up.
func (in *Interpreter) Feel(test barrel.Test) bool {
	in.split()
	switch axis := test.Axis; test.Lever { //nolint:exhaustive // the others feel the cards
	case barrel.Odd:
		return in.Axes[axis].Odd()
	case barrel.Filled:
		return in.Filled(axis)
	case barrel.SignsDiffer:
		return in.SignsDiffer(axis)
	case barrel.AtZero:
		return in.countedFigures(in.counter(axis)) == 0
	case barrel.Negative:
		return in.Count[in.counter(axis)] < 0
	case barrel.Positive:
		return in.Count[in.counter(axis)] > 0
	case barrel.Equals, barrel.Below, barrel.Above:
		return test.Compare(in.Count[in.counter(axis)])
	case barrel.RanUp:
		return in.RanUp
	case barrel.TooLong:
		return in.TooLong
	case barrel.Subtracts:
		return in.Negate != in.Axes[barrel.Ingress].Odd()
	case barrel.Negates:
		return in.Negate
	case barrel.Double:
		return in.Double
	case barrel.ExtraFilled:
		return in.ExtraFigure() != 0
	case barrel.ReceiverFull:
		receivers := in.ColumnsOf(barrel.Receivers)
		return len(receivers) > 0 && in.Store[receivers[0]].Standing() != 0
	case barrel.OriginAtTop:
		return in.Count[barrel.Origin] == in.Cages
	}
	return in.FeelCards(test.Lever, test.Axis)
}

func (in *Interpreter) obey(order barrel.Order) {
	in.split()
	switch order { //nolint:exhaustive // the others feel no wheels
	case barrel.FeelSum:
		// The wires feel the figure wheels of the revolutions, and not their sign.
		figures := in.countedFigures(barrel.Revolutions)
		in.feelSum(figures == 0, figures == in.wraps[barrel.Revolutions]-1)
	case barrel.FeelHead:
		in.TooLong = in.TooLong || in.ExtraFigure() != 0
	case barrel.FeelUpper:
		in.TooLong = in.Filled(barrel.PrimedEgress)
	case barrel.FeelDivisor:
		in.ZeroDivisor = !in.Filled(barrel.Ingress)
	default:
		in.ObeyCards(order, &in.Mill.Levers)
	}
}

// chooseByFeeling finds the largest multiple that does not exceed the remainder.
func (in *Interpreter) chooseByFeeling() (figure mechanism.Digit) {
	length := in.Count[barrel.Spiral]
	if !in.marksPair(length) {
		return 0
	}
	in.split()
	remainder := in.faced(in.Cages + in.Count[barrel.Offset])
	for remainder.Cut(length + 1); figure < 9; figure++ {
		// A multiple's two leading figures are felt on its selector.
		multiple, leading := in.Axes[barrel.T1+barrel.Axis(figure)].Figures, in.selectors.at(barrel.T1+barrel.Axis(figure))
		multiple.Cut(length - 1)
		multiple.SetDigit(length-1, mechanism.Digit(leading%10))
		if multiple.SetDigit(length, mechanism.Digit(leading/10)); exceeds(&multiple, &remainder) {
			break
		}
	}
	return figure
}
