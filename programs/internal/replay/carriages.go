package replay

import "github.com/millwork-sim/millwork/engine"

// laps counts multiples of 10^digits.
type laps int64

// mostLaps keeps a difference of laps from overflowing.
const mostLaps laps = 1 << 60

func (r *Replay) wheels(c engine.Column) *number {
	if c.IsCarriage() {
		return &r.carriages[c-engine.C1]
	}
	return &r.store[c]
}

// workOnCarriages takes the giver's card, and then those that receive and clear.
func (r *Replay) workOnCarriages(operation engine.Operation, cards []engine.VariableCard) {
	giver := r.wheels(cards[0].Column)
	r.given.set(giver)
	if giver.clear(); r.given.Sign() < 0 {
		r.stop(engine.Signed)
	}
	if operation == engine.CarriageSubtraction {
		r.checkReceivers(cards[1:])
	}
	for _, card := range cards[1:] {
		switch wheels := r.wheels(card.Column); {
		case card.Role == engine.Clear:
			wheels.clear()
		case operation == engine.CarriageTransfer:
			r.receive(wheels, &r.given)
		default:
			r.subtract(wheels, &r.given)
		}
	}
}

// checkReceivers stops unless every store column can take the carries of the
// first carriage, or with none those of the first column.
func (r *Replay) checkReceivers(cards []engine.VariableCard) {
	leader := cards[0].Column
	for _, card := range cards {
		if card.Role == engine.Receive && card.Column.IsCarriage() {
			leader = card.Column
			break
		}
	}
	for _, card := range cards {
		switch wheels := r.wheels(card.Column); {
		case card.Role != engine.Receive || card.Column.IsCarriage():
		case wheels.Sign() < 0:
			r.stop(engine.Signed)
		case wheels.CmpAbs(&r.wheels(leader).Int) != 0:
			r.stop(engine.CarriesDiffer)
		}
	}
}

func (r *Replay) subtract(from, n *number) {
	from.bound, from.complemented = from.boundOnCarriages().plus(n.boundOnCarriages()), false
	from.laps -= n.laps
	if from.Sub(&from.Int, &n.Int); from.Sign() < 0 {
		from.Add(&from.Int, r.limit)
		from.laps++
	}
	if within := min(max(from.laps, -mostLaps), mostLaps); within != from.laps {
		from.laps, from.bound = within, unbounded()
	}
}
