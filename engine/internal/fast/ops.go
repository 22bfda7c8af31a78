package fast

import (
	"github.com/millwork-sim/millwork/engine/internal/barrel"
	"github.com/millwork-sim/millwork/engine/internal/ledger"
	"github.com/millwork-sim/millwork/mechanism"
)

// The interpreter turns the barrels into a graph of ops, and builds each part of it when
// it is first reached. An op feels one lever, or makes one part of a turn, on registers
// that were looked up as it was built. follow.go builds the tests, and bind.go the turns.

// An op is one instruction of the interpreter. Its kind says which fields it has.
type op struct {
	kind     opKind
	axis     barrel.Axis
	sense    mechanism.Direction
	shift    uint8
	confined bool // its carries, to the cages that the giver faces
	joins    bool // head and tail, if that is quicker
	// next follows the op, and other follows a test that fails.
	next, other *op

	count         *mechanism.Cage
	given         *count
	by, low, span mechanism.Cage
	flag          *bool
	from, to      *Register
	kept          mechanism.Places // 2 if the op also has its giver give off and retain its figures, or else 0
	height        *Height
	train         *train
	turn          *turn
	made          *ledger.Turns
	ways          *[10]*op // by the figure that chooses a multiple
	others        []*Register
	selectors     selectorBytes

	holds func() bool
	do    func()
	build func(*op) *op // gives the op to go on with, and may write over its own
}

type opKind uint8

const (
	opBuild opKind = iota
	opDo

	opFeel
	opFeelFlag
	opFeelWaiting
	opFeelRange // count is from low up to low + span
	opFeelZero  // count is 0, or low, where only its sign wheel is off 0
	opChooseByFigure
	opChooseBySelectors
	opChooseByFeeling
	opCall
	opYield      // to the caller, before a turn that jams
	opEnd        // of a turn
	opEndRouting // of one in which the table or its origin may have moved
	opRest

	opReadFigure
	opReadPair
	opAddConstant
	opAddCount
	opSetCount // opClearCount and then opSendCount
	opSendCount
	opClearCount
	opCarryInSelectors

	opTake // a copy of a register, before it changes
	opTakeRaised
	opCut // of the figures that a receiver has no cages for
	opTakeSource
	opKeep
	opEmpty
	opEmptyFigures
	opEmptySign
	opGiveOffColumns
	opStepUp
	opStepDown
	opStepBothUp
	opStepBothDown
	opStepTable

	opSendSign
	opSendFigures
	opSendToColumns
	opTurnUnits
	opCarryUnits // passes over the next op, which is the same move, if the units wheel can make it with no carry
	opAdd
	opSubtract
	opCarryToSign
	opAddToBoth
	opSplit // head and tail
	opFillTable
)

// run obeys ops until so many turns have ended, and leaves the last of those for
// the caller to enter in the ledger. It gives the op at which it stopped.
func (in *Interpreter) run(o *op, turns ledger.Turns) *op {
	in.left = turns
	m := in.Mill
	for {
		switch o.kind {
		case opBuild:
			o = o.build(o)
			continue
		case opDo:
			o.do()

		case opFeel:
			if !o.holds() {
				o = o.other
				continue
			}
		case opFeelFlag:
			if !*o.flag {
				o = o.other
				continue
			}
		case opFeelWaiting:
			if len(m.Returns) == 0 {
				o = o.other
				continue
			}
		case opFeelRange:
			if uint64(*o.count-o.low) >= uint64(o.span) {
				o = o.other
				continue
			}
		case opFeelZero:
			if *o.count != 0 && *o.count != o.low {
				o = o.other
				continue
			}
		case opChooseByFigure:
			o = o.ways[m.countedFigures(barrel.Figure)]
			continue
		case opChooseBySelectors:
			o = o.ways[m.Selected]
			continue
		case opChooseByFeeling:
			o = o.ways[in.chooseByFeeling()]
			continue
		case opCall:
			if m.CallsCards && !o.holds() {
				return &rest
			}
		case opYield, opRest:
			return o
		case opEndRouting:
			if o.turn.changesTable {
				m.table = tableUnknown
			}
			if origin := m.Count[barrel.Origin]; in.tableTurned != origin {
				in.alignTable(origin)
			}
			fallthrough
		case opEnd:
			if in.carried {
				m.RanUp, in.carried, in.ranUp = in.ranUp, false, false
			}
			if in.left--; in.left == 0 {
				return o
			}
			*o.made++
			if o = o.next; o.kind != opFeelFlag {
				continue
			}
			if !*o.flag { // the commonest branch is felt at once
				o = o.other
				continue
			}

		case opReadFigure:
			*o.given = count(o.from.Figures[0] >> (o.shift & 63) & 15)
		case opReadPair:
			if first := m.Count[barrel.Spiral] + o.by; uint64(first) < uint64(o.span) {
				*o.given = pairAt(&o.from.Figures, first).count()
			} else {
				in.readCount(o.train)
			}
		case opAddConstant:
			if n := *o.count + o.by; uint64(n-o.low) < uint64(o.span) {
				*o.count = n
			} else {
				m.addCount(o.axis, count(o.by))
			}
		case opAddCount:
			m.addCount(o.axis, (o.given.modulo(count(-o.low))+count(o.by))*count(o.sense))
		case opSetCount:
			*o.count, m.laps[o.axis] = 0, 0
			fallthrough
		case opSendCount:
			if by := *o.given; *o.count == 0 && by+count(o.low) < 0 {
				*o.count = mechanism.Cage(by)
			} else {
				m.turnCount(o.axis, by%m.wraps[o.axis], mechanism.Up)
			}
		case opClearCount:
			*o.count, m.laps[o.axis] = 0, 0
		case opCarryInSelectors:
			m.Selected = m.selectors.carry(o.given.modulo(selectorWraps)+count(o.by), o.sense)

		case opTake:
			o.to.CopyFigures(o.from)
			o.to.Sign = o.from.Sign
		case opTakeRaised:
			o.to.raise(o.from, o.by)
		case opCut:
			if o.height.lacksCagesFor(o.to) {
				o.height.within(o.to, o.to)
			}
		case opTakeSource:
			from := &m.Axes[barrel.NoMultiple] // which moves nothing
			if c := m.Operand.Column; c >= 0 {
				from = &m.Store[c]
			}
			o.to.CopyFigures(from)
			o.to.Sign = from.Sign
		case opKeep:
			m.Travel += 2 * o.from.Places
		case opEmpty:
			m.Travel += o.from.Standing()
			*o.from = Register{}
		case opEmptyFigures:
			m.Travel += o.from.Places
			o.from.ZeroFigures()
		case opEmptySign:
			m.Travel += mechanism.Places(o.from.Sign)
			o.from.Sign = 0
		case opGiveOffColumns:
			for _, c := range m.ColumnsOf(o.axis) {
				r := &m.Store[c]
				if m.Travel += max(o.kept, 1) * r.Standing(); o.kept == 0 {
					*r = Register{}
				}
			}
		case opStepUp:
			m.stepUpOnce(o.from, o.height)
		case opStepDown:
			m.StepDown(o.from)
		case opStepBothUp:
			m.stepBothUpBy(o.by)
		case opStepBothDown:
			m.stepBothDownBy(o.by)
		case opStepTable:
			m.StepTable()
			in.tableTurned = inRing(in.tableTurned+o.by, m.Tall.Cages)

		case opSendSign:
			if o.from.Sign != 0 {
				m.sendSign(o.to, o.from, o.sense)
			}
		case opSendFigures:
			from := o.from
			if o.height != nil && o.height.lacksCagesFor(from) {
				from = o.height.within(from, &in.cutShort)
			}
			m.sendFigures(o.to, from, o.sense)
		case opSendToColumns:
			for _, c := range m.ColumnsOf(o.axis) {
				if o.train.Part != barrel.Figures {
					m.sendSign(&m.Store[c], o.from, o.sense)
				}
				if o.train.Part != barrel.Sign {
					m.sendFigures(&m.Store[c], o.from, o.sense)
				}
			}
		case opTurnUnits:
			r := o.to
			before := r.Figures[0] & 15
			change := uint64(Turned(mechanism.Digit(before), mechanism.Digit(o.by), o.sense)) - before
			r.Figures[0] += change
			r.Places += mechanism.Places(change)
			m.Travel += mechanism.Places(o.by)
		case opCarryUnits:
			if r := o.to; uint64(mechanism.Cage(r.Figures[0]&15)+o.by) <= 9 {
				r.Figures[0] += uint64(o.by)
				r.Places += mechanism.Places(o.by)
				m.Travel, in.carried = m.Travel+o.from.Places, true
				o = o.other
				continue
			}
		case opAdd:
			m.Travel += (o.kept + 1) * o.from.Places
			m.Add(o.to, o.from, o.height)
			in.noteRunningUp()
		case opSubtract:
			m.Travel += (o.kept + 1) * o.from.Places
			m.Subtract(o.to, o.from, o.height)
			in.noteRunningUp()
		case opCarryToSign:
			m.RunUpToSign(o.to, o.sense)
		case opAddToBoth:
			m.Travel += o.kept * o.from.Places
			first, within := *o.count+o.by, &in.tail.wheels
			if o.confined && in.joined {
				within = &in.faces[first&31]
			}
			if m.carryInTail(o.from, first, o.sense, within) {
				in.carried = true
			} else {
				in.addToBoth(o, first)
			}
		case opSplit:
			in.split()
		case opFillTable:
			if m.Travel += o.kept * o.from.Places; !in.fillTable(o) {
				in.receiveFrom(o)
			}
		}
		o = o.next
	}
}

// rest is where the barrels come to rest. It is never changed.
var rest = op{kind: opRest}

// receiveFrom makes an op's train in the plain way.
func (in *Interpreter) receiveFrom(o *op) {
	o.train.given = *o.from
	in.receive(o.train, in.Count[barrel.Offset], in.Count[barrel.Spiral], o.turn.selects)
}
